import { setImmediate } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { Context, MemoryTemplateResolver, TemplateEngine } from '../../src/index.js';
import { FRAMEWORKS } from './servers.js';

const AMOUNT = '[[${#numbers.formatDecimal(-1234.5, 1, 2)}]]';
const DAY = "[[${#temporals.format(day, 'd MMMM yyyy')}]]|[[${#dates.format(day, 'd MMMM yyyy')}]]";
const GBK = '<?xml version="1.0" encoding="GBK"?>';
const PATTERN = '{0} {0,number,0.00} {1,date,long}';

const templates = {
  'values.xml': `<r><v>${AMOUNT}|${DAY}|[[\${#strings.toUpperCase('i')}]]</v><f th:insert="~{part.xml}"/></r>`,
  'part.xml': AMOUNT,
  'message.xml': "<r>[[#{due(-1234.5, ${day})}]]|[[${#messages.msg('due', -1234.5, day)}]]</r>",
  'page.html': AMOUNT,
  'rows.xml': `${GBK}<r><i th:each="row : \${rows}" th:text="\${row}"/></r>`,
  'rows.txt': '[# th:each="row : ${rows}"][(${row})][/]',
};
const messages = {
  '': { due: `Due ${PATTERN}` },
  de: { due: `Fällig ${PATTERN}` },
  sv: { due: `Förfaller ${PATTERN}` },
  ar: { due: `مستحق ${PATTERN}` },
};
const engineWith = (xml) => new TemplateEngine({ resolvers: [new MemoryTemplateResolver(templates)], messages, xml });
const engine = engineWith('exact');

const data = { day: new Date('2024-03-05T12:00:00Z') };
const from = (language) => ({ headers: { 'accept-language': language } });
const NEUTRAL = '<r><v>-1234.50|5 March 2024|5 March 2024|I</v><f>-1234.50</f></r>';
const GERMAN = '<r><v>-1234,50|5 März 2024|5 März 2024|I</v><f>-1234,50</f></r>';

