// From problems to findings: each once, in order, unless a comment silences it.
import { relative, sep } from 'node:path';
import { silencerFor } from './comments.js';
import { locationOf, severityOf, type Finding, type FilePlace, type Problem } from './findings.js';
import type { Survey } from './survey.js';

/** The problems that no `@ignore` covers. */
export function unsilenced({ traces, problems }: Pick<Survey, 'traces' | 'problems'>): Problem[] {
  const silencers = new Map([...traces.keys()].map((template) => [template.source, silencerFor(template)]));
  return problems.filter(
    (problem) => ![problem.at, problem.from].some((at) => at && 'source' in at && silencers.get(at.source)?.(problem)),
  );
}

export function findingsOf(survey: Survey): Finding[] {
  const { library } = survey;
  const placeOf = (at: Problem['at']): FilePlace => {
    const { template, line, column } = locationOf(at);
    return { file: relative('', library.fileOf(template)).replaceAll(sep, '/'), line, column };
  };
  return unsilenced(survey).map(({ rule, message, at, from }) => ({
    ...placeOf(at),
    severity: severityOf(rule),
    rule,
    message,
    excerpt: locationOf(at).excerpt,
    ...(from && { from: placeOf(from) }),
  }));
}

export function inOrder(findings: readonly Finding[]): Finding[] {
  const unique = new Map<string, Finding>();
  for (const finding of findings) {
    const key = [finding.file, finding.line, finding.column, finding.message].join('\0');
    if (!unique.has(key) || !finding.from) unique.set(key, finding);
  }
  return [...unique.values()].sort(
    (a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line || a.column - b.column,
  );
}
