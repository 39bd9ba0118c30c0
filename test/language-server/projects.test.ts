import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ask, expectDiagnostics, labelsAt, MODEL, PACKAGE, places, save, serving, SHOP } from './support.js';

describe('several projects in one folder', () => {
  const NOISY = `import { writeSync } from 'node:fs';
console.log('by console'); process.stdout.write('by stream'); writeSync(1, 'by descriptor');
export default { root: 'views', globals: { site: 1 } };`;
  const editor = serving(
    {
      'noisy/natleaf.config.mjs': NOISY,
      'noisy/views/page.html': '',
      'broken/natleaf.config.js': 'throw new Error("no database");',
      'broken/templates/page.html': '',
      'rootless/natleaf.config.json': '{}',
      'rootless/index.html': '',
      'logic/templates/page.html': '<p id="a">x</p>',
      'logic/templates/page.th.xml': '<thlogic/>',
      'latin/natleaf.config.js': `import { FileTemplateResolver } from 'natleaf';
export default { messages: { '': { given: 'In code' } }, resolvers: [new FileTemplateResolver({ prefix: 'xml/', suffix: '.tpl', mode: 'XML' })] };`,
      'latin/xml/feed.tpl': '<a/>',
    },
    (root) => {
      for (const name of ['dialects', 'express'])
        cpSync(join(PACKAGE, 'examples', name), join(root, name), { recursive: true });
      symlinkSync(join(PACKAGE, 'node_modules/markdown-it'), join(root, 'node_modules/markdown-it'), 'junction');
      symlinkSync(join(PACKAGE, 'node_modules/lru-cache'), join(root, 'node_modules/lru-cache'), 'junction');
      symlinkSync(join(root, 'noisy'), join(root, 'link'), 'junction');
    },
  );

  test('what a configuration prints goes to stderr', async () => {
    expect(await labelsAt(editor, 'noisy/views/page.html', '[[${‸')).toContain('site');
    await expect.poll(() => editor.stderr).toMatch(/by console\s+by streamby descriptor/);
    expect(editor.faults).toEqual([]);
    await editor.close('noisy/views/page.html');
  });

  test('a file that the editor knows by a link', async () => {
    await editor.write('link/views/page.html', '<p th:iff="a">');
    await expectDiagnostics(editor, 'link/views/page.html', ['near-miss th:iff="a"']);
  });

  test('a configuration that throws is reported once, and read again when it is mended', async () => {
    const file = 'broken/templates/page.html';
    expect(await labelsAt(editor, file, '<p layout:decorate="~{page2}" th:‸>')).toContain('th:text');
    await editor.write(file, '<p layout:fragment="a">');
    await expectDiagnostics(editor, file, []);
    expect(editor.messages).toEqual([expect.stringMatching(/natleaf\.config\.js: no database/)]);
    save(editor.root, { 'broken/natleaf.config.js': 'export default { dialects: [] };' });
    await expectDiagnostics(editor, file, ['missing-dialect layout:fragment="a"']);
  });

  test('a configuration without a root does not make every file a template', async () => {
    expect(await labelsAt(editor, 'rootless/index.html', '<p th:‸>')).toEqual([]);
    expect(editor.messages.at(-1)).toContain('Cannot read templates');
  });

  test('decoupled logic', async () => {
    const file = 'logic/templates/page.th.xml';
    await editor.write(file, '<thlogic><attr sel="#a" th:text="${#strings.tirm(a)}"/></thlogic>');
    await expectDiagnostics(editor, file, ['unknown-utility tirm']);
    expect(await labelsAt(editor, file, '<thlogic><attr sel="#a" th:text="${#strings.‸')).toContain('trim');
  });

  test("a configured resolver's suffix and mode, and configured messages", async () => {
    await editor.write('latin/xml/feed.tpl', '<a><b></a>');
    await expectDiagnostics(editor, 'latin/xml/feed.tpl', ['syntax <b']);
    expect(await labelsAt(editor, 'latin/xml/feed.tpl', '<a><b th:text="#{‸')).toEqual(['given']);
  });

  test("a third party's dialect", async () => {
    const file = 'dialects/templates/pagination.html';
    const inPager = (text: string) =>
      `<!--/* @model { page: import('../pagination.js').Page } */-->\n<b pg:each="\${page}">${text}`;
    const directives = await labelsAt(editor, file, '<p ‸>');
    expect(directives).toEqual(expect.arrayContaining(['pg:each', 'hx:vals', 'th:text']));
    expect(directives).not.toContain('layout:decorate');
    expect(await ask(editor, 'hover', file, '<p pg:ea‸ch="${page}">')).toMatchObject({
      contents: { value: expect.stringMatching(/each link of a pager[^]*Precedence 200/) },
    });
    expect(await labelsAt(editor, file, inPager('[[${link.‸'))).toEqual(['number', 'current', 'afterGap']);
    expect(await labelsAt(editor, file, inPager('[[${#pages.‸'))).toEqual(['count']);
    expect(await labelsAt(editor, file, inPager('<a hx:vals="a=${page.‸'))).toEqual(['number', 'size', 'total']);
    expect(places(editor, await ask(editor, 'definition', file, inPager('[[${li‸nk}]]')))).toEqual([
      `${file}:2:4 pg:each`,
    ]);
    await editor.write(file, inPager('[[${link.numbr}]]'));
    await expectDiagnostics(editor, file, ['unknown-member numbr']);
  });

  test('the Express example', async () => {
    const file = 'express/views/seeds/list.html';
    const text = readFileSync(join(editor.root, file), 'utf8');
    await editor.write(file, text);
    await expectDiagnostics(editor, file, []);
    expect(await labelsAt(editor, file, text.replace('${seed.name}"', '${seed.‸'))).toContain('harvested');
  });
});

