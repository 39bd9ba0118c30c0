// What Express and Fastify share: view names, content types, locales, links, the query and options.
import { describe, expect, test } from 'vitest';
import { Context, MemoryTemplateResolver, TemplateEngine } from '../../src/index.js';
import { FRAMEWORKS } from './servers.js';

const engine = new TemplateEngine({
  resolvers: [
    new MemoryTemplateResolver({
      'hello.html': '<p>[[${name}]]</p>',
      'list.html': '<h1 th:fragment="count">2</h1><p th:fragment="row" title="a,b">[[${name}]]</p><hr id="end">',
      'facts.html': "[(${#locale})] [(@{/a})] [[${param.q}]] [(${#dates.format(when, 'HH')})]",
      'locale.txt': '[(${#locale.toLanguageTag()})]',
      'notes.html': '<i th:fragment="first(a=1)">[[${a}]]</i><i th:fragment="second(b=2)">[[${b}]]</i>',
      'link.txt': '[(@{/a})]',
      'form.html': '<form th:object="${order}"><b th:errors="*{qty}"></b></form>',
      'feed.xml': '<a>🌱</a>',
      'gbk.xml': '<?xml version="1.0" encoding="GBK"?><a>中🌱</a>',
      'latin.html': '<meta charset="ISO-8859-1">é',
      'unknown.xml': '<?xml version="1.0" encoding="none"?><a/>',
      'logo.svg': '<svg/>',
      'data.json': '{}',
      'app.js': 'a()',
      'site.css': 'a{}',
      'raw.html': { source: '<b>', mode: 'RAW' },
      'empty.html': '',
    }),
  ],
});

