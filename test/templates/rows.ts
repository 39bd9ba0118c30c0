import { cases, type Case } from '../support/cases.js';

/** Each row is a template, and its output or its error as in a `Case`. */
export function rows(title: string, list: [string, string | Pick<Case, 'error'>][], shared: Partial<Case> = {}) {
  const toCase = ([template, result]: (typeof list)[number]) => ({
    template,
    ...(typeof result === 'string' ? { output: result } : result),
  });
  cases(title, list.map(toCase), shared);
}
