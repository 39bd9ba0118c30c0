// How the built package loads. From the project's root, `natleaf` resolves to dist/.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';

const ROOT = join(import.meta.dirname, '..');
const NO_REQUIRE_ESM = '--no-experimental-require-module';

const IMPORTS = "import { TemplateEngine } from 'natleaf'; import { parseXml } from 'natleaf/xml';";
const REQUIRES = "const { TemplateEngine } = require('natleaf'); const { parseXml } = require('natleaf/xml');";
const EVERY_LIBRARY = `
  const engine = new TemplateEngine({ resolvers: [{ resolve: () => ({ source: '中', mode: 'TEXT' }) }] });
  console.log(
    engine.processString('<p th:text="|&eacute;|"></p>'),
    engine.processString('<a th:text="1"/>', {}, { mode: 'XML' }),
    Buffer.from(engine.processToBytes('any', {}, { encoding: 'GBK' })).toString('hex'),
    engine.processString('[[\${doc.selectText("count(//b)")}]]', { doc: parseXml('<a><b/><b/></a>') }),
  );`;
const OUTPUT = '<p>é</p> <a>1</a> d6d0 2';

/** Gives a script `loaded()`, which lists the files so far. One that comes from a code cache is not in `require.cache`. */
const LOADED = `
  const files = [], { readFileSync } = require('fs');
  require('fs').readFileSync = (file, options) => (files.push(file), readFileSync(file, options));
  const loaded = () => [...new Set([...files, ...Object.keys(require.cache)])].join();`;

function node(...args: string[]) {
  return execFileSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' }).trim();
}

test.each([
  ['module', IMPORTS],
  ['commonjs', REQUIRES],
])('as %s, every library loads on a Node that cannot require an ES module', (type, start) => {
  expect(node(NO_REQUIRE_ESM, `--input-type=${type}`, '-e', start + EVERY_LIBRARY)).toBe(OUTPUT);
});

