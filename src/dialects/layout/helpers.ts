// What the dialect's helpers mean to the tools.
import type { Helper } from '../../dialect-api.js';
import { requireNamedArguments, withOuterArguments } from './runtime.js';

export const helpers: readonly Helper[] = [
  { value: requireNamedArguments, meaning: { kind: 'returns' } },
  { value: withOuterArguments, readsMessages: false, meaning: { kind: 'fillsParameters', argument: 2 } },
];
