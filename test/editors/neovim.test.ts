// Types into the Neovim on PATH, whose whole configuration is the one that docs/editors.md shows for its version.
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { PACKAGE } from '../support/typescript.js';
import { projectWithMistake } from './project.js';

function setUpFromDocs() {
  const docs = readFileSync(join(PACKAGE, 'docs/editors.md'), 'utf8');
  const [, major, minor] = /v(\d+)\.(\d+)/.exec(execFileSync('nvim', ['--version'], { encoding: 'utf8' }))!.map(Number);
  const heading = major > 0 || minor >= 11 ? '### Neovim 0.11' : '### Neovim 0.7';
  return /^```lua\n(.*?)^```/ms.exec(docs.slice(docs.indexOf(heading)))![1];
}

async function openInNeovim(file: string, cwd = projectWithMistake()) {
  const { root: home } = folderWith({ 'nvim/init.lua': setUpFromDocs() });
  const socket = join(home, 'socket');
  const folders = ['CONFIG', 'DATA', 'STATE', 'CACHE'].map((kind) => [`XDG_${kind}_HOME`, home]);
  const env = { ...process.env, ...Object.fromEntries(folders) };
  const editor = spawn('nvim', ['--headless', '-n', '--listen', socket, file], { cwd, env, stdio: 'ignore' });
  const closed = once(editor, 'close');
  onTestFinished(async () => void (editor.kill(), await closed));
  await expect.poll(() => existsSync(socket)).toBe(true);

  const remote = async (...args: string[]) => {
    const options = { env, timeout: 20_000 };
    const said = await promisify(execFile)('nvim', ['--clean', '--headless', '--server', socket, ...args], options);
    // Which of the two depends on the version.
    return said.stdout + said.stderr;
  };
  const value = async (expression: string) => JSON.parse(await remote('--remote-expr', `json_encode(${expression})`));
  return {
    cwd,
    value,
    type: (keys: string) => remote('--remote-send', keys),
    shows: (expression: string) => expect.poll(() => value(expression)),
  };
}

/** The text that each diagnostic underlines, and its message. */
const DIAGNOSTICS = `map(luaeval('vim.diagnostic.get(0)'), {_, d -> [getline(d.lnum + 1)[d.col : d.end_col - 1], d.message]})`;
const MISTAKE = [['totl', expect.stringContaining("Did you mean 'total'?")]];

test('a mistake is underlined, and follows the unsaved text', async () => {
  const { type, shows } = await openInNeovim('templates/page.html');
  await shows(DIAGNOSTICS).toEqual(MISTAKE);
  await type(':%s/totl/total/<CR>');
  await shows(DIAGNOSTICS).toEqual([]);
  await type(':%s/:: note/:: ntoe/<CR>');
  await shows(DIAGNOSTICS).toEqual([['ntoe', expect.stringContaining("'note'")]]);
});

test('a model that is saved updates its template', async () => {
  const { cwd, shows } = await openInNeovim('templates/page.html');
  await shows(DIAGNOSTICS).toEqual(MISTAKE);
  writeFileSync(join(cwd, 'models.ts'), 'export interface Page { order: { totl: number } }');
  await shows(DIAGNOSTICS).toEqual([]);
});

test('XML templates and message files share the one server', async () => {
  const { type, shows, value } = await openInNeovim('templates/feed.xml');
  await shows(DIAGNOSTICS).toEqual([[expect.stringContaining('th:txet'), expect.stringContaining('th:text')]]);
  await type(':edit templates/messages.properties<CR>:2delete<CR>:hide edit templates/page.html<CR>');
  await shows(DIAGNOSTICS).toContainEqual(['thanks', expect.stringContaining("'thanks'")]);
  expect(await value(`luaeval('#(vim.lsp.get_clients or vim.lsp.get_active_clients)()')`)).toBe(1);
});

test('a folder without natleaf gets no server and no error', async () => {
  const { shows, value } = await openInNeovim('page.html', folderWith({ 'page.html': '<p></p>' }).root);
  await shows('&filetype').toBe('html');
  expect(
    await value(`[execute('messages'), luaeval('#(vim.lsp.get_clients or vim.lsp.get_active_clients)()')]`),
  ).toEqual(['', 0]);
});

test('completion, in an expression that is not closed', async () => {
  const { type, shows } = await openInNeovim('templates/page.html');
  await shows(DIAGNOSTICS).toEqual(MISTAKE);
  await type('Go<lt>p th:text="${order.<C-X><C-O>');
  await shows(`map(complete_info().items, 'v:val.word')`).toEqual(expect.arrayContaining(['customer', 'total']));
  await type('<Esc>S<lt>p th:text="${order.cu<C-X><C-O>');
  await shows(`getline('.')`).toBe('<p th:text="${order.customer');
});

test.each([
  ['note', 'parts.html', 2],
  ['thanks', 'messages.properties', 2],
  ['order', 'models.ts', 2],
])('going to the definition of %s opens %s', async (word, file, line) => {
  const { type, shows } = await openInNeovim('templates/page.html');
  await shows(DIAGNOSTICS).toEqual(MISTAKE);
  await type(`/${word}<CR><C-]>`);
  await shows(`[expand('%:t'), line('.')]`).toEqual([file, line]);
});

test('hover shows a type, and a quick fix mends the mistake', async () => {
  const { type, shows } = await openInNeovim('templates/page.html');
  await shows(DIAGNOSTICS).toEqual(MISTAKE);
  await type('/order<CR>:lua vim.lsp.buf.hover()<CR>');
  await shows(`join(getbufline(winbufnr(2), 1, '$'))`).toContain('customer: string');
  // In place of the prompt, which would block the calls of this test.
  await type(':lua vim.ui.select = function(items, _, choose) choose(items[1], 1) end<CR>');
  await type('/totl<CR>:lua vim.lsp.buf.code_action()<CR>');
  await shows('getline(2)').toBe('<h1>😀 <b th:text="${order.total}"></b></h1>');
});
