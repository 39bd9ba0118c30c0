// Modules that users have stored must keep working. Mend the runtime when this fails, never the fixture.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { FragmentSite } from '../../src/engine/runtime/render/find-fragment.js';
import { Cursor } from '../../src/engine/runtime/values/iteration.js';
import { componentsDialect, layoutDialect, TemplateEngine, zdyDialect } from '../../src/index.js';
import * as runtime from '../../src/runtime.js';
import { precompile } from '../../src/tools/precompile/index.js';
import { engineFor } from '../support/cases.js';
import { node, projectWith, ROOT } from './support.js';

const FIXTURE = join(ROOT, 'test/fixtures/format-1');
const read = (name: string) => readFileSync(join(FIXTURE, name), 'utf8').replaceAll('\r\n', '\n');

/** The members of the runtime's objects that printed code touches. */
const MEMBERS: [object, string[]][] = [
  [new TemplateEngine().internals.renderer.start('', {}, {}), ['out', 'append']],
  [Object.assign(new Cursor([].values(), false), { value: 0 }), ['isAsync', 'isLast', 'value']],
  [Cursor.prototype, ['advance', 'advanceSteps', 'close']],
  [FragmentSite.prototype, ['find']],
  [runtime.lazy(() => 0), ['then']],
];

const FORMATS = readdirSync(dirname(FIXTURE)).filter((name) => name.startsWith('format-'));

test.each(FORMATS)('stored modules of %s render as they did', (format) => {
  const folder = join(FIXTURE, '..', format);
  const { stdout, stderr } = node(folder, '--disallow-code-generation-from-strings', 'render.js');
  expect(stderr).toBe('');
  const results: Record<string, string[]> = JSON.parse(stdout);
  const names = readdirSync(join(folder, 'expected')).map((file) => basename(file, '.txt'));
  expect(Object.keys(results).sort()).toEqual(names.sort());
  for (const name of names) expect([...new Set(results[name])]).toEqual([read(`../${format}/expected/${name}.txt`)]);
});

test('a stored module gives a component its arguments by name, in whatever order the tags have them', () => {
  const script = 'console.log((await import("./arguments.js")).default.process("p", { a: "Ann", b: "Bob" }).trim())';
  expect(node(FIXTURE, '--input-type=module', '-e', script).stdout).toBe('<p>Ann pays Bob</p><p>Ann pays Bob</p>\n');
});

test.each(FORMATS)('the runtime keeps every released name of %s', (format) => {
  const names = read(`../${format}/names.txt`).trim().split('\n');
  expect(names.filter((name) => !Object.hasOwn(runtime, name))).toEqual([]);
});

test('printed code touches only the listed members, and those exist', async () => {
  for (const [object, names] of MEMBERS) expect(names.filter((name) => !(name in object))).toEqual([]);
  const dialects = [layoutDialect(), componentsDialect(), zdyDialect()];
  const engine = new TemplateEngine({ root: join(FIXTURE, 'templates'), dialects });
  const { code } = await precompile(engine, { streams: true, selectors: [] });
  const touched = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (ts.isPropertyAccessExpression(node) && !node.name.text.startsWith('$')) touched.add(node.name.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('views.js', code, ts.ScriptTarget.Latest));
  expect([...touched].sort()).toEqual([...MEMBERS.flatMap(([, names]) => names), 'length', 'prototype'].sort());
});

test('a module names the helpers that an older runtime lacks', async () => {
  const { code } = await precompile(engineFor({ template: '[[${a}]]' }), { streams: false, selectors: [] });
  const { stdout } = projectWith({ 'views.js': code.replaceAll('$now', '$unheardOf') }).run(
    'await import("./views.js").catch((error) => console.log(error.code, error.message))',
  );
  expect(stdout).toMatch(/^NOT_PRECOMPILABLE These templates need \$unheardOf, .*Update natleaf/);
});

test('a module of a later format says so, whatever it imports', () => {
  const later = read('exact.js').replace('$requireFormat(1)', '$requireFormat(99)').replaceAll('$now', '$unheardOf');
  const { stdout } = projectWith({ 'views.js': later }).run(
    'await import("./views.js").catch((error) => console.log(error.code, error.message))',
  );
  expect(stdout).toMatch(/^NOT_PRECOMPILABLE These templates were precompiled in format 99.*Update natleaf/);
});
