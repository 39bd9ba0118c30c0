import type { Dialect } from '../../engine/dialect.js';

export function formsDialect(): Dialect {
  return { name: 'forms', prefix: 'th' };
}