describe.each(FRAMEWORKS)('%s', (framework, start) => {
  const serve = (handler, options = {}, own = engine) => start(own, handler, { timeZone: 'UTC', ...options });

  describe.each(framework === 'Fastify' ? ['view', 'streamView'] : ['render', 'view', 'streamView'])('%s', (method) => {
    test('sends the same exact XML to every client', async () => {
      const { get } = await serve((res) => res[method]('values.xml', data));
      for (const language of ['de-DE', 'sv-SE', 'ar-EG', 'tr', 'en'])
        expect((await get('/', from(language))).text).toBe(NEUTRAL);
    });

    test("chooses the client's messages, and keeps its locale out of their arguments", async () => {
      const { get } = await serve((res) => res[method]('message.xml', data));
      for (const [language, word] of [
        ['de-DE', 'Fällig'],
        ['sv-SE', 'Förfaller'],
        ['ar-EG', 'مستحق'],
      ]) {
        const message = `${word} -1,234.5 -1234.50 March 5, 2024`;
        expect(await get('/', from(language))).toMatchObject({
          text: `<r>${message}|${message}</r>`,
          headers: { vary: 'Accept-Language' },
        });
      }
    });

    test("follows the locale of the controller's Context", async () => {
      const context = new Context({ locale: 'de' });
      context.setVariables(data);
      const { get } = await serve((res) => res[method]('values.xml', context));
      expect((await get('/', from('ar-EG'))).text).toBe(GERMAN);
    });
  });

  test.each(['view', 'streamView'])("%s follows the controller's locale, in messages too", async (method) => {
    const { get } = await serve((res, req) => res[method](req.url.slice(1), data, { locale: 'de' }));
    expect((await get('/values.xml', from('sv-SE'))).text).toBe(GERMAN);
    expect((await get('/message.xml', from('sv-SE'))).text).toContain('Fällig -1.234,5 -1234,50 5. März 2024');
  });

  test.each([
    [{ locales: ['en', 'de'] }, NEUTRAL],
    [{ locales: ['de'] }, NEUTRAL],
    [{ locale: () => undefined }, NEUTRAL],
    [{ locale: 'de' }, GERMAN],
    [{ locale: () => 'de' }, GERMAN],
  ])('with the options %o', async (options, expected) => {
    const { get } = await serve((res) => res.view('values.xml', data), options);
    expect((await get('/', from('de'))).text).toBe(expected);
  });

  test('keeps the locale out of each part that a name selects', async () => {
    const { get } = await serve((res) => res.view('values.xml :: f, f', data));
    expect((await get('/', from('de'))).text).toBe('<f>-1234.50</f><f>-1234.50</f>');
  });

  test.each([
    ['page.html', 'exact'],
    ['part.xml', 'thymeleaf'],
  ])("formats %s for the client where xml is '%s'", async (name, xml) => {
    const { get } = await serve((res) => res.view(name), {}, engineWith(xml));
    expect((await get('/', from('de'))).text).toBe('-1234,50');
  });

  describe('the option encoding', () => {
    async function* slowly(rows) {
      for (const row of rows) yield await setImmediate(row);
    }
    async function answer(method, encoding, type, name, rows) {
      const { get } = await serve((res) =>
        (type ? res.header('content-type', type) : res)[method](name, { rows: slowly(rows) }, { encoding }),
      );
      return get();
    }

    test.each([
      ['streamView', 'declared', undefined, 'application/xml'],
      ['streamView', 'GBK', 'text/xml; charset=utf-8', 'text/xml'],
      ['view', 'GBK', 'text/xml; charset=utf-8', 'text/xml'],
    ])('makes %s send GBK when it is %s', async (method, encoding, given, type) => {
      const { bytes, headers } = await answer(method, encoding, given, 'rows.xml', ['茶', '🎁']);
      expect(headers['content-type']).toBe(`${type}; charset=gbk`);
      expect(new TextDecoder('gbk').decode(bytes)).toBe(`${GBK}<r><i>茶</i><i>&#x1f381;</i></r>`);
    });

    test.each([
      ['text/xml; charset=latin1', 'rows.xml', ['é', '茶']],
      ['text/plain; charset=utf-16be', 'rows.txt', ['\ud83c', '\udf81', '\ud83c']],
      ['text/plain; charset=gbk', 'rows.txt', []],
      [undefined, 'rows.txt', ['茶']],
    ])("'declared' gives streamView the bytes of view, with the type %s", async (type, name, rows) => {
      const { bytes, headers } = await answer('view', undefined, type, name, rows);
      expect(await answer('streamView', 'declared', type, name, rows)).toMatchObject({
        status: 200,
        bytes,
        headers: { 'content-type': headers['content-type'] },
      });
    });

    test.each(['view', 'streamView'])('fails %s before the first byte if it is unknown', async (method) => {
      expect(await answer(method, 'klingon', undefined, 'rows.xml', [])).toMatchObject({
        status: 500,
        text: 'ENCODING',
      });
    });

    test('aborts the stream at a later character that cannot be written', async () => {
      await expect(answer('streamView', 'gbk', undefined, 'rows.txt', [...'茶'.repeat(20), '🎁'])).rejects.toThrow(
        'aborted',
      );
    });

    test.runIf(framework !== 'Fastify')('must agree with headers that have been sent', async () => {
      const { get } = await serve((res, req) => {
        res.header('content-type', `text/xml; charset=${req.url.slice(1)}`).flushHeaders();
        res.streamView('rows.xml', { rows: ['茶'] }, { encoding: 'GBK' });
      });
      expect(new TextDecoder('gbk').decode((await get('/gbk')).bytes)).toBe(`${GBK}<r><i>茶</i></r>`);
      await expect(get('/utf-8')).rejects.toThrow();
    });
  });
});