describe.each(FRAMEWORKS)('%s', (_, start) => {
  async function fetchView(name, data?, options?) {
    const { get, errors } = await start(engine, (res) => res.view(name, data, options));
    return { ...(await get()), errors };
  }

  test('appends other templates and their parts', async () => {
    const append = ['notes :: second, first', 'hello'];
    const { get } = await start(engine, (res) => res.view('list :: count', { name: 'Ada' }, { append }));
    expect((await get()).text).toBe('<h1>2</h1><i>2</i><i>1</i><p>Ada</p>');
  });

  test.each([
    ['hello', '<p>&lt;Ada&gt;</p>'],
    ['empty', ''],
    ['list :: row', '<p title="a,b">&lt;Ada&gt;</p>'],
    ['list::count,#end', '<h1>2</h1><hr id="end">'],
    ["list :: #end, p[title='a,b']", '<hr id="end"><p title="a,b">&lt;Ada&gt;</p>'],
    ['notes :: first, second', '<i>1</i><i>2</i>'],
  ])('renders %s', async (name, text) => {
    expect(await fetchView(name, { name: '<Ada>' })).toMatchObject({ status: 200, text });
  });

  test.each([
    ['missing', 'TEMPLATE_NOT_FOUND'],
    ['constructor', 'TEMPLATE_NOT_FOUND'],
    [':: row', 'TEMPLATE_NOT_FOUND'],
    [['hello'], 'TEMPLATE_NOT_FOUND'],
    ['${name}', 'TEMPLATE_NOT_FOUND'],
    ['__${name}__', 'TEMPLATE_NOT_FOUND'],
    ['~{hello}', 'TEMPLATE_NOT_FOUND'],
    ['list :: ${part}', 'FRAGMENT_NOT_FOUND'],
    ['list :: row(name=${part})', 'FRAGMENT_NOT_FOUND'],
    // A selector from a request stays within its template.
    ['list :: row, notes :: first', 'SELECTOR_SYNTAX'],
    ['list ::', 'SELECTOR_SYNTAX'],
    ['list :: row,', 'SELECTOR_SYNTAX'],
    [`list :: ${'row,'.repeat(100)}row`, 'LIMIT'],
    ['unknown', 'ENCODING'],
  ])('hands the error handler the view %j as %s', async (name, code) => {
    const { status, text, headers } = await fetchView(name, { name: 'hello', part: 'row' });
    expect([status, text]).toEqual([500, code]);
    expect(headers['content-type'] ?? '').not.toMatch(/ml/);
  });

  test('lists the fragments when one selector matches nothing', async () => {
    expect((await fetchView('list :: count, rwo')).errors[0].message).toContain('Its fragments: count, row');
  });

  test.each(['../x', 'a/../../x', '..\\x', ' ../x :: p', 'x\0'])('keeps %j from any resolver', async (name) => {
    const credulous = new TemplateEngine({ resolvers: [{ resolve: () => '<p>secret</p>' }] });
    const { get } = await start(credulous, (res) => res.view(name));
    expect((await get()).text).toBe('FORBIDDEN');
  });

  test.each([
    ['hello', 'text/html'],
    ['feed', 'application/xml'],
    ['link', 'text/plain'],
    ['app', 'text/javascript'],
    ['site', 'text/css'],
    ['raw', 'text/plain'],
    ['logo.svg', 'image/svg+xml'],
    ['data.json', 'application/json'],
  ])('sends %s as %s', async (name, type) => {
    expect((await fetchView(name)).headers['content-type']).toBe(`${type}; charset=utf-8`);
  });

  const xml = (encoding, text) => `<?xml version="1.0" encoding="${encoding}"?><a>${text}</a>`;

  test.each([
    ['view', 'gbk', undefined, 'application/xml; charset=gbk', xml('GBK', '中&#x1f331;')],
    ['view', 'gbk', 'application/soap+xml', 'application/soap+xml; charset=gbk', xml('GBK', '中&#x1f331;')],
    ['view', 'gbk', 'text/xml; charset=utf-8', 'text/xml; charset=utf-8', xml('UTF-8', '中🌱')],
    ['view', 'feed', 'text/xml; charset="latin1"', 'text/xml; charset=iso-8859-1', xml('ISO-8859-1', '&#x1f331;')],
    ['view', 'latin', undefined, 'text/html; charset=iso-8859-1', '<meta charset="ISO-8859-1">é'],
    ['streamView', 'gbk', undefined, 'application/xml; charset=utf-8', xml('UTF-8', '中🌱')],
    ['streamView', 'gbk', 'text/xml; charset=gbk', 'text/xml; charset=utf-8', xml('UTF-8', '中🌱')],
  ])('%s of %s, with the type %s, has bytes that agree with %s', async (method, name, given, type, text) => {
    const { get } = await start(engine, (res) => (given ? res.header('content-type', given) : res)[method](name));
    const { headers, bytes } = await get();
    expect(headers['content-type']).toBe(type);
    expect(new TextDecoder(type.split('=')[1], { fatal: true }).decode(bytes)).toBe(text);
  });

  test('sends half of a character as U+FFFD', async () => {
    expect((await fetchView('hello', { name: '🌱'.slice(0, 1) })).text).toBe('<p>\ufffd</p>');
  });

  class Page {
    #name = 'Ada';
    get name() {
      return this.#name;
    }
  }

  test.each([
    ['a promise in an object', () => ({ name: Promise.resolve('Ada') })],
    ['a promise', () => Promise.resolve({ name: 'Ada' })],
    ['a Map', () => new Map([['name', 'Ada']])],
    ['a Context', () => new Context({}, { name: 'Ada' })],
    ['an instance', () => new Page()],
    ['a frozen object', () => Object.freeze({ name: 'Ada' })],
  ])('takes %s as data', async (_, data) => {
    expect((await fetchView('hello', data())).text).toBe('<p>Ada</p>');
  });

  test('hands on any rejection as an error, and leaves none unhandled', async () => {
    const { get } = await start(engine, (res, req) =>
      req.url === '/name'
        ? res.view('../x', { a: Promise.reject(new Error('a')) })
        : res.view('hello', Promise.reject()),
    );
    expect([(await get('/name')).text, (await get()).text]).toEqual(['FORBIDDEN', 'EXCEPTION']);
  });

  test('puts the data before the locals', async () => {
    const { get } = await start(engine, (res, req) => {
      res.locals = { name: 'local' };
      return res.view('hello', req.url === '/data' ? { name: 'data' } : undefined);
    });
    expect([(await get()).text, (await get('/data')).text]).toEqual(['<p>local</p>', '<p>data</p>']);
  });

  const when = new Date(0);

  test('takes options from the request, then the setup, then the controller', async () => {
    const own = { locale: 'fr', contextPath: '/own', query: { q: 'own' }, timeZone: 'UTC' };
    const handler = (res, req) =>
      req.url.includes('context')
        ? res.view('facts', new Context(own, { when }), { locale: 'it' })
        : res.view('facts', { when }, req.url.includes('own') ? own : { locale: undefined });
    const { get } = await start(engine, handler, { mount: '/shop', timeZone: (req) => req.headers['x-zone'] });
    const headers = { 'accept-language': 'de', 'x-zone': 'Asia/Tokyo' };
    expect((await get('/shop/x?q=a+%C3%A9&q[b]=c&%', { headers })).text).toBe('de /shop/a a é 09');
    expect((await get('/shop/own?q=a', { headers })).text).toBe('fr /own/a own 00');
    expect((await get('/shop/context', { headers })).text).toBe('it /own/a own 00');
  });

  test('never takes options from the data', async () => {
    const options = { locale: 'fr', contextPath: '/x', query: { q: 'x' }, timeZone: 'Asia/Tokyo', selectors: 'x' };
    const data = { when, ...options, options, settings: options, _locals: options, param: { q: 'x' }, signal: 1 };
    const { get } = await start(engine, (res) => res.view('facts', data), { timeZone: 'UTC' });
    expect((await get('/?q=1')).text).toBe('en /a 1 00');
  });

  test('passes form errors, and keeps the status', async () => {
    const formErrors = { order: [{ field: 'qty', message: 'Too few' }] };
    const { get } = await start(engine, (res) => res.status(422).view('form', { order: {} }, { formErrors }));
    expect(await get()).toMatchObject({ status: 422, text: '<form><b>Too few</b></form>' });
  });

  test.each([
    [{ mount: '/:shop' }, '/caf%C3%A9/x?y=/z', '/caf%C3%A9/a'],
    [{ mount: '/:shop' }, '/\\elsewhere/x', '/%5Celsewhere/a'],
    [{ mount: '/shop', contextPath: '/behind/proxy' }, '/shop/x', '/behind/proxy/a'],
    [{ mount: '/shop', contextPath: () => undefined }, '/shop/x', '/shop/a'],
  ])('with %j, a link on %s is %s', async (options, path, link) => {
    const { get } = await start(engine, (res) => res.view('link'), options);
    expect((await get(path)).text).toBe(link);
  });

  const fromQuery = { locales: ['en', 'de', 'fr'], locale: (req) => req.query.lang };

  test.each([
    [{ locales: ['en', 'de'] }, '/', 'de', 'Cookie, Accept-Language'],
    [{}, '/', 'de-AT', 'Cookie, Accept-Language'],
    [fromQuery, '/?lang=fr-CA', 'fr', 'Cookie, Accept-Language'],
    [fromQuery, '/?lang=../x', 'de', 'Cookie, Accept-Language'],
    [fromQuery, '/?lang=fr&lang=en', 'de', 'Cookie, Accept-Language'],
    [{ locales: ['fr'] }, '/', 'fr', 'Cookie'],
    [{ locale: 'it' }, '/', 'it', 'Cookie'],
  ])('with %j, %s is in %s and varies by %s', async (options, path, text, vary) => {
    const { get } = await start(engine, (res) => res.header('vary', 'Cookie').view('locale'), options);
    expect(await get(path, { headers: { 'accept-language': 'de-AT' } })).toMatchObject({ text, headers: { vary } });
  });

  test('hands on what the locale function throws', async () => {
    const { get } = await start(engine, (res) => res.view('hello'), { locale: () => JSON.parse('{') });
    expect((await get()).status).toBe(500);
  });

  test.each([
    [engine, { locals: ['en'] }, /no option 'locals'.*locales/],
    [engine, { locales: 'en' }, /must be a list/],
    [engine, { locales: ['en', 'no such'] }, /'no such' is not a locale/],
    [engine, { timeZone: 1 }, /string or a function/],
    [{}, {}, /must be a TemplateEngine/],
  ])('refuses wrong setup %#', async (given, options, message) => {
    await expect(start(given, () => {}, options)).rejects.toThrow(message);
  });
});
