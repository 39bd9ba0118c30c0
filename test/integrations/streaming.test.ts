import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { MemoryTemplateResolver, TemplateEngine } from '../../src/index.js';
import { FRAMEWORKS } from './servers.js';

const engine = new TemplateEngine({
  resolvers: [
    new MemoryTemplateResolver({
      page: '<h1>Head</h1><p>[[${slow}]]</p>',
      rows: '<p th:each="row : ${rows}">[[${row}]]</p>',
      empty: '',
    }),
  ],
});

function deferred() {
  let resolve, reject;
  const promise = new Promise((...settle) => ([resolve, reject] = settle));
  return { promise, resolve, reject };
}

/** Rows without end, which tell how many were read and whether they were closed. */
function endless() {
  const source = { read: 0, isClosed: false, rows: rows() };
  async function* rows() {
    try {
      for (; ; source.read++) yield await setImmediate('x'.repeat(16_000));
    } finally {
      source.isClosed = true;
    }
  }
  return source;
}

const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 10 });

describe.each(FRAMEWORKS)('%s', (_, start) => {
  test('sends the head before slow data is there', async () => {
    const slow = deferred();
    const { open } = await start(engine, (res) => res.status(201).streamView('page', { slow: slow.promise }));
    const response = await open();
    await once(response, 'readable');
    expect([response.statusCode, response.headers['content-type']]).toEqual([201, 'text/html; charset=utf-8']);
    expect(String(response.read())).toMatch(/^<h1>Head<\/h1>/);
    slow.resolve('late');
    expect(await text(response)).toMatch(/late<\/p>$/);
  });

  test.each([
    ['empty', 0],
    ['rows', 20_000],
  ])('sends all of %s', async (name, length) => {
    const rows = Array.from({ length }, (_, index) => `中${index}`);
    const { get } = await start(engine, (res) => res.streamView(name, { rows }));
    expect(await get()).toMatchObject({ status: 200, text: engine.process(name, { rows }) });
  });

  test('sends parts of several templates', async () => {
    const { get } = await start(engine, (res) =>
      res.streamView('rows :: p', { rows: [setImmediate(1)] }, { append: ['page :: h1'] }),
    );
    expect((await get()).text).toBe('<p>1</p><h1>Head</h1>');
  });

  test.each([
    ['missing', 'TEMPLATE_NOT_FOUND'],
    ['rows :: h1', 'FRAGMENT_NOT_FOUND'],
    ['../x :: p', 'FORBIDDEN'],
  ])('refuses to append %s before it sends anything', async (name, code) => {
    const { get } = await start(engine, (res) => res.streamView('page :: h1', {}, { append: [name] }));
    expect(await get()).toMatchObject({ status: 500, text: code });
  });

  test('sends several parts in the order of the name', async () => {
    const { get } = await start(engine, (res) => res.streamView('page :: p, h1', { slow: setImmediate(1) }));
    expect((await get()).text).toBe('<p>1</p><h1>Head</h1>');
  });

  test.each(['rows', 'rows :: p, p'])(
    'reads %s no faster than the client, and closes it when the client leaves',
    async (name) => {
      const source = endless();
      let raw;
      const { open, errors } = await start(engine, (res) => ((raw = res.raw ?? res), res.streamView(name, source)));
      const response = await open();
      const isStalled = async () => {
        const before = source.read;
        for (let turn = 0; turn < 200; turn++) await setImmediate();
        return source.read === before;
      };
      await until(isStalled);
      expect(raw.writableLength).toBeLessThan(200_000);
      const stalledAt = source.read;
      response.resume();
      await until(() => source.read > stalledAt + 100);
      response.destroy();
      await until(() => source.isClosed);
      expect(errors).toEqual([]);
    },
  );

  test('stops a whole render too when the client leaves', async () => {
    const source = endless();
    const { send, errors } = await start(engine, (res) => res.view('rows', source));
    const request = send().on('error', () => {});
    await until(() => source.read > 0);
    request.destroy();
    await until(() => source.isClosed);
    expect(errors).toEqual([]);
  });

  test('answers HEAD without reading to the end', async () => {
    const source = endless();
    const { get } = await start(engine, (res) => res.streamView('rows', source));
    const { status, headers } = await get('/', { method: 'HEAD' });
    expect([status, headers['content-type']]).toEqual([200, 'text/html; charset=utf-8']);
    await until(() => source.isClosed);
  });

  test.each([
    ['page :: h1, none', () => ({}), 'FRAGMENT_NOT_FOUND'],
    ['missing :: h1, p', () => ({}), 'TEMPLATE_NOT_FOUND'],
    ['missing', () => ({}), 'TEMPLATE_NOT_FOUND'],
    ['page', () => ({ slow: Promise.reject(new Error('no data')) }), 'EXCEPTION'],
  ])('hands an error before the first byte of %s to the error handler', async (name, data, code) => {
    const { get } = await start(engine, (res) => res.streamView(name, data()));
    expect(await get()).toMatchObject({ status: 500, text: code });
  });

  test('aborts the response at a later error, though the error handler would end it', async () => {
    const slow = deferred();
    const { open } = await start(engine, (res) => res.streamView('page', { slow: slow.promise }));
    const response = await open();
    slow.reject(new Error('no data'));
    await expect(text(response)).rejects.toThrow('aborted');
  });

  test("hands the reason of the controller's signal to the error handler", async () => {
    const signal = AbortSignal.abort(new Error('too slow'));
    const { get } = await start(engine, (res) => res.streamView('page', {}, { signal }));
    expect(await get()).toMatchObject({ status: 500, text: 'too slow' });
  });
});