test.each([
  ['esm', 'app.mjs', IMPORTS],
  ['cjs', 'app.cjs', REQUIRES],
] as const)('a bundle in the format %s runs away from node_modules', async (format, name, start) => {
  const folder = mkdtempSync(join(tmpdir(), 'natleaf-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const outfile = join(folder, name);
  const stdin = { contents: start + EVERY_LIBRARY, resolveDir: ROOT };
  await build({ stdin, bundle: true, platform: 'node', format, outfile });
  expect(node(outfile)).toBe(OUTPUT);
});

test('require and import give one engine where Node can require an ES module', () => {
  const script = "import('natleaf').then((all) => console.log(all.TemplateError === require('natleaf').TemplateError))";
  expect(node('-e', script)).toBe('true');
});

test('the CommonJS entries share one TemplateError', () => {
  const script = `
    const { TemplateError } = require('natleaf');
    require('natleaf/express'), require('natleaf/jexl');
    try { require('natleaf/xml').parseXml('<a>'); } catch (error) {
      console.log(error instanceof TemplateError, TemplateError === require('natleaf/runtime').TemplateError);
    }`;
  expect(node(NO_REQUIRE_ESM, '-e', script)).toBe('true true');
});

test.each([[[]], [[NO_REQUIRE_ESM]]])("Fastify registers require('natleaf/fastify') with the flags %j", (flags) => {
  const script = `
    const { TemplateEngine, MemoryTemplateResolver } = require('natleaf');
    const engine = new TemplateEngine({ resolvers: [new MemoryTemplateResolver({ page: '[[\${1 + 1}]]' })] });
    const app = require('fastify')().register(require('natleaf/fastify'), { engine });
    app.get('/', (request, reply) => reply.view('page'));
    app.listen({ port: 0, host: '127.0.0.1' }).then(fetch).then((response) => response.text()).then(console.log).finally(() => app.close());`;
  expect(node(...flags, '-e', script)).toBe('2');
});

test('a plain HTML template loads no library', () => {
  const script = `${REQUIRES}
    new TemplateEngine().processString('<p th:text="1"></p>');
    console.log(Object.keys(require.cache).join());`;
  expect(node('-e', script).match(/\b(?:parse5|entities|iconv-lite|lru-cache|saxes|fontoxpath)\b/g)).toBeNull();
});

test("Node's timing modules are loaded only for a ttl, which works", () => {
  const script = `
    const { TemplateEngine } = require('natleaf');
    const isLoaded = () => process.moduleLoadList.includes('NativeModule perf_hooks');
    const before = isLoaded();
    let reads = 0;
    const engine = new TemplateEngine({ resolvers: [{ resolve: () => String(++reads) }], cache: { ttl: 1, reload: false } });
    engine.process('page');
    setTimeout(() => console.log(JSON.stringify([before, isLoaded(), engine.process('page')])), 30);`;
  expect(JSON.parse(node('-e', script))).toEqual([false, true, '2']);
});

test.each(['parse5', 'entities', 'iconv-lite', 'lru-cache'])('the copy of %s carries its licence', (name) => {
  const licence = readFileSync(
    join(ROOT, 'node_modules', name, name === 'lru-cache' ? 'LICENSE.md' : 'LICENSE'),
    'utf8',
  ).trim();
  expect(readFileSync(join(ROOT, `dist/libraries/${name}.cjs`), 'utf8')).toContain(licence);
});

test('an optional dialect is loaded when it is made, and shares the engine', () => {
  const script = `${LOADED}
    const { TemplateEngine, TemplateError, layoutDialect } = require('natleaf');
    const dialects = () => loaded().match(/\\b(?:layout|components|zdy)(?=\\.cjs)/g);
    const before = dialects();
    const engine = new TemplateEngine({ dialects: [layoutDialect()] });
    try { engine.processString('<p layout:decorate="~{nowhere}"></p>'); } catch (error) {
      console.log(JSON.stringify([before, dialects(), error instanceof TemplateError]));
    }`;
  expect(JSON.parse(node('-e', script))).toEqual([null, ['layout'], true]);
});

test('the start-up reads nothing of the zdy dialect', () => {
  const index = readFileSync(join(ROOT, 'dist/index.js'), 'utf8');
  const chunks = [...index.matchAll(/from "(.+)"/g)].map(([, path]) => readFileSync(join(ROOT, 'dist', path!), 'utf8'));
  chunks.push(readFileSync(join(ROOT, 'dist/deferred/engine.cjs'), 'utf8'));
  expect(chunks.join('').match(/class TemplateEngine|TemplateEngine = class|hexBinary|zdy:\w+/g)).toHaveLength(1);
});

test("Java's classes are loaded when a template first uses one", () => {
  const script = `${LOADED}
    const { TemplateEngine, javaTypes } = require('natleaf');
    const engine = new TemplateEngine({ types: { ...javaTypes } });
    const isLoaded = () => loaded().includes('java-types.cjs');
    console.log(engine.processString('[[\${1}]]'), isLoaded(), engine.processString('[[\${#locale == T(java.util.Locale).ENGLISH}]]'), isLoaded());`;
  expect(node('-e', script)).toBe('1 false true true');
});

test('the utility objects are loaded when a template first uses one', () => {
  const script = `${LOADED}
    const engine = new (require('natleaf').TemplateEngine)();
    const isLoaded = () => loaded().includes('utilities.cjs');
    console.log(engine.processString('[[\${1 + 1}]]'), isLoaded(), engine.processString('[[\${#strings.length(12)}]]'), isLoaded());`;
  expect(node('-e', script).trim()).toBe('2 false 2 true');
});

test("java.time's members are loaded when a value first needs one", () => {
  const script = `${LOADED}
    const engine = new (require('natleaf').TemplateEngine)();
    const month = (day) => [engine.processString('[[\${day.month}]]', { day }), /time\\.cjs/.test(loaded())];
    console.log(...month({ month: 3 }), ...month('2024-03-05'));`;
  expect(node('-e', script)).toBe('3 false MARCH true');
});
