// What the dialect's helpers mean to the tools.
import type { Helper } from '../../dialect-api.js';
import { assertion, caseMatches, isEmptyFragment, openSwitch } from './runtime.js';

export const helpers: readonly Helper[] = [
  { value: assertion, meaning: { kind: 'asserts' } },
  { value: openSwitch, meaning: { kind: 'switch' } },
  { value: caseMatches, meaning: { kind: 'case' } },
  { value: isEmptyFragment, meaning: { kind: 'isEmptyFragment' } },
];
