import { SymbolKind, type DocumentSymbol, type SymbolInformation } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { rangeOf, type Span } from '../documents.js';
import { entriesIn } from '../messages.js';
import { lex } from '../syntax/lexer.js';
import type { Tag } from '../syntax/outline.js';
import { nameSpan, type Page } from '../syntax/page.js';

interface Found {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly detail?: string;
  readonly nameSpan: Span;
  readonly whole: Span;
}

function elementSpan(tag: Tag): Span {
  return { start: tag.start, end: (tag.closedBy ?? tag).end };
}

function nested(document: TextDocument, found: readonly Found[]): DocumentSymbol[] {
  const top: DocumentSymbol[] = [];
  const open: { end: number; children: DocumentSymbol[] }[] = [];
  for (const { name, kind, detail, nameSpan, whole } of found.toSorted((a, b) => a.whole.start - b.whole.start)) {
    while (open.length > 0 && open.at(-1)!.end < whole.end) open.pop();
    const children: DocumentSymbol[] = [];
    const [range, selectionRange] = [rangeOf(document, whole), rangeOf(document, nameSpan)];
    (open.at(-1)?.children ?? top).push({ name, kind, detail, range, selectionRange, children });
    open.push({ end: whole.end, children });
  }
  return top;
}

/** The fragments that the template defines, and the components and messages that it uses. */
export function symbolsInTemplate(page: Page): DocumentSymbol[] {
  const fragments = page.names.map((named): Found => ({
    name: named.name,
    kind: SymbolKind.Function,
    detail: named.attribute.value.trim().slice(named.name.length).trim() || undefined,
    nameSpan: named,
    whole: elementSpan(named.tag),
  }));
  const components = page.outline.tags
    .filter((tag) => page.isCall(tag))
    .map((tag): Found => ({
      name: tag.name,
      kind: SymbolKind.Class,
      nameSpan: nameSpan(tag),
      whole: elementSpan(tag),
    }));
  const keys = page.expressions
    .flatMap(({ start, end }) => lex(page.text.slice(start, end), start).tokens)
    .filter(({ kind }) => kind === 'message')
    .map((key): Found => ({
      name: page.text.slice(key.start, key.end),
      kind: SymbolKind.Key,
      nameSpan: key,
      whole: key,
    }));
  return nested(page.document, [...fragments, ...components, ...keys]);
}

export function symbolsInMessages(document: TextDocument): DocumentSymbol[] {
  const entries = entriesIn(document.getText()).filter(({ key }) => key.trim() !== '');
  return nested(
    document,
    entries.map((entry) => ({
      name: entry.key,
      kind: SymbolKind.Key,
      detail: entry.value,
      nameSpan: entry,
      whole: entry,
    })),
  );
}

/** For an editor that cannot show symbols inside symbols. */
export function flattened(
  uri: string,
  symbols: readonly DocumentSymbol[],
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri, range } },
    ...flattened(uri, children, name),
  ]);
}
