import { join, relative } from 'node:path';
import { expect, test, vi } from 'vitest';
import { MemoryTemplateResolver, TemplateEngine } from '../../src/index.js';
import { outcomeOf } from '../support/cases.js';
import { folderWith } from '../support/folder.js';

test.each([
  ['from the working directory', (root: string) => root, (root: string, path: string) => relative(root, path)],
  ['whole, outside it', (root: string) => join(root, 'elsewhere'), (_: string, path: string) => path],
])("an error gives its file's path %s", async (_, directory, shown) => {
  const { root } = folderWith({ 'views/page.html': '<p th:insert="~{a/row}"/>', 'views/a/row.html': '[[${1 / 0}]]' });
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(directory(root));
  const error = await outcomeOf(() => new TemplateEngine({ root: join(root, 'views') }).process('page'));
  cwd.mockRestore();
  const [row, page] = ['views/a/row.html', 'views/page.html'].map((file) => shown(root, join(root, file)));
  expect(error).toMatchObject({ template: 'a/row', file: row });
  expect(error.message).toContain(`  at ${row}:1:1\n`);
  expect(error.message).toContain(`  from ${page}:1:4`);
});

test('a large cache.max takes no memory until it is used', () => {
  const taken = () => process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
  const before = taken();
  const engine = new TemplateEngine({
    resolvers: [new MemoryTemplateResolver({ a: 'a' })],
    cache: { max: 1e7, ttl: 1e6 },
  });
  expect(engine.process('a')).toBe('a');
  expect(taken() - before).toBeLessThan(40e6);
});
