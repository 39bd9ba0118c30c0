import type { Finding, FilePlace } from './findings.js';

function label({ file, line, column }: FilePlace): string {
  return `${file}:${line}:${column}`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function asText(findings: readonly Finding[], templates: number): string {
  const entries = findings.map((finding) => {
    const [first, ...details] = finding.message.split('\n');
    const from = finding.from ? [`  from ${label(finding.from)}`] : [];
    const head = `${label(finding)}: ${finding.severity}: ${first} [${finding.rule}]`;
    return [head, ...details, finding.excerpt.replace(/^/gm, '    '), ...from, '\n'].join('\n');
  });
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const totals = `${counted(errors, 'error')}, ${counted(findings.length - errors, 'warning')}`;
  return `${entries.join('')}${counted(templates, 'template')}: ${totals}\n`;
}

function asGithub(findings: readonly Finding[]): string {
  const escape = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const lines = findings.map(({ severity, file, line, column, rule, message, from }) => {
    const properties = `file=${escape(file, /[%\r\n:,]/g)},line=${line},col=${column},title=${rule}`;
    return `::${severity} ${properties}::${escape(from ? `${message}\nfrom ${label(from)}` : message, /[%\r\n]/g)}\n`;
  });
  return lines.join('');
}

export const FORMATS: Readonly<Record<string, (findings: readonly Finding[], templates: number) => string>> = {
  text: asText,
  json: (findings) => `${JSON.stringify(findings, null, 2)}\n`,
  github: asGithub,
};
