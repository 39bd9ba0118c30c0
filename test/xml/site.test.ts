import { cpSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { natleaf } from './command.js';

const PAGES = ['index.html', 'guide/sowing.html', 'guide/saving.html'];

test("the example site builds by its README's command, and its links lead somewhere", () => {
  const { root } = folderWith({});
  cpSync(join(import.meta.dirname, '../../examples/site'), root, { recursive: true });
  const [, command] = /^npx natleaf (.*) --out /m.exec(readFileSync(join(root, 'README.md'), 'utf8'))!;
  expect(natleaf(root, `${command} --out out --force`)).toMatchObject({ status: 0, err: '' });

  const [index, sowing, saving] = PAGES.map((page) => readFileSync(join(root, 'out', page), 'utf8'));
  expect(index).toContain('<li>Finish with <a href="./guide/saving.html">saving <em>your own</em> seed</a>.</li>');
  expect(sowing).toContain('<title>Sowing - Seed Library</title>');
  expect(sowing.match(/<a[^>]*aria-current.*/g)).toEqual([
    '<a href="../guide/sowing.html" aria-current="page">Sowing</a>',
  ]);
  expect(sowing).toContain('<h3>Indoors</h3>');
  expect(sowing).toContain('<td>Lettuce</td><td></td>');
  expect(saving).toContain('<pre>&lt;packet variety=&quot;Runner bean&quot;');

  for (const [number, html] of [index, sowing, saving].entries()) {
    const page = join(root, 'out', PAGES[number]);
    for (const [, path, id] of html.matchAll(/href="([^"#]*)#?([^"]*)"/g)) {
      const target = path ? join(dirname(page), path) : page;
      expect(existsSync(target), target).toBe(true);
      if (id) expect(readFileSync(target, 'utf8')).toContain(`id="${id}"`);
    }
  }
});
