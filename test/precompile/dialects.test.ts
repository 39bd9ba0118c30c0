// A third party's dialect, through the built command.
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { node, projectWith, ROOT } from './support.js';

const OK = { status: 0, stdout: '', stderr: '' };

/** A project whose configuration has the dialects that `dialects` lists, after the statements in `imports`. */
function project(
  template: string,
  files: Record<string, string>,
  dialects = 'dialect',
  imports = `import dialect from './dialect.js';`,
) {
  const { root, compile, run } = projectWith({
    'templates/page.html': template,
    'templates/messages.properties': 'hello=Hello',
    'config.js': `${imports} export default { dialects: [${dialects}] };`,
    ...files,
  });
  return {
    root,
    compile: () => compile('templates --out out/views.js --config config.js'),
    code: () => readFileSync(join(root, 'out/views.js'), 'utf8'),
    /** The output or the error's message, which must be the same plain and stepwise. */
    render(module = './out/views.js') {
      const { stdout, stderr } = run(`
        const outcomes = ['process', 'processAsync'].map((way) =>
          import('${module}').then((views) => views[way]('page', { n: 1.5 }, { user: 'Ann' })).catch((e) => e.message));
        console.log([...new Set(await Promise.all(outcomes))].join(' BUT '));`);
      return stderr + stdout.trim();
    },
  };
}

const writing = (attribute: string, value: string) =>
  `{ attribute: '${attribute}', compile: (element, _, { ir }) => element.setBody(ir.output(ir.string(${value}))) }`;

test('each kind of helper is imported, and a bundler follows', async () => {
  const { compile, code, render, root } = project(
    '<a x:call/><a x:constant/><a x:instance/><a x:own="${n}"/>[[${#money.round(n)}]] [[${#who.name}]]',
    {
      'lib/a #1.js': 'export const twice = (n) => 2 * n;',
      'dialect.js': `import { twice } from './lib/a%20%231.js';
        export const rates = new Map([['eur', 7]]);
        export class Greeter { constructor(render) { this.text = render.findMessage('hello'); } }
        export const rate = ({ table, key }) => table.get(key);
        export default {
          name: 'x', prefix: 'x', module: import.meta.url, renderOptions: ['user'],
          helpers: [{ value: twice, from: new URL('./lib/a%20%231.js', import.meta.url) }],
          expressionObjects: { money: { round: (n) => n.toFixed(2) }, who: (render) => ({ name: render.option('user') }) },
          processors: [
            ${writing('call', `ir.call(twice, [ir.variable('n')])`)},
            ${writing('constant', `ir.call(rate, [ir.constant({ table: rates, key: 'eur' })])`)},
            ${writing('instance', `ir.property(ir.instance(Greeter), 'text')`)},
            { attribute: 'own', takes: 'expression', process(element, value) { element.setText(value + 1); } },
          ],
        };`,
    },
  );
  expect(compile()).toEqual(OK);
  expect(render()).toBe('<a>3</a><a>7</a><a>Hello</a><a>2.5</a>1.50 Ann');
  expect(code()).toMatch(/^import \{twice as \w+\} from "..\/lib\/a %231.js";$/m);

  const plain = project('[[${#m.f()}]]', {
    'dialect.js': `export default { name: 'm', module: import.meta.url, expressionObjects: { m: { f: () => 'F' } } };`,
  });
  plain.compile();
  const outfile = join(root, 'bundle.js');
  await build({ entryPoints: [join(plain.root, 'out/views.js')], outfile, bundle: true, format: 'esm' });
  expect(render('./bundle.js')).toBe('F');
});

test('a processor that a function made needs only its process function exported', () => {
  const { compile, render } = project(
    '<a x:say/>',
    {
      'dialect.js': `export function say(element) { element.setText(this.word); }
        export default (word) => ({ name: 'x', prefix: 'x', module: import.meta.url,
          processors: [{ attribute: 'say', takes: 'text', word, process: say, helpers: [{ value() {} }] }] });`,
    },
    `dialect('hi')`,
  );
  expect(compile()).toEqual(OK);
  expect(render()).toBe('<a>hi</a>');
});

