import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { MemoryTemplateResolver, TemplateEngine } from '../../src/index.js';
import { useNatleaf } from '../../src/integrations/express.js';
import { EXPRESSES, FRAMEWORKS, serve } from './servers.js';

const templates = { page: '<p>é[[${a}]][[${b}]]</p>', locale: '[[${#locale}]]', greeting: '[[#{hi}]]' };
const engine = new TemplateEngine({
  resolvers: [new MemoryTemplateResolver(templates)],
  messages: { no: { hi: 'Hei' } },
});

describe.each(EXPRESSES)('%s', (_, express) => {
  function natleafApp() {
    const app = express();
    useNatleaf(app, engine);
    return app;
  }

  test('a sub-app renders with the locals of both apps', async () => {
    const [app, sub, inner] = [natleafApp(), express(), express()];
    app.use('/sub', [sub]);
    sub.use(inner);
    app.locals.a = 1;
    sub.locals.b = 2;
    expect(await promisify(sub.render)('page')).toBe('<p>é12</p>');
    expect(await promisify(inner.render)('page', { b: 3 })).toBe('<p>é13</p>');
  });

  test('req.app.render works in a sub-app that was mounted first', async () => {
    const inner = express().use((req, res) => req.app.render('page', { a: 1 }, (error, text) => res.send(text)));
    const app = express().use(express().use(inner));
    useNatleaf(app, engine);
    expect((await (await serve(app)).get()).text).toBe('<p>é1</p>');
  });

  test('a sub-app keeps a View class of its own', async () => {
    class OwnView {
      path = 'own';
      render = (options, done) => done(null, 'own');
    }
    const sub = express().set('view', OwnView);
    natleafApp().use(sub);
    expect(await promisify(sub.render)('page')).toBe('own');
  });

  test('a stream follows flushHeaders, unless it cannot be right', async () => {
    const app = natleafApp().get('/:view/:charset', (req, res) => {
      res.setHeader('Content-Type', `text/html; charset=${req.params.charset}`).flushHeaders();
      res.streamView(req.params.view);
    });
    const { get } = await serve(app.set('env', 'test'));
    expect((await get('/page/utf-8')).text).toBe('<p>é</p>');
    await expect(get('/missing/utf-8')).rejects.toThrow();
    await expect(get('/page/iso-8859-1')).rejects.toThrow();
  });

  test('a replaced res.send gets a string, unless the page is not UTF-8', async () => {
    const app = natleafApp().get('/:charset', (req, res) => {
      const { send } = res;
      res.send = (body) => send.call(res, typeof body === 'string' ? `${body}!` : body);
      res.type(`text/html; charset=${req.params.charset}`).render('page');
    });
    const { get } = await serve(app);
    expect((await get('/utf-8')).text).toBe('<p>é</p>!');
    expect((await get('/iso-8859-1')).bytes.toString('latin1')).toBe('<p>é</p>');
  });
});

describe.each(FRAMEWORKS)('%s', (_, start) => {
  test.each([
    ['nb-NO', ['en', 'nn', 'no'], 'no'],
    ['nb-NO', ['en', 'no', 'nb'], 'nb'],
    ['nn', ['en', 'no'], 'no'],
    ['no', ['en', 'nb'], 'nb'],
  ])('%s among %j is %s', async (wanted, locales, found) => {
    const { get } = await start(engine, (response) => response.view('locale'), { locales });
    expect((await get('/', { headers: { 'accept-language': wanted } })).text).toBe(found);
  });

  test('a signal of null is none, as for the engine', async () => {
    const { get } = await start(engine, (response) => response.view('locale', {}, { locale: 'de', signal: null }));
    expect((await get()).text).toBe('de');
  });

  test('the signal is heard while the data is pending', async () => {
    const signal = AbortSignal.abort(new Error('too slow'));
    const { get } = await start(engine, (response) => response.view('page', new Promise(() => {}), { signal }));
    expect((await get()).text).toBe('too slow');
  });
});

test('nb-NO reads the messages of no', () => {
  expect(engine.process('greeting', {}, { locale: 'nb-NO' })).toBe('Hei');
});
