import { componentsDialect, layoutDialect, zdyDialect, type Dialect } from '../../index.js';

/** The dialects that every command loads, besides the engine's own. */
export function shippedDialects(): Dialect[] {
  return [zdyDialect(), layoutDialect(), componentsDialect()];
}
