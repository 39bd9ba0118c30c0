import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith } from '../support/folder.js';

const DIST = join(import.meta.dirname, '../../dist');
const COMPILE = [join(DIST, 'cli.js'), 'compile', 'templates', '--out'];

test('--watch follows every input, and keeps the last good module', { timeout: 180_000 }, async () => {
  const config = (more: string) => `
    import { FileTemplateResolver } from '${pathToFileURL(join(DIST, 'index.js'))}';
    import { word } from './word.mjs';
    export default { globals: { word, ${more} }, resolvers: [new FileTemplateResolver({ prefix: 'more/' })] };`;
  const { root, write } = folderWith({
    'templates/a.html': '[[${+}]]',
    'more/deep/m.html': '[[#{m}]]',
    'more/messages.properties': 'm=m',
    'word.mjs': "export const word = 'w';",
    'config.mjs': config(''),
  });
  const child = spawn(process.execPath, [...COMPILE, 'views.mjs', '--watch', '--config', 'config.mjs'], { cwd: root });
  onTestFinished(() => void child.kill());
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (text) => (stdout += text));
  child.stderr.on('data', (text) => (stderr += text));
  const out = join(root, 'views.mjs');
  const after = async (change: () => void) => {
    stdout = stderr = '';
    change();
    await vi.waitFor(() => expect(stdout, stderr).toContain('Watching'), { timeout: 30_000 });
    return existsSync(out) ? readFileSync(out, 'utf8') : undefined;
  };

  expect(await after(() => {})).toBeUndefined();
  expect(await after(() => write('templates/a.html', 'EDITED [[#{k}]]'))).toContain('EDITED');
  expect(await after(() => write('templates/a_de.properties', 'k=MESSAGE'))).toContain('MESSAGE');
  expect(await after(() => write('more/messages.properties', 'm=SHARED'))).toContain('SHARED');
  expect(await after(() => write('templates/new/b.html', 'ADDED'))).toContain('ADDED');
  const good = await after(() => write('config.mjs', config("more: 'CONFIGURED'")));
  expect(good).toContain('CONFIGURED');
  expect(await after(() => write('word.mjs', 'export const = ;'))).toBe(good);
  await vi.waitFor(() => expect(stderr).toContain('Cannot load config.mjs'));
  expect(await after(() => write('word.mjs', "export const word = 'IMPORTED';"))).toContain('IMPORTED');
  const last = await after(() => rmSync(join(root, 'templates/new/b.html')));
  expect(last).not.toContain('ADDED');
  expect(await after(() => write('config.mjs', 'process.exit(3)'))).toBe(last);
  expect(await after(() => write('config.mjs', config("more: 'AGAIN'")))).toContain('AGAIN');
});

test.each([
  ['{ "type": "commonjs" }', 'out/views.js', true],
  ['{}', 'views.js', true],
  ['{ "type": "module" }', 'out/views.js', false],
  ['{}', 'views.mjs', false],
])('with the package.json %s, %s is written, and .mjs is advised: %s', (manifest, out, isAdvised) => {
  const { root } = folderWith({ 'package.json': manifest, 'templates/a.html': 'a' });
  const { status, stderr } = spawnSync(process.execPath, [...COMPILE, out], { cwd: root, encoding: 'utf8' });
  expect([status, existsSync(join(root, out))]).toEqual([0, true]);
  expect(stderr).toEqual(isAdvised ? expect.stringContaining(`use --out ${out.replace('.js', '.mjs')}`) : '');
});
