const VOID = /^(?:area|base|br|col|command|embed|hr|img|input|keygen|link|menuitem|meta|param|source|track|wbr)$/;

/** Whether the HTML element of this name, in lower case, has no end tag. */
export function isVoid(name: string): boolean {
  return VOID.test(name);
}