test('packages are imported by their names, and CommonJS files too', () => {
  const dialect = (name: string, module = 'import.meta.url') =>
    `{ name: '${name}', module: ${module}, expressionObjects: { ${name}: { f: () => '${name}' } } }`;
  const manifest = (exports: unknown) => JSON.stringify({ type: 'module', exports });
  const sources = { a: 'named', b: '@scope/inner', c: 'pattern/c', d: 'old', e: './e.cjs' };
  const { compile, code, render } = project(
    Object.keys(sources)
      .map((name) => `[[\${#${name}.f()}]]`)
      .join(''),
    {
      'node_modules/named/package.json': manifest({ import: './a.js' }),
      'node_modules/named/a.js': `export default ${dialect('a', `'named'`)}`,
      'node_modules/@scope/inner/package.json': manifest('./index.js'),
      'node_modules/@scope/inner/index.js': `export { b as default } from './b.js';`,
      'node_modules/@scope/inner/b.js': `export const b = ${dialect('b')}`,
      'node_modules/pattern/package.json': manifest({ './*': './dist/*.js' }),
      'node_modules/pattern/dist/c.js': `export default ${dialect('c')}`,
      'node_modules/old/package.json': '{}',
      'node_modules/old/index.js': `module.exports = ${dialect('d', '__filename')}`,
      'e.cjs': `module.exports = ${dialect('e', '__filename')}`,
    },
    Object.keys(sources).join(),
    Object.entries(sources)
      .map(([name, from]) => `import ${name} from '${from}';`)
      .join(''),
  );
  expect(compile()).toEqual(OK);
  expect(code().match(/(?<=^import \{.* from ").*(?=";)/gm)).toEqual([
    'named',
    '@scope/inner',
    'pattern/c',
    'old',
    '../e.cjs',
  ]);
  expect(render()).toBe('abcde');
});

test("the command may be another copy of natleaf than the project's", () => {
  const { root, render } = project(
    '<a zdy:attr="${\'b=\' + n}"/>',
    {},
    'zdyDialect()',
    `import { zdyDialect } from 'natleaf';`,
  );
  const copy = join(root, 'global');
  mkdirSync(copy);
  for (const name of ['dist', 'package.json']) cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
  expect(
    node(root, 'global/dist/cli.js', 'compile', 'templates', '-o', 'out/views.js', '--config', 'config.js'),
  ).toEqual(OK);
  expect(render()).toBe('<a b="1.5"/>');
});

test('a module notices that the processors have moved', () => {
  const withOrder = (names: string) => `export default { name: 'x', prefix: 'x', module: import.meta.url,
    processors: [...'${names}'].map((attribute) => ({ attribute, takes: 'text', process: (element) => element.setText(attribute) })) };`;
  const { compile, render, root } = project('<p x:a/>', { 'dialect.js': withOrder('ab') });
  expect(compile()).toEqual(OK);
  writeFileSync(join(root, 'dialect.js'), withOrder('ba'));
  expect(render()).toMatch(/^..\/dialect.js has changed at processors.0 .*Compile them again/);
});

const ROUND = 'expressionObjects: { m: { round() {} } }';

test.each([
  [
    `() => ({ name: 'm', ${ROUND} })`,
    /function round of the dialect 'm', .*`module: import.meta.url`.*\n +at templates.page.html:1:/,
  ],
  [`() => ({ name: 'm', module: import.meta.url, ${ROUND} })`, /does not export.*export the instance/],
  [`() => ({ name: 'm', module: 'nowhere', ${ROUND} })`, /'m' names the module nowhere, which cannot be imported/],
  [`() => ({ name: 'm', module: './dialect.js', ${ROUND} })`, /new URL\('.\/dialect.js', import.meta.url\)/],
])('a refusal says what to add: %s', (factory, reason) => {
  const { compile } = project('[[${#m.round()}]]', { 'dialect.js': `export default ${factory};` }, 'dialect()');
  expect(compile()).toEqual({ status: 1, stdout: '', stderr: expect.stringMatching(reason) });
});

test('a stepwise helper must be exported too', () => {
  const { compile } = project('<p x:a/>', {
    'dialect.js': `export const f = () => 1; function* later() {}
      export default { name: 'x', prefix: 'x', module: import.meta.url, processors: [${writing('a', 'ir.call(f, [], { steps: later })')}] };`,
  });
  expect(compile().stderr).toContain('This needs the function later');
});

const PROCESSES = `{ attribute: 'a', takes: 'text', process: greet }`;
const DENIED = '{ value: hello, readsMessages: false }, { value: greet, readsMessages: false }';
const LOUD = /^The message 'hello' is asked for, but the templates were precompiled without messages/;

test.each([
  [writing('a', 'ir.call(hello, [ir.render])'), '', /^<p>Hello/],
  [writing('a', 'ir.call(first, [ir.array([ir.render])])'), '', /^<p>Hello/],
  [PROCESSES, '', /^<p>Hello/],
  [writing('a', 'ir.call(hello, [ir.render])'), DENIED, LOUD],
  [PROCESSES, DENIED, LOUD],
])('messages are never lost in silence: %s %s', (processor, helpers, outcome) => {
  const { compile, render } = project('<p x:a/>', {
    'dialect.js': `export const hello = (render) => render.findMessage('hello');
      export const first = ([render]) => hello(render);
      export const greet = (element, _, context) => element.setText(context.message('hello'));
      export default { name: 'x', prefix: 'x', module: import.meta.url, helpers: [${helpers}], processors: [${processor}] };`,
  });
  expect(compile()).toEqual(OK);
  expect(render()).toMatch(outcome);
});
