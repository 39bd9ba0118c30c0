// Runs the examples in README.md and docs/*.md.
//
// | A fenced block opened with | Is                                                                          |
// | LANGUAGE template          | rendered, and compared with the next `LANGUAGE output` or `text error` block |
// | js run                     | a module, whose stdout is compared with the next `LANGUAGE output` block     |
// | LANGUAGE file=NAME         | a template or a .properties file for the examples below it                   |
// | json model                 | the model for the examples below it                                          |
// | json options, json engine  | render and engine options, up to the next `##` heading                       |
//
// In a table with the columns Example and Result, each row is an expression and what it prints.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as natleaf from '../src/index.js';
import { outcomeOf } from './support/cases.js';
import { examplesOf, EXTENSIONS, type Example } from './support/markdown.js';

const project = join(import.meta.dirname, '..');

function shippedDialects() {
  const makers = Object.entries(natleaf).filter(([name]) => name.endsWith('Dialect'));
  return makers.map(([, make]) => (make as () => natleaf.Dialect)());
}

function render({ source, files, model, options, engine }: Example) {
  const root = mkdtempSync(join(tmpdir(), 'natleaf-docs-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const main = `example${EXTENSIONS[source.language]}`;
  for (const [name, text] of Object.entries({ ...files, [main]: source.text })) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  const settings = { locale: 'en-US', timeZone: 'UTC', ...options };
  return new natleaf.TemplateEngine({ root, dialects: shippedDialects(), ...engine }).process(main, model, settings);
}

/** From the project's root, `natleaf` resolves to dist/. */
function run({ source }: Example) {
  return execFileSync(process.execPath, ['--input-type=module'], {
    cwd: project,
    input: source.text,
    encoding: 'utf8',
  });
}

async function check(example: Example) {
  const { source, expected } = example;
  if (!expected) throw new Error('The example has no output or error block after it');
  if (source.role === 'run') return expect(run(example).trimEnd()).toBe(expected.text.trimEnd());
  if (expected.role === 'output') return expect(render(example)).toBe(expected.text);
  const error = await outcomeOf(() => render(example));
  expect(error).toBeInstanceOf(natleaf.TemplateError);
  const message = (error as Error).message.replaceAll(/\S*natleaf-docs-\w+[/\\]/g, 'templates/');
  expect(message.slice(0, expected.text.length)).toBe(expected.text);
}

const pages = [...readdirSync(project), ...readdirSync(join(project, 'docs')).map((name) => `docs/${name}`)];

for (const page of pages.filter((name) => /^(?:README|docs\/.*)\.md$/.test(name))) {
  const examples = examplesOf(readFileSync(join(project, page), 'utf8'));
  if (examples.length === 0) continue;
  describe(page, () => {
    for (const example of examples) {
      test(`line ${example.source.line}: ${example.source.text.split('\n')[0]}`, () => check(example));
    }
  });
}
