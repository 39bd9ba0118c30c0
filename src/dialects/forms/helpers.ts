// What the dialect's helpers mean to the tools.
import type { Helper } from '../../dialect-api.js';

export const helpers: readonly Helper[] = [];
