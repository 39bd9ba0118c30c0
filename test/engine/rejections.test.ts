import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { MemoryTemplateResolver, TemplateEngine } from '../../src/index.js';

const templates = {
  rows: '[[${first}]]<p th:each="row : ${rows}">[[${row}]]</p>',
  nested: '[[${first}]]<p th:each="row : ${page.rows}">[[${row.detail}]]</p>',
  two: '[[${a}]][[${b}]]',
};
const engine = new TemplateEngine({ resolvers: [new MemoryTemplateResolver(templates)] });

// In a process of its own, on the built package, since an unhandled rejection ends the process.
test.each([
  ["engine.processAsync('rows', { rows: [later(1), failing()] })", 'EXCEPTION'],
  ["engine.processAsync('rows', { first: later(1), rows: [0, failing()] })", 'EXCEPTION'],
  ["engine.processAsync('rows', { first: later(1), rows: Promise.resolve([failing()]) })", 'EXCEPTION'],
  ["engine.processAsync('rows', { get rows() { return [later(1), failing()] } })", 'EXCEPTION'],
  ["engine.processAsync('nested', { first: later(1), page: { rows: [{ detail: failing() }] } })", 'EXCEPTION'],
  ["engine.processAsync('two', { a: failing() }, { locale: 'not a locale' })", 'EVALUATION'],
  ["engine.stream('two', new Context({ locale: 'not a locale' }, { a: failing() }))", 'EVALUATION'],
  ["engine.processAsync('missing', { page: { a: failing() } })", 'TEMPLATE_NOT_FOUND'],
  ["engine.processAsync('missing', Object.defineProperty({}, 'a', { value: failing() }))", 'TEMPLATE_NOT_FOUND'],
  ["engine.process('two', { a: failing(), b: failing() })", 'ASYNC_VALUE'],
  ["engine.process('rows', { get rows() { return [later(1), failing()] } })", 'ASYNC_VALUE'],
  ["engine.process('rows', { get rows() { return [() => {}, failing()] } })", 'EVALUATION'],
  ["engine.process('two', Promise.resolve({ a: failing() }))", 'ASYNC_VALUE'],
])('the process survives %s', (call, code) => {
  const program = `
    import { Context, MemoryTemplateResolver, TemplateEngine } from 'natleaf';
    const engine = new TemplateEngine({ resolvers: [new MemoryTemplateResolver(${JSON.stringify(templates)})] });
    const later = (value) => new Promise((resolve) => setTimeout(resolve, 5, value));
    const failing = () => Promise.reject(new Error('no row'));
    // Often enough for the template to be compiled.
    const codes = new Set();
    for (let count = 0; count < 60; count++) try { await ${call}; } catch (error) { codes.add(error.code); }
    console.log(...codes);`;
  const { status, stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', program], {
    cwd: import.meta.dirname,
    encoding: 'utf8',
  });
  expect([status, stdout.trim()]).toEqual([0, code]);
});

test('the signal is heard while the model is pending', async () => {
  const controller = new AbortController();
  const [model, options] = [new Promise<object>(() => {}), { signal: controller.signal }];
  const renders = [engine.processAsync('two', model, options), engine.stream('two', model, options).next()];
  controller.abort('enough');
  expect(await Promise.allSettled(renders)).toEqual(renders.map(() => ({ status: 'rejected', reason: 'enough' })));
});

test('only an error of process advises stream', async () => {
  const model = { a: [Promise.resolve(1)] };
  expect(() => engine.process('two', model)).toThrow('processAsync or stream');
  await expect(engine.stream('two', model).next()).rejects.toThrow(
    /Await it first: it cannot be awaited in this place\n {2}at two:1/,
  );
});
