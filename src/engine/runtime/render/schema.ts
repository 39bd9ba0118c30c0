// The render option `schema`. Validating and reading a trace are left to natleaf/xsd, so that no one else loads them.
import { TemplateError, type Location, type Violation } from '../../support/errors.js';
import type { Position } from '../../support/source.js';

/**
 * Who wrote each `OPENING` of a render, in order. Fixed text gives a position for each of its own, and computed text one for
 * all. Output that became a value stands between `null` and that value.
 * @internal
 */
export type Trace = (readonly Position[] | { readonly at: Position; readonly text: string } | null | string)[];

/** A `<` that is no close tag's. A trace leaves those out, which halves its cost. */
export const OPENING = /<(?!\/)/g;

/** An XML Schema, from `loadSchema` in `natleaf/xsd`. */
export interface Schema {
  /** The absolute paths of the schema's file and of all that it imports and includes. */
  readonly files: readonly string[];
  /** All that is wrong with a document. The list is empty for a valid one. */
  validate(xml: string | Uint8Array): Violation[];
  /**
   * As `validate`, with the place in a template that wrote each offending node.
   * @internal
   */
  validateTraced(xml: string, trace: Trace): [Violation, Location | undefined][];
}

const SHOWN_VIOLATIONS = 10;

/** @internal */
export function checkSchemaOption(schema: Schema): void {
  if (typeof schema.validateTraced === 'function') return;
  throw new TypeError("The option schema must be what `await loadSchema(path)` of 'natleaf/xsd' gives");
}

export function refuseToStream(): never {
  throw new TypeError(
    'A stream cannot take the option schema: a document is known to be valid only at its end, when its start has been sent. Use processAsync or res.view',
  );
}

/** @internal */
export function enforceSchema(schema: Schema, output: string, trace: Trace, subject = 'The output'): void {
  const found = schema.validateTraced(output, trace);
  if (found.length === 0) return;
  const violations = found.map(([violation, at]) =>
    at ? { ...violation, template: at.template, line: at.line, column: at.column } : violation,
  );
  const lines = found.slice(0, SHOWN_VIOLATIONS).map(([{ xpath, message }, at], index) => {
    const place = at && index > 0 ? ` (${at.template}:${at.line}:${at.column})` : '';
    return `${xpath}: ${message}${place}`;
  });
  if (found.length > lines.length) lines.push(`… ${found.length - lines.length} more`);
  const reason = `${subject} does not satisfy the schema. ${lines.join('\n  also ')}`;
  const error = new TemplateError('SCHEMA', reason, { location: found[0]![1] });
  throw Object.assign(error, { xpath: violations[0]!.xpath, violations });
}
