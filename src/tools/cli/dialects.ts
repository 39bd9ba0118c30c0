import type { Dialect } from '../../dialect-api.js';
import { componentsDialect } from '../../dialects/components/index.js';
import { layoutDialect } from '../../dialects/layout/index.js';
import { zdyDialect } from '../../dialects/zdy/index.js';

/** The dialects that every command loads, besides the engine's own. */
export function shippedDialects(): Dialect[] {
  return [zdyDialect(), layoutDialect(), componentsDialect()];
}
