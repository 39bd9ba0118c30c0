import type { Expr, Ir, IrNode } from '../../dialect-api.js';

/** Both parts are escaped already. */
export function hiddenInput(ir: Ir, name: Expr | string, value: Expr | string): IrNode[] {
  return ir.output(ir.concat('<input type="hidden" name="', name, '" value="', value, '"/>'));
}
