// Semantic tokens: the colours of expressions, which an HTML grammar shows as plain strings and text.
import { SemanticTokensBuilder, type SemanticTokens, type SemanticTokensLegend } from 'vscode-languageserver';
import { lex, type Token, type TokenKind } from '../syntax/lexer.js';
import type { Expression, Page } from '../syntax/page.js';

/** Only the protocol's standard types, for which themes have colours. */
const TYPES: Readonly<Record<TokenKind, string>> = {
  delimiter: 'macro',
  variable: 'variable',
  property: 'property',
  method: 'method',
  object: 'namespace',
  string: 'string',
  number: 'number',
  keyword: 'keyword',
  operator: 'operator',
  message: 'enumMember',
  fragment: 'function',
};

export const LEGEND: SemanticTokensLegend = { tokenTypes: Object.values(TYPES), tokenModifiers: [] };

function tokensOf(page: Page, expression: Expression): Token[] {
  const { start, end } = expression;
  const { tokens } = lex(page.text.slice(start, end), start);
  if (expression.attribute) {
    const isText = page
      .matchesOf(expression.tag, expression.attribute)
      .every(({ processor }) => processor.takes === 'text');
    return isText ? [] : tokens;
  }
  const brackets = (from: number): Token => ({ kind: 'delimiter', start: from, end: from + 2 });
  return [brackets(start - 2), ...tokens, ...(expression.isComplete ? [brackets(end)] : [])];
}

export function semanticTokens(page: Page): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { kind, start, end } of page.expressions.flatMap((expression) => tokensOf(page, expression))) {
    // Not every editor takes a token that has several lines.
    for (const { 0: part, index } of page.text.slice(start, end).matchAll(/[^\r\n]+/g)) {
      const { line, character } = page.document.positionAt(start + index);
      builder.push(line, character, part.length, LEGEND.tokenTypes.indexOf(TYPES[kind]), 0);
    }
  }
  return { data: builder.build().data };
}
