// What XML forbids in each kind of markup. The compiler asks about a template's text, and a render about what it put together.
import { fail } from '../../support/errors.js';
import { forbiddenCharacterIn } from '../../support/xml-tokens.js';
import { isXmlName } from './attributes.js';
import { isXmlCharacter } from './escape.js';

export type Fault = readonly [index: number, reason: string];

export type MarkupKind = 'text' | 'attribute' | 'comment' | 'cdata' | 'instruction' | 'declaration' | 'doctype';

const PREDEFINED = ['amp', 'lt', 'gt', 'quot', 'apos'];
const SPACE = '[ \\t\\r\\n]';

function isDeclaration(text: string): boolean {
  const part = (name: string, value: string): string =>
    `(?:${SPACE}+${name}${SPACE}*=${SPACE}*(?:"${value}"|'${value}'))`;
  const parts = `${part('version', '1\\.\\d+')}${part('encoding', '[A-Za-z][\\w.-]*')}?${part('standalone', '(?:yes|no)')}?`;
  return new RegExp(`^<\\?xml${parts}${SPACE}*\\?>$`).test(text);
}

function referenceProblem(body: string | undefined): string | undefined {
  if (body === undefined || !/^#(?:\d+|x[\da-fA-F]+)$/.test(body))
    return body !== undefined && isXmlName(body) ? undefined : 'This & starts no reference. Write it as &amp;';
  const code = Number('0' + body.slice(1));
  return code <= 0x10ffff && isXmlCharacter(code) ? undefined : `&${body}; is a character that XML forbids`;
}

function faultInCharacters(text: string, isText: boolean): Fault | undefined {
  for (const { 0: mark, 1: body, index } of text.matchAll(/&(?:([^\s&;<]+);)?|<|\]\]>/g)) {
    if (mark === '<') return [index, 'This < starts no tag. Write it as &lt;'];
    if (mark === ']]>' && isText) return [index, ']]> cannot stand in text. Write it as ]]&gt;'];
    const problem = mark === ']]>' ? undefined : referenceProblem(body);
    if (problem) return [index, problem];
  }
  return undefined;
}

/** The text of a comment, a CDATA section or an attribute comes without its delimiters. */
export function faultIn(kind: MarkupKind, text: string): Fault | undefined {
  const forbidden = forbiddenCharacterIn(text);
  if (forbidden) return forbidden;
  switch (kind) {
    case 'text':
    case 'attribute':
      return faultInCharacters(text, kind === 'text');
    case 'comment': {
      const index = text.search(/-(?:-|$)/);
      return index < 0 ? undefined : [index, 'An XML comment cannot hold -- or end in -'];
    }
    case 'instruction': {
      const target = text.slice(2, -2).split(/[ \t\r\n]/, 1)[0]!;
      const isValid = isXmlName(target) && !/^xml$|:/i.test(target);
      return isValid ? undefined : [0, `'${target}' cannot be the name of a processing instruction`];
    }
    case 'declaration':
      return isDeclaration(text)
        ? undefined
        : [0, 'An XML declaration has version="1.0", and then may have encoding and standalone, in this order'];
    case 'doctype': {
      const literal = `${SPACE}+(?:"[^"]*"|'[^']*')`;
      const external = `(?:${SPACE}+(?:SYSTEM|PUBLIC${literal})${literal})?`;
      const name = new RegExp(`^<!DOCTYPE${SPACE}+([^\\s[>]+)${external}${SPACE}*(?:\\[[^]*\\]${SPACE}*)?>$`).exec(
        text,
      )?.[1];
      return name && isXmlName(name)
        ? undefined
        : [0, 'In XML, write <!DOCTYPE name>, <!DOCTYPE name SYSTEM "…"> or <!DOCTYPE name PUBLIC "…" "…">'];
    }
    case 'cdata':
      return undefined;
  }
}

/** The references that need a declaration. */
export function entitiesIn(text: string): { name: string; index: number }[] {
  return [...text.matchAll(/&([^\s#&;<]+);/g)]
    .map(({ 1: name, index }) => ({ name: name!, index }))
    .filter(({ name }) => !PREDEFINED.includes(name));
}

/** @helper */
export function refuseOutput(reason: string): never {
  return fail('INVALID_OUTPUT', reason);
}
