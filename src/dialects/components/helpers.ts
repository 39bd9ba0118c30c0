// What the dialect's helpers mean to the tools.
import type { Helper } from '../../dialect-api.js';
import { contentOf, fillingFor, withParameters } from './runtime.js';

export const helpers: readonly Helper[] = [
  { value: withParameters, meaning: { kind: 'rearranges' } },
  { value: fillingFor, meaning: { kind: 'rearranges' } },
  { value: contentOf, meaning: { kind: 'item', index: 1 } },
];
