import iconv from 'iconv-lite';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith } from '../resolvers/folder.js';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const LIBRARY = new URL('../../dist/index.js', import.meta.url).href;

const FILES = {
  'hi.txt': '[(${user.name})]',
  'd.json': '{"user": {"name": "Zoë"}}',
  'd.yaml': 'user:\n  name: Yan',
  'd.properties': 'user.name=Pia',
  'bad.json': '{\n"a": }',
  'bad.html': '<p>\n<b th:text="${a.b}"></b>',
  'zdy.XML': '<a zdy:attr="b=${none}"/>',
  'v/frag.html': '<b th:fragment="f" th:text="#{k}"></b>',
  'v/messages.properties': 'k=plain',
  'v/messages_de.properties': 'k=deutsch',
  'v/page.html': '<p th:replace="~{frag :: f}"></p>',
  'v/sub/page.html': '<p th:replace="~{/frag :: f}"></p>',
  'v/layout.html': '<main layout:fragment="m"></main>!',
  'v/content.html': '<main layout:decorate="~{layout}" layout:fragment="m">own</main>',
  'frag.html': '[[#{k}]]<p th:replace="~{frag.html :: f}"></p>',
  'plain.html': '<p>x</p>',
  'plain.th.xml': '<thlogic><attr sel="p" th:text="1 + 1"/></thlogic>',
  'gbk.html': iconv.encode('<meta charset="gbk">中文[[${a}]]', 'gbk'),
  'gbk.txt': iconv.encode('中文', 'gbk'),
  'globals.mjs': 'export default { globals: { user: { name: "Gil" } } };',
  'resolver.mjs': `import { FileTemplateResolver } from '${LIBRARY}';
    export default { resolvers: [new FileTemplateResolver({ prefix: './', mode: 'RAW' })] };`,
  'empty.mjs': '',
  'out.txt': 'old',
};

function natleaf(line, { cwd = folderWith(FILES), input } = {}) {
  const result = spawnSync(process.execPath, [CLI, ...line.split(' ').filter(Boolean)], { cwd, input });
  return { status: result.status, bytes: result.stdout, out: String(result.stdout), err: String(result.stderr) };
}

test.each([
  ['hi.txt --data d.json', 'Zoë'],
  ['hi.txt --data d.json -d d.yaml', 'Yan'],
  ['hi.txt --data d.properties', 'Pia'],
  ['hi.txt --data -', 'Ida'],
  ['hi.txt --set user.name=a=b --data d.json', 'a=b'],
  ['hi.txt --config globals.mjs', 'Gil'],
  ['hi.txt --config resolver.mjs', '[(${user.name})]'],
  ['zdy.XML', '<a b=""/>'],
  ['v/content.html', '<main>own</main>!'],
  ['v/page.html --locale de_AT', '<b>deutsch</b>'],
  ['v/sub/page.html --root v --locale en', '<b>plain</b>'],
  ['frag.html --root v --locale en', 'plain<b>plain</b>'],
  ['plain.html', '<p>2</p>'],
  ['gbk.txt --input-encoding gbk', '中文'],
  ['gbk.html --encoding utf-8', '<meta charset="UTF-8">中文'],
])('render %s', (line, out) => {
  expect(natleaf(`render ${line}`, { input: '{"user": {"name": "Ida"}}' })).toMatchObject({ status: 0, err: '', out });
});

test('a page is written in the encoding that it declares', () => {
  expect(iconv.decode(natleaf('render gbk.html --set a=😀').bytes, 'gbk')).toBe('<meta charset="gbk">中文&#x1f600;');
});

test.each([
  ['', 2, 'Name a command'],
  ['rendre', 2, '"rendre" is not a command'],
  ['render', 2, 'Name a template file'],
  ['render hi.txt d.json', 2, 'Name one template file'],
  ['render hi.txt --dta x', 2, '--dta'],
  ['render hi.txt --locale 1', 2, 'language tag'],
  ['render hi.txt --encoding none', 2, '"none" is not known'],
  ['render hi.txt --out ./hi.txt', 2, 'overwrite'],
  ['render none.html', 1, 'Cannot read none.html: no such file'],
  ['render v', 1, 'not a file'],
  ['render hi.txt --root none', 1, 'Cannot read none'],
  ['render hi.txt --data v', 1, 'it is a folder'],
  ['render hi.txt --data bad.json', 1, 'bad.json:2:6'],
  ['render hi.txt --config empty.mjs', 1, 'default export'],
  ['render plain.html --out v', 1, 'Cannot write v'],
  ['render bad.html', 1, 'bad.html:2:'],
  ['render gbk.txt', 1, '--input-encoding'],
])('natleaf %s fails', (line, status, message) => {
  const result = natleaf(line);
  expect(result).toMatchObject({ status, out: '', err: expect.stringContaining(message) });
  expect(result.err).not.toMatch(/\.js:\d+/);
});

test.each([
  ['--help', /render +Render/],
  ['render --help', /--data FILE/],
  ['--version', /^\d+\.\d+\.\d+\S*\n$/],
])('natleaf %s', (line, pattern) => {
  expect(natleaf(line)).toMatchObject({ status: 0, out: expect.stringMatching(pattern) });
});

test('--out is written only after a successful render', () => {
  const cwd = folderWith(FILES);
  expect(natleaf('render bad.html --out out.txt', { cwd }).status).toBe(1);
  expect(readFileSync(join(cwd, 'out.txt'), 'utf8')).toBe('old');
  expect(natleaf('render plain.html --out new/a.html', { cwd })).toMatchObject({ status: 0, out: '' });
  expect(readdirSync(join(cwd, 'new'))).toEqual(['a.html']);
});

test.skipIf(process.platform === 'win32')('links are followed, and permissions stay', () => {
  const cwd = folderWith(FILES);
  chmodSync(join(cwd, 'out.txt'), 0o600);
  symlinkSync('out.txt', join(cwd, 'link'));
  symlinkSync('../hi.txt', join(cwd, 'v/hi.txt'));
  expect(natleaf('render v/hi.txt --data d.json --out link', { cwd }).err).toBe('');
  expect(readFileSync(join(cwd, 'out.txt'), 'utf8')).toBe('Zoë');
  expect(lstatSync(join(cwd, 'link')).isSymbolicLink()).toBe(true);
  expect(statSync(join(cwd, 'out.txt')).mode & 0o777).toBe(0o600);
});

test('a reader may stop early', async () => {
  const cwd = folderWith({ 'long.txt': 'line\n'.repeat(500_000) });
  const child = spawn(process.execPath, [CLI, 'render', 'long.txt'], { cwd });
  let err = '';
  child.stderr.on('data', (chunk) => (err += chunk));
  child.stdout.once('data', () => child.stdout.destroy());
  const [status] = await once(child, 'close');
  expect({ status, err }).toEqual({ status: 0, err: '' });
});
