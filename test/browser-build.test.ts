// The build that the `browser` condition selects, in a realm without Node's globals. test/browser runs it in Chromium.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build, type BuildOptions } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import * as onNode from '../src/index.js';

const root = join(import.meta.dirname, '..');

const APP = `export * as natleaf from 'natleaf';
  export * as runtime from 'natleaf/runtime';
  export * as jexl from 'natleaf/jexl';`;

async function load(options: BuildOptions = {}) {
  const { outputFiles } = await build({
    stdin: { contents: APP, resolveDir: root },
    bundle: true,
    minify: true,
    platform: 'browser',
    globalName: 'app',
    write: false,
    ...options,
  });
  return runInNewContext(`${outputFiles![0]!.text};app`, {
    TextEncoder,
    TextDecoder,
    URL,
    setTimeout,
    atob,
    performance,
    console,
  });
}

let app: Awaited<ReturnType<typeof load>>;
let natleaf: typeof onNode;
beforeAll(async () => void ({ natleaf } = app = await load()));

function engineWith(templates: Record<string, string>) {
  return new natleaf.TemplateEngine({ resolvers: [new natleaf.MemoryTemplateResolver(templates)] });
}

test('it exports what the build for Node does', () => {
  expect(Object.keys(natleaf).sort()).toEqual(Object.keys(onNode).sort());
});

test('a template that is rendered often still gives its bytes', () => {
  const engine = engineWith({ page: '<p th:text="${v}"></p>' });
  const pages = Array.from({ length: 100 }, () => Buffer.from(engine.processToBytes('page', { v: 'é<' })).toString());
  expect(new Set(pages)).toEqual(new Set(['<p>é&lt;</p>']));
});

test('it names nothing of Node', () => {
  const folder = join(root, 'dist/browser');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.js'));
  const code = files.map((file) => readFileSync(join(folder, file), 'utf8')).join('');
  expect(code).toContain('processString');
  expect(code.match(/"node:\w+|(?<![\w.])(?:process\.(?:env|cwd|emit|next|version|platform)|Buffer\.)\w*/g)).toBeNull();
});

test.each([
  ['HTML', `<p th:text="\${x} + '&eacute;'">`, '<p>&lt;é'],
  ['XML', `<a th:b="\${x} + '&#65;'"/>`, '<a b="&lt;A"/>'],
  ['TEXT', '[(${#strings.repeat(x, 2)})] [(${#numbers.formatDecimal(2, 1, 2)})]', '<< 2.00'],
] as const)('processString renders %s', (mode, source, expected) => {
  expect(new natleaf.TemplateEngine().processString(source, { x: '<' }, { mode, locale: 'en' })).toBe(expected);
});

test('templates in memory render, stream and reload', async () => {
  const templates = { page: '<p th:insert="~{part}"></p>', part: '[[${x}]]' };
  const engine = engineWith(templates);
  expect(await engine.processAsync('page', { x: Promise.resolve(1) })).toBe('<p>1</p>');
  templates.part = '[[${x}]]!';
  let streamed = '';
  for await (const chunk of engine.stream('page', { x: Promise.resolve(2) })) streamed += chunk;
  expect(streamed).toBe('<p>2!</p>');
});

test('natleaf/runtime and natleaf/jexl share the engine’s TemplateError', () => {
  expect(app.runtime.TemplateError).toBe(natleaf.TemplateError);
  const engine = new natleaf.TemplateEngine({ expressions: app.jexl.jexlExpressions() });
  expect(engine.processString('[[${7 // 2}]]')).toBe('3');
  expect(() => engine.processString('[[${1 +}]]')).toThrow(app.runtime.TemplateError);
});

test('whatever needs files says so', () => {
  const advice = /browser build reads no files.*MemoryTemplateResolver/;
  expect(() => new natleaf.TemplateEngine({ root: 'views' })).toThrow(advice);
  expect(() => new natleaf.FileTemplateResolver()).toThrow(advice);
  expect(() => new natleaf.TemplateEngine().process('page')).toThrow(advice);
});

test('bytes are UTF-8, and another encoding is an error', () => {
  const engine = engineWith({ 'a.xml': '<?xml version="1.0" encoding="GBK"?><a>é</a>', b: '<meta charset="GBK">' });
  expect(Buffer.from(engine.processToBytes('a.xml', {}, { encoding: 'utf-8' })).toString()).toBe(
    '<?xml version="1.0" encoding="UTF-8"?><a>é</a>',
  );
  expect(() => engine.processToBytes('a.xml')).toThrow('writes only UTF-8, not "GBK"');
  expect(() => engine.processToBytes('b')).toThrow('writes only UTF-8, not "GBK"');
  expect(() => engine.processToBytes('b', {}, { encoding: 'latin1' })).toThrow('writes only UTF-8, not "latin1"');
});

test('a bundler that sets conditions of its own finds it too', async () => {
  const edge = await load({ conditions: ['workerd', 'worker', 'browser'] });
  expect(new edge.natleaf.TemplateEngine().processString('[[${1 + 1}]]')).toBe('2');
});
