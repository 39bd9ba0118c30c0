/** A part of a document in which a character reference would not be read as one. */
export interface LiteralSpan {
  readonly end: number;
  readonly start: number;
  /** For a message: "a comment". */
  readonly what: string;
}

const RAW_TEXT = /^(?:script|style|xmp|iframe|noembed|noframes|plaintext)$/i;
const TEXT_ONLY = /^(?:title|textarea)$/i;
const SECTIONS = [
  ['<!--', '-->', 'a comment'],
  ['<![CDATA[', ']]>', 'a CDATA section'],
  ['<?', '?>', 'a processing instruction'],
] as const;

/** The spans of rendered markup, in order. All that lies between them is text or an attribute's value. */
export function* literalSpans(text: string, isHtml: boolean): Generator<LiteralSpan> {
  const opening = isHtml ? /<[!?]|<\/?[a-z]/gi : /<[^\s<]|&[^\s#&;<]+;/g;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const start = match.index;
    const section = SECTIONS.find(([open]) => text.startsWith(open, start));
    if (section) {
      const close = isHtml && section[0] === '<?' ? '>' : section[1];
      opening.lastIndex = after(text, close, start + 2);
      yield { start, end: opening.lastIndex, what: section[2] };
    } else if (match[0].startsWith('&')) {
      yield { start, end: opening.lastIndex, what: 'a name' };
    } else if (match[0] === '<!') {
      opening.lastIndex = yield* declarationSpans(text, start);
    } else {
      opening.lastIndex = yield* elementSpans(text, start, isHtml);
    }
  }
}

function after(text: string, close: string, from: number): number {
  const at = text.indexOf(close, from);
  return at < 0 ? text.length : at + close.length;
}

function search(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

/** A DOCTYPE up to its internal subset, or one declaration of that subset. Returns where it ends. */
function* declarationSpans(text: string, start: number): Generator<LiteralSpan, number> {
  const what = 'a document type declaration';
  const takesReferences = /<!(?:ATTLIST|ENTITY\s+(?:%\s+)?[^\s>]+\s+["'])/y;
  takesReferences.lastIndex = start;
  const hasValues = takesReferences.test(text);
  for (let at = start; ;) {
    const stop = search(text, /["'>[]/g, at);
    const quote = text.charAt(stop);
    const end = quote === '"' || quote === "'" ? after(text, quote, stop + 1) : stop;
    yield { start: at, end: hasValues ? stop : end, what };
    if (end === stop) return end;
    at = end;
  }
}

/** A tag's names and, in HTML, the raw text after it. Returns where markup can start again. */
function* elementSpans(text: string, start: number, isHtml: boolean): Generator<LiteralSpan, number> {
  let at = start;
  for (;;) {
    const stop = search(text, /[=>]/g, at);
    yield { start: at, end: stop, what: 'a name' };
    at = stop;
    if (text[stop] !== '=') break;
    const value = search(text, /[^ \t\r\n\f]/g, stop + 1);
    const quote = text.charAt(value);
    at = quote === '"' || quote === "'" ? after(text, quote, value + 1) : search(text, /[ \t\r\n\f>]/g, value);
  }
  const name = isHtml ? text.slice(start + 1, search(text, /[\s/>]/g, start + 1)) : '';
  const isRaw = RAW_TEXT.test(name);
  if (!isRaw && !(TEXT_ONLY.test(name) && text[at - 1] !== '/')) return at;
  const end = search(text, new RegExp(`</${name}[\\s/>]`, 'gi'), at);
  if (isRaw) yield { start: at, end, what: `a <${name}> element` };
  return end;
}
