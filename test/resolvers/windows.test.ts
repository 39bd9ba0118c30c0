// Simulates what sets Windows apart: a file system that ignores case, and the backslash in paths.
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { FileTemplateResolver } from '../../src/resolvers/file.js';
import { SourceDocuments } from '../../src/tools/cli/transform/documents.js';
import { folderWith, request } from './folder.js';

const disk = vi.hoisted(() => ({ ignoresCase: false }));

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  const folding =
    (access) =>
    (path, ...rest) =>
      access(
        disk.ignoresCase ? path.replace(/[^/\\]*$/, (name) => (name.includes('.') ? name.toLowerCase() : name)) : path,
        ...rest,
      );
  return { ...fs, statSync: folding(fs.statSync), readFileSync: folding(fs.readFileSync) };
});

function bundlesOf(name, files) {
  const resolver = new FileTemplateResolver({ prefix: folderWith(files) });
  return { ...resolver.resolve(name, request()).messages().bundles };
}

test('where case is ignored, a template in another spelling has its messages', () => {
  disk.ignoresCase = true;
  onTestFinished(() => void (disk.ignoresCase = false));
  const files = { 'sub/f.html': '', 'sub/f.properties': 'k=1', 'sub/f_de.properties': 'k=2' };
  expect(bundlesOf('sub/F', files)).toEqual({ '': { k: '1' }, de: { k: '2' } });
});

test.runIf(process.platform === 'linux')("where case counts, a template does not get another's messages", () => {
  const files = { 'F.html': '', 'F.properties': 'k=1', 'f.properties': 'k=2', 'f_de.properties': 'k=3' };
  expect(bundlesOf('F', files)).toEqual({ '': { k: '1' } });
});

test.each([
  [{ exclude: ['a\\x.xml'] }, ['[d].xml', 'a/y.xml']],
  [{ exclude: ['.\\a\\'] }, ['[d].xml']],
  [{ include: ['a\\*.xml'] }, ['a/x.xml', 'a/y.xml']],
  [{ exclude: ['\\[d\\].xml'] }, ['a/x.xml', 'a/y.xml']],
])('on Windows, %j takes %j', (selection, expected) => {
  const folder = folderWith({ 'a/x.xml': '', 'a/y.xml': '', '[d].xml': '' });
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => platform.mockRestore());
  expect(new SourceDocuments(folder, join(folder, 'out'), [], selection).list()).toEqual(expected);
});
