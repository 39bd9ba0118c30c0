import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { applicationWith, CLI } from '../support/typescript.js';

const PAGE = `<!--/* @model import('../models.js').Page */-->
<h1>😀 <b th:text="\${order.totl}"></b></h1>
<p th:insert="~{parts :: note}"></p>
<p th:text="#{thanks}"></p>
`;

/** A project that has natleaf installed, and one mistake in `templates/page.html`. */
export function projectWithMistake() {
  const root = applicationWith({
    'models.ts': 'export interface Page {\n  order: { total: number; customer: string };\n}\n',
    'templates/page.html': PAGE,
    'templates/parts.html': '<hr>\n<i th:fragment="note">Note</i>\n',
    'templates/messages.properties': 'hello=Hello\nthanks=Thank you\n',
    'templates/feed.xml': '<feed th:txet="1"/>\n',
  });
  mkdirSync(join(root, 'node_modules/.bin'));
  symlinkSync(CLI, join(root, 'node_modules/.bin/natleaf'));
  return root;
}