describe.each([
  // This is all that TypeScript 7 exports from its main entry.
  [
    'TypeScript has no language service',
    /7.0.0 has no language service.*typescript@6/,
    { 'package.json': '{ "name": "typescript" }', 'index.js': 'exports.version = "7.0.0";' },
  ],
  ['TypeScript is not installed', /is not installed.*typescript@6/, undefined],
  ["the package's types are missing", /prelude.d.ts is missing/, undefined],
])('where %s', (reason, notice, typescript) => {
  const editor = serving(SHOP, (root) => {
    if (typescript) return save(join(root, 'node_modules/typescript'), typescript);
    // A copy of the package, since this one has TypeScript beside it.
    const [copy, modules] = [join(root, 'alone'), join(PACKAGE, 'node_modules')];
    for (const part of ['package.json', 'dist'])
      cpSync(join(PACKAGE, part), join(copy, part), {
        recursive: true,
        filter: (path) => !/dist.(?:types|cjs|browser)/.test(path),
      });
    mkdirSync(join(copy, 'node_modules'));
    for (const name of readdirSync(modules).filter((name) => !/^(?:typescript$|\.)/.test(name)))
      symlinkSync(join(modules, name), join(copy, 'node_modules', name), 'junction');
    if (!reason.startsWith('TypeScript'))
      symlinkSync(join(modules, 'typescript'), join(root, 'node_modules/typescript'), 'junction');
    return { cli: join(copy, 'dist/cli.js') };
  });

  test('the rest works, and the server says so once', async () => {
    const file = 'templates/page.html';
    await editor.write(file, `${MODEL}[[\${order.nope}]] [[#{nope}]]`);
    await expectDiagnostics(editor, file, ['missing-message nope']);
    expect(await labelsAt(editor, file, `${MODEL}[[\${order.‸`)).toEqual([]);
    expect(await labelsAt(editor, file, `${MODEL}[[\${#strings.‸`)).toContain('capitalize');
    expect(await labelsAt(editor, file, `${MODEL}<p th:each="line : \${order.lines}">[[\${‸`)).toEqual(
      expect.arrayContaining(['line', 'lineStat', 'order']),
    );
    expect(editor.messages).toEqual([expect.stringMatching(notice)]);
  });
});

test('the command needs --stdio', () => {
  const { status, stderr } = spawnSync(process.execPath, [join(PACKAGE, 'dist/cli.js'), 'lsp'], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringContaining('Give --stdio')]);
});
