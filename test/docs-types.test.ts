// Type-checks the `js` and `ts` blocks of README.md and docs/*.md under `strict`, against the built package.
//
// A `js` block is checked as TypeScript, less the two things that JavaScript cannot write: a parameter may lack a type,
// and an object in a top-level constant counts as `as const`. A name that a block uses without declaring it is in ASSUMED.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { applicationWith, CLI, PACKAGE, typeErrors } from './support/typescript.js';

const ASSUMED = `
  import type * as natleaf from 'natleaf';
  import type * as forExpress from 'natleaf/express';
  import type { Express } from 'express';
  import type { ZodType } from 'zod';
  declare global {
    const TemplateEngine: typeof natleaf.TemplateEngine;
    const useNatleaf: typeof forExpress.useNatleaf;
    const engine: natleaf.TemplateEngine;
    const views: typeof import('./views.js').default;
    const app: Express;
    const schema: ZodType;
    const name: string;
    const model: object, order: object, orders: object[], owners: object[];
    const price: (amount: number) => string;
    const db: { cursor(table: string): AsyncIterable<object> };
    const findPage: (name: string) => { body: string; version: number } | undefined;
    type TemplateModels = Record<string, unknown>;
    const NestFactory: { create<T>(module: unknown): Promise<T> }, AppModule: unknown;
    type NestExpressApplication = { getHttpAdapter(): { getInstance(): Express } };
    namespace Express {
      interface Request { user?: { name: string; roles: string[] }; csrfToken(): string }
    }
  }`;

/** A parameter, a rest parameter, a destructured parameter or an imported package has no type. */
const UNTYPED = [7006, 7019, 7031, 7016];

function withConstObjects(code: string) {
  const { statements } = ts.createSourceFile('block.ts', code, ts.ScriptTarget.Latest);
  const values = statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations.map(({ initializer }) => initializer));
  const ends = values.flatMap((value) => (value && ts.isObjectLiteralExpression(value) ? [value.end] : []));
  return ends.reduceRight((text, end) => `${text.slice(0, end)} as const${text.slice(end)}`, code);
}

/** Each block as a file in which it has the same line numbers as in its page. */
function filesOf(page: string) {
  const text = readFileSync(join(PACKAGE, page), 'utf8');
  return Array.from(text.matchAll(/^ *```(js|ts)(?: run)?\r?\n(.*?)^ *```/gms), ({ 1: language, 2: code, index }) => {
    const line = text.slice(0, index).split('\n').length;
    const source = '\n'.repeat(line) + (language === 'js' ? withConstObjects(code) : code);
    return [`${page.replace('docs/', '')}.${line}.${language}.ts`, source];
  });
}

test('the code in the docs compiles under strict', { timeout: 180_000 }, () => {
  const pages = ['README.md', ...readdirSync(join(PACKAGE, 'docs')).map((name) => `docs/${name}`)];
  const blocks = Object.fromEntries(pages.filter((page) => page.endsWith('.md')).flatMap(filesOf));
  expect(Object.keys(blocks).length).toBeGreaterThan(30);
  const files = { ...blocks, 'assumed.ts': ASSUMED };
  const root = applicationWith({ ...files, 'templates/orders/list.html': '<p th:fragment="row"></p>' });
  for (const out of ['views.js', 'views.mjs'])
    execFileSync(process.execPath, [CLI, 'compile', 'templates', '--out', out], { cwd: root });

  const errors = typeErrors(root, Object.keys(files)).filter(
    ({ code, place }) => !(UNTYPED.includes(code) && place.includes('.js.ts:')),
  );
  expect(errors.map(({ text }) => text).join('\n')).toBe('');
});
