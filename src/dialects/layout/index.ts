import type { Dialect } from '../../engine/dialect.js';

export function layoutDialect(): Dialect {
  return { name: 'layout', prefix: 'layout' };
}
