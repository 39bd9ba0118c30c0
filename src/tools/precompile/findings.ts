// What keeps a folder from being precompiled.
import { toTemplateError, type TemplateError } from '../../engine/support/errors.js';
import { errorAt, type Position } from '../../engine/support/source.js';

export function refusal(at: Position, reason: string): TemplateError {
  return errorAt(at, 'NOT_PRECOMPILABLE', reason);
}

/** What was thrown, with a position if it has none. */
export function placed(thrown: unknown, at: Position): TemplateError {
  const error = toTemplateError(thrown);
  return error.location ? error : errorAt(at, error.code, error.reason);
}

/** Each finding once, in the order of the files. The same markup is compiled for each fragment that holds it. */
export function inOrder(findings: readonly TemplateError[]): TemplateError[] {
  const distinct = new Map(findings.map((finding) => [finding.message, finding]));
  return [...distinct.values()].sort(
    (a, b) =>
      (a.template ?? '').localeCompare(b.template ?? '', 'en') ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}
