import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { Context, MemoryTemplateResolver, TemplateEngine } from '../../src/index.js';
import { loadSchema } from '../../src/xml/xsd/index.js';

const declaration = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>`;
const templates = {
  'rows.xml': `${declaration('GBK')}<表><行 th:each="row : \${rows}" th:text="\${row}"/></表>`,
  'late.xml': '<?xml version="1.0"?><r>[[${a}]]<![CDATA[[[${b}]]\n[[${c}]]]]></r>',
  'halves.txt': '[(${a})][(${b})]',
  'order.xml': `${declaration('GBK')}<order><!-- 茶 -->\n<quantity th:each="n : \${rows}" th:text="\${n}"/></order>`,
  'empty.txt': '',
};
const engine = new TemplateEngine({ resolvers: [new MemoryTemplateResolver(templates)], xml: 'exact' });

async function* slowly(rows) {
  for (const row of rows) yield await setImmediate(row);
}
const later = (value) => setImmediate().then(() => setImmediate(value));

describe.each([
  ['processToBytesAsync', async (...given) => Buffer.from(await engine.processToBytesAsync(...given))],
  ['streamBytes', (...given) => buffer(engine.streamBytes(...given))],
])('%s', (_, bytesOf) => {
  test('writes the declared encoding, with references for what that lacks', async () => {
    const bytes = await bytesOf('rows.xml', { rows: slowly(['茶', '🎁']) });
    expect(new TextDecoder('gbk').decode(bytes)).toBe(`${declaration('GBK')}<表><行>茶</行><行>&#x1f381;</行></表>`);
  });

  test.each([undefined, 'utf-8', 'utf-16', 'utf-16be', 'utf-32', 'gb18030'])(
    'agrees with processToBytes in %s',
    async (encoding) => {
      const rows = ['a', '🎁'.repeat(40_000), '茶'];
      const expected = engine.processToBytes('rows.xml', { rows }, { encoding });
      expect((await bytesOf('rows.xml', { rows: slowly(rows) }, { encoding })).equals(expected)).toBe(true);
    },
  );

  test('takes the encoding from a promised Context, and marks the byte order once', async () => {
    const context = new Context({ encoding: 'utf-16be' });
    context.setVariables({ a: '\ud83c', b: later('\udf81') });
    expect((await bytesOf('halves.txt', later(context))).toString('hex')).toBe('feffd83cdf81');
  });

  test('gives no bytes for no output', async () => {
    expect(await bytesOf('empty.txt')).toHaveLength(0);
  });

  test('refuses a character in a CDATA section that an earlier chunk opened', async () => {
    await expect(
      bytesOf('late.xml', { a: '🎁', b: later('茶'), c: later('茶🎁') }, { encoding: 'gbk' }),
    ).rejects.toMatchObject({
      code: 'ENCODING',
      reason: expect.stringContaining('in a CDATA section'),
      line: 2,
      column: 2,
    });
  });

  test.each([
    [{ a: 'x', b: '\ud83c' }, undefined, 'half of a character'],
    [{ a: 'x', b: 'y' }, 'klingon', 'not known'],
  ])('refuses %j in %s', async (model, encoding, reason) => {
    await expect(bytesOf('halves.txt', model, { encoding })).rejects.toThrow(reason);
  });
});

test('processToBytesAsync holds its output to a schema, and streamBytes refuses one', async () => {
  const schema = await loadSchema(join(import.meta.dirname, '../../docs/order.xsd'));
  expect(schema.validate(await engine.processToBytesAsync('order.xml', { rows: slowly([1, 2]) }, { schema }))).toEqual(
    [],
  );
  await expect(engine.processToBytesAsync('order.xml', { rows: slowly([1, '茶']) }, { schema })).rejects.toMatchObject({
    code: 'SCHEMA',
    line: 2,
    xpath: '/order/quantity[2]',
  });
  for (const model of [{}, Promise.resolve({})])
    expect(() => engine.streamBytes('order.xml', model, { schema })).toThrow('cannot take the option schema');
});

describe('streamBytes', () => {
  test.each([
    ['the reader leaves', '茶', (chunks) => chunks.next().then(() => chunks.return())],
    ['a character cannot be written', '\ud83c', (chunks) => expect(buffer(chunks)).rejects.toThrow()],
  ])('closes its source when %s', async (_, row, read) => {
    let isClosed = false;
    async function* rows() {
      try {
        for (let count = 0; count < 100_000; count++) yield row;
        expect.unreachable('The source was read to its end');
      } finally {
        isClosed = true;
      }
    }
    await read(engine.streamBytes('rows.xml', { rows: rows() }));
    expect(isClosed).toBe(true);
  });

  test('can be left while it waits for data', async () => {
    const chunks = engine.streamBytes('halves.txt', { a: 'x\ud83c', b: new Promise(() => {}) });
    expect([...(await chunks.next()).value]).toEqual([0x78]);
    const waiting = chunks.next();
    await chunks.return();
    expect(await waiting).toEqual({ done: true, value: undefined });
  });

  test('writes a GBK export that is larger than its heap', () => {
    const program = `
      import { MemoryTemplateResolver, TemplateEngine } from 'natleaf';
      const engine = new TemplateEngine({ resolvers: [new MemoryTemplateResolver(${JSON.stringify(templates)})], xml: 'exact' });
      async function* rows() {
        for (let id = 0; id < 20_000; id++) yield '茶' + String(id).padStart(2000, '0');
      }
      let size = 0;
      for await (const bytes of engine.streamBytes('rows.xml', { rows: rows() })) size += bytes.length;
      console.log(size);`;
    const size = execFileSync(process.execPath, ['--max-old-space-size=32', '--input-type=module', '-e', program], {
      cwd: join(import.meta.dirname, '../..'),
      encoding: 'utf8',
    });
    expect(Number(size)).toBe(declaration('GBK').length + 9 + 20_000 * 2011);
  }, 60_000);
});
