import type { ElementBuilder, Expr, Ir, IrNode } from '../../dialect-api.js';

/** Both parts are escaped already. */
export function hiddenInput(ir: Ir, name: Expr | string, value: Expr | string): IrNode[] {
  return ir.output(ir.concat('<input type="hidden" name="', name, '" value="', value, '"/>'));
}

/** Where the test holds, makes a hidden input the form's first child. */
export function prependField(form: ElementBuilder, ir: Ir, test: Expr, name: Expr | string, value: Expr): void {
  const field = ir.branch(test, hiddenInput(ir, name, value));
  form.setBody([...field, ...form.body()], form.node.form === 'paired' ? undefined : test);
}
