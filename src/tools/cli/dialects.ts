import type { Dialect } from '../../dialect-api.js';
import { componentsDialect } from '../../dialects/components/index.js';
import { layoutDialect } from '../../dialects/layout/index.js';
import { zdyDialect } from '../../dialects/zdy/index.js';

/** The dialects that the commands load, besides the engine's own. */
export function shippedDialects(): Dialect[] {
  return [zdyDialect(), layoutDialect(), componentsDialect()];
}
