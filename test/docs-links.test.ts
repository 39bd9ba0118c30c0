// Every relative link in the Markdown pages leads to a file, and to a heading if it names one.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';

const project = join(import.meta.dirname, '..');
const markdown = new MarkdownIt();

const tokensOf = (page: string) => markdown.parse(readFileSync(join(project, page), 'utf8'), {});

function linksOf(page: string) {
  const inline = tokensOf(page).flatMap((token) => token.children ?? []);
  return inline.flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? []).map(String);
}

/** As GitHub makes them: "The option `schema`" gives `the-option-schema`. */
function anchorsOf(page: string) {
  const headings = tokensOf(page).filter((_, index, tokens) => tokens[index - 1]?.type === 'heading_open');
  const titles = headings.map((heading) => heading.children!.map(({ content }) => content).join(''));
  return titles.map((title) =>
    title
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function isBroken(link: string, page: string) {
  const [path, anchor] = decodeURI(link).split('#');
  const target = path ? join(dirname(page), path) : page;
  return !existsSync(join(project, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
}

const examples = readdirSync(join(project, 'examples'), { withFileTypes: true }).filter((entry) => entry.isDirectory());
const pages = ['.', 'docs', 'editors/vscode', ...examples.map(({ name }) => `examples/${name}`)]
  .flatMap((folder) => readdirSync(join(project, folder)).map((name) => join(folder, name)))
  .filter((name) => name.endsWith('.md'));

test.each(pages)('the links in %s resolve', (page) => {
  const relative = linksOf(page).filter((link) => !/^[a-z]+:/.test(link));
  expect(relative.filter((link) => isBroken(link, page))).toEqual([]);
});
