import { mkdirSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { FileTemplateResolver } from '../../src/resolvers/file.js';
import { folderWith, request, thrownBy } from './folder.js';

/** Each file holds its own name, unless it is given as [name, content]. */
function setUp(files, options = {}) {
  const folder = folderWith(Object.fromEntries(files.map((file) => (Array.isArray(file) ? file : [file, file]))));
  const resolver = new FileTemplateResolver({ ...options, prefix: folder + sep + (options.prefix ?? '') });
  return { folder, resolver, resolve: (name, overrides) => resolver.resolve(name, request(overrides)) };
}

afterEach(() => vi.useRealTimers());

describe('finding a file', () => {
  test.each([
    [['a.xml', 'a.html'], {}, 'a', 'a.html', 'HTML'],
    [['a.txt', 'a.xml'], {}, 'a', 'a.xml', 'XML'],
    [['a.svg', 'a.css'], {}, 'a', 'a.css', 'CSS'],
    [['a.html', 'a.xml'], {}, 'a.xml', 'a.xml', 'XML'],
    [['a.sql.txt'], {}, 'a.sql', 'a.sql.txt', 'TEXT'],
    [['a.tpl'], {}, 'a.tpl', 'a.tpl', undefined],
    [['a.html'], { mode: 'TEXT' }, 'a', 'a.html', 'TEXT'],
    [['a/b.html', 'a.html'], {}, 'a', 'a.html', 'HTML'],
    [['a/b.html'], {}, '/a/b', 'a/b.html', 'HTML'],
    [['a/b.html'], {}, 'a\\b', 'a/b.html', 'HTML'],
    [['a/b.html'], {}, './x/../a//b', 'a/b.html', 'HTML'],
    [['..a.html'], {}, '..a', '..a.html', 'HTML'],
    [['a.HTML'], {}, 'a', 'a.HTML', 'HTML'],
    [['d/a.Xml'], { suffix: '.xml' }, 'd/a', 'd/a.Xml', 'XML'],
    [['cafe\u0301 页.html'], {}, 'caf\u00e9 页', 'cafe\u0301 页.html', 'HTML'],
    [['a.html', 'a.xml'], { suffix: '.xml' }, 'a', 'a.xml', 'XML'],
    [['a.html'], { suffix: '.html', mode: 'XML' }, 'a.html', 'a.html', 'XML'],
    [['a.js'], { suffix: '.html', mode: 'HTML' }, 'a.js', 'a.js', 'JAVASCRIPT'],
    [['v/a.html'], { prefix: 'v' }, 'a', 'v/a.html', 'HTML'],
    [['v/mail-a.html'], { prefix: 'v/mail-' }, 'a', 'v/mail-a.html', 'HTML'],
    [['m/a.html'], { patterns: ['x', 'm/*'] }, '/m/a', 'm/a.html', 'HTML'],
    [['m/a.html'], { patterns: /^m\//g }, 'm/a', 'm/a.html', 'HTML'],
    [['a.html', 'a_fr.html', 'a_fr_FR.html'], { localized: true }, 'a', 'a_fr_FR.html', 'HTML'],
    [['a.html', 'a_fr.html', 'a_fr_CA.html'], { localized: true }, 'a.html', 'a_fr.html', 'HTML'],
    [['a.html', 'a_fr.html'], {}, 'a', 'a.html', 'HTML'],
  ])('%j with %o: %s', (files, options, name, source, mode) => {
    expect(setUp(files, options).resolve(name, { locale: 'fr-FR' })).toMatchObject({ source, mode });
  });

  test.each([
    [{}, 'm'],
    [{}, 'm/'],
    [{}, ''],
    [{}, 'a.html/b'],
    [{}, 'x'.repeat(5000)],
    [{ suffix: '.xml' }, 'a'],
    [{ patterns: 'm/*' }, 'a'],
    [{ patterns: 'm/*' }, 'm/../a'],
    [{ patterns: 'a*a' }, 'a'],
    [{ prefix: 'm/b' }, 'x/../a'],
  ])('has nothing, case %#', (options, name) => {
    expect(setUp(['a.html', 'm/b.html'], options).resolve(name)).toBeUndefined();
  });

  test('takes a file: URL', () => {
    const url = pathToFileURL(join(folderWith({ 'my views/a.html': 'A' }), 'my views'));
    for (const prefix of [url, url.href]) {
      expect(new FileTemplateResolver({ prefix }).resolve('a', request()).source).toBe('A');
    }
  });

  test('notes the paths tried, and leaves the locale unread', () => {
    const { folder, resolver } = setUp([]);
    const asked = Object.defineProperty(request(), 'locale', { get: () => expect.unreachable() });
    resolver.resolve('a', asked);
    const paths = ['a', 'a.html', 'a.xml', 'a.txt', 'a.js', 'a.css'].map((name) => join(folder, name));
    expect(asked.places).toEqual([...paths, expect.stringContaining('.svg')]);
  });

  test('refuses a file above the size limit', () => {
    const { resolve } = setUp([['a.html', '12345']]);
    expect(resolve('a', { maxSize: 5 }).source).toBe('12345');
    expect(thrownBy(() => resolve('a', { maxSize: 4 })).code).toBe('LIMIT');
  });

  test('reads logic only on request', () => {
    const files = ['a_fr.html', 'a.th.xml'];
    const logicWith = (options) => setUp(files, { localized: true, ...options }).resolve('a', { locale: 'fr' }).logic;
    expect(logicWith({})).toBeUndefined();
    expect(logicWith({ decoupledLogic: true })).toEqual({
      name: 'a.th.xml',
      file: expect.stringMatching(/a\.th\.xml$/),
      source: 'a.th.xml',
    });
  });

  test('applies its encoding to templates and messages', () => {
    const files = [
      ['a.html', Buffer.from('d6d0', 'hex')],
      ['a.properties', Buffer.from('6b3dd6d0', 'hex')],
    ];
    const template = setUp(files, { encoding: 'GBK' }).resolve('a');
    expect([template.source, template.messages().bundles[''].k]).toEqual(['中', '中']);
  });

  test.each([{ mode: 'html5' }, { prefix: 1 }, { suffix: 1 }, { patterns: [1] }, { encoding: 'none' }, 'views'])(
    'refuses the options %j',
    (options) => expect(() => new FileTemplateResolver(options)).toThrow(TypeError),
  );

  test('lists its templates', () => {
    const files = ['b.html', 'a/c.XML', 'b.th.xml', 'b.properties', 'logo.png', '.git/x.html', 'd.tpl'];
    const { folder, resolver } = setUp(files);
    symlinkSync(folder, join(folder, 'a/loop'));
    expect(resolver.list()).toEqual(['a/c.XML', 'b.html']);
    expect(resolver.pathOf('b')).toBe(join(folder, 'b.html'));
    expect(setUp(files, { suffix: '.tpl' }).resolver.list()).toEqual(['d.tpl']);
    expect(setUp(files, { patterns: 'a/*' }).resolver.list()).toEqual(['a/c.XML']);
  });
});

describe('the root', () => {
  function withSecret() {
    const setup = setUp(['t/a.html', 't-private/s.html'], { prefix: 't/', decoupledLogic: true });
    const link = (name, target = 't-private/s.html') =>
      symlinkSync(join(setup.folder, target), join(setup.folder, name));
    return { ...setup, link };
  }

  test.each([
    '../t-private/s',
    'x/../../t-private/s',
    '/../t-private/s',
    '..\\t-private\\s',
    '..',
    'a\0',
    'C:\\s',
    'c:/s',
    '\\\\h\\s',
  ])('is not left by %j', (name) => expect(thrownBy(() => withSecret().resolve(name)).code).toBe('FORBIDDEN'));

  test.skipIf(sep === '\\')('is where an absolute path starts', () => {
    const { folder, resolve } = withSecret();
    expect(resolve(join(folder, 't-private/s.html'))).toBeUndefined();
  });

  test.each([
    ['t/b.html', undefined, (resolve) => resolve('b')],
    ['t/d', 't-private', (resolve) => resolve('d/s')],
    ['t/a.th.xml', undefined, (resolve) => resolve('a')],
    ['t/a.properties', undefined, (resolve) => resolve('a').messages().bundles['']],
    ['t/messages_de.properties', undefined, (resolve) => resolve('a').sharedMessages().bundles.de],
  ])('is not left by the link %s', (name, target, read) => {
    const { link, resolve, resolver } = withSecret();
    link(name, target);
    expect(thrownBy(() => read(resolve)).code).toBe('FORBIDDEN');
    expect(resolver.list()).toEqual(['a.html']);
  });

  test('may be a link, and may hold links within itself', () => {
    const { folder, link } = withSecret();
    link('current', 't');
    link('t/b.html', 't/a.html');
    expect(new FileTemplateResolver({ prefix: join(folder, 'current') }).resolve('b', request()).source).toBe(
      't/a.html',
    );
  });
});

describe.each(['at once', 'long after the last edit'])('isFresh, %s,', (when) => {
  const write = (name, text) => (folder) => writeFileSync(join(folder, name), text);
  const files = ['a.html', 'a.th.xml', 'b.html', ['a.properties', 'k=1'], ['messages.properties', 'k=1']];
  const messages = (resolve) => resolve('a').messages();

  test.each([
    ['an edit of the same size', (resolve) => resolve('a'), write('a.html', 'A.html')],
    ['a deletion', (resolve) => resolve('a'), (folder) => rmSync(join(folder, 'a.html'))],
    ['edited logic', (resolve) => resolve('a'), write('a.th.xml', 'A.th.xml')],
    ['new logic', (resolve) => resolve('b'), write('b.th.xml', '')],
    ['a new localized file', (resolve) => resolve('b'), write('b_en.html', '')],
    ['an edited bundle', messages, write('a.properties', 'k=2')],
    ['a new bundle', messages, write('a_de.properties', '')],
    ['a new shared bundle', (resolve) => resolve('a').sharedMessages(), write('messages_de.properties', '')],
  ])('notices %s', (_, load, change) => {
    const { folder, resolve } = setUp(files, { localized: true, decoupledLogic: true });
    if (when !== 'at once') {
      for (const name of ['', 'a.html', 'a.th.xml', 'a.properties']) utimesSync(join(folder, name), 1, 1);
      vi.useFakeTimers({ now: Date.now() + 60_000 });
    }
    const loaded = load(resolve);
    if (loaded.bundles) expect(loaded.bundles[''].k).toBe('1');
    expect([loaded.isFresh(), loaded.isFresh()]).toEqual([true, true]);
    change(folder);
    expect([loaded.isFresh(), loaded.isFresh()]).toEqual([false, false]);
  });
});

describe('message files', () => {
  test('are those with a real locale', () => {
    const suffixes = [
      '',
      '_de',
      '_de_at',
      '_fil',
      '_zh_Hans_CN',
      '_es-419',
      '_iw',
      '_list',
      '_new',
      '_xq',
      '_add',
      's',
    ];
    const { folder, resolve } = setUp(['d/p.html', 'd/p_new.html', ...suffixes.map((s) => `d/p${s}.properties`)]);
    mkdirSync(join(folder, 'd/p_fr.properties'));
    const locales = Object.keys(resolve('d/p').messages().bundles).sort();
    expect(locales).toEqual(['', 'de', 'de_AT', 'es_419', 'fil', 'he', 'zh_Hans_CN']);
  });

  test('are shared from the root, and by the localized versions of a page', () => {
    const files = ['d/p_de.html', ['d/p.PROPERTIES', 'k=own'], ['messages_de.properties', 'k=shared']];
    const template = setUp(files, { localized: true }).resolve('d/p', { locale: 'de' });
    expect([template.messages().bundles[''].k, template.sharedMessages().bundles.de.k]).toEqual(['own', 'shared']);
  });

  test('break only the locale that asks for a broken one', () => {
    const { bundles } = setUp(['p.html', ['p.properties', 'k=1'], ['p_id.properties', '\nk=\\u1']])
      .resolve('p')
      .messages();
    expect(bundles[''].k).toBe('1');
    expect(thrownBy(() => bundles.id)).toMatchObject({ code: 'MESSAGE_SYNTAX', template: 'p_id.properties', line: 2 });
  });
});
