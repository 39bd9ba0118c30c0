import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect } from 'vitest';
import type { CompletionItem, Diagnostic, Location, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { startServer } from './client.js';

export const PACKAGE = join(import.meta.dirname, '../..');

export type Editor = Awaited<ReturnType<typeof startServer>>;

export function save(root: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
}

/** One server for the tests of a file or a group, in a new folder with these files and the built package. */
export function serving(
  files: Record<string, string>,
  prepare?: (root: string) => { cli?: string; capabilities?: object } | void,
): Editor {
  const editor = {} as Editor;
  let started: Editor;
  beforeAll(async () => {
    const root = realpathSync(mkdtempSync(join(tmpdir(), 'natleaf-')));
    save(root, { 'package.json': '{ "type": "module" }', ...files });
    mkdirSync(join(root, 'node_modules'), { recursive: true });
    symlinkSync(PACKAGE, join(root, 'node_modules/natleaf'), 'junction');
    started = await startServer(root, prepare?.(root) ?? {});
    Object.setPrototypeOf(editor, started);
  });
  afterAll(async () => {
    expect(await started.stop()).toBe(0);
    rmSync(started.root, { recursive: true, force: true });
    expect(started.faults).toEqual([]);
    expect(started.messages.filter((message) => message.includes('met an error'))).toEqual([]);
  });
  return editor;
}

/** Types the text into the file, and asks about the place of its `‸`. */
export async function ask<T>(editor: Editor, method: string, file: string, marked: string, more = {}): Promise<T> {
  const lines = marked.slice(0, marked.indexOf('‸')).split(/\r\n|\n/);
  await editor.write(file, marked.replace('‸', ''));
  const position = { line: lines.length - 1, character: lines.at(-1)!.length };
  return editor.request(method, file, { position, ...more }) as Promise<T>;
}

export async function labelsAt(editor: Editor, file: string, marked: string): Promise<string[]> {
  return ((await ask<CompletionItem[] | null>(editor, 'completion', file, marked)) ?? []).map(({ label }) => label);
}

export function documentOf(editor: Editor, uri: string): TextDocument & { file: string } {
  const file = relative(editor.root, fileURLToPath(uri)).replaceAll('\\', '/');
  const text = editor.texts.get(file) ?? readFileSync(fileURLToPath(uri), 'utf8');
  return Object.assign(TextDocument.create(uri, '', 0, text), { file });
}

export function textAt(editor: Editor, file: string, range: Range): string {
  return documentOf(editor, editor.uriOf(file)).getText(range);
}

/** `file:line:column text`, counted from 1. */
export function places(editor: Editor, locations: Location[] | null): string[] {
  return (locations ?? []).map(({ uri, range }) => {
    const document = documentOf(editor, uri);
    return `${document.file}:${range.start.line + 1}:${range.start.character + 1} ${document.getText(range)}`.trim();
  });
}

/** Waits until the file has exactly these diagnostics, each as `rule underlined-text`. */
export async function expectDiagnostics(editor: Editor, file: string, expected: string[]): Promise<Diagnostic[]> {
  const summary = (all: Diagnostic[]) => all.map(({ code, range }) => `${code} ${textAt(editor, file, range)}`);
  const found = await editor.diagnostics(file, (all: Diagnostic[]) => all.length === expected.length);
  expect(summary(found)).toEqual(expected);
  return found;
}

export const MODEL = "<!--/* @model import('../models.js').Page */-->";

export const SHOP = {
  'tsconfig.json': '{ "compilerOptions": { "strict": true, "module": "nodenext", "lib": ["es2022"], "types": [] } }',
  'models.ts': `export interface Line { sku: string; qty: number }
export interface Order {
  /** The number on the invoice. */
  id: number;
  status: 'open' | 'sent';
  owner?: { name: string };
  lines: Line[];
  total(withTax: boolean): number;
}
export interface Page { title: string; order: Order; prices: Map<string, number> }
`,
  'templates/messages.properties': 'order.title=Your order\norder.total=Total: {0}\nonly.english=Hello\n',
  'templates/messages_de.properties': '# Deutsch\norder.title=Ihre Bestellung\norder.total=Summe: {0}\n',
  'templates/layout.html': `<html><body><h1 th:text="\${title}"></h1>
<main layout:fragment="content"></main><aside layout:fragment="side"></aside></body></html>`,
  'templates/parts/rows.html': `<tr th:fragment="row(line, tone='plain')" th:text="\${line.sku}"></tr>
<tr th:fragment="empty"></tr>`,
  'templates/components/card.html': '<section th:fragment="card(heading)">[[${heading}]]<ui:slot/></section>',
  'templates/components/forms/field.html': '<input th:fragment="field(name)" th:name="${name}">',
  'templates/order.html': `${MODEL}
<html layout:decorate="~{layout}"><body><main layout:fragment="content">
<ui:card th:heading="#{order.title}"><tr th:each="line : \${order.lines}" th:insert="~{parts/rows :: row(\${line})}"></tr></ui:card>
</main></body></html>`,
  'templates/page.html': '',
  'templates/feed.xml': '<feed/>',
};
