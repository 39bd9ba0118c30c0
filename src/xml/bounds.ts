// Measures a document before it is parsed, so that one which would take the parser too long is refused at once.
import { checkDepth, refuse, type Input } from './input.js';
import { tokensOf, type Refusal } from '../engine/support/xml-tokens.js';

/** Entities and default attributes may add this many characters, or ten times the document if that is more. */
const FREE_EXPANSION = 1_000_000;
const MOST_AMPLIFICATION = 10;
const MOST_NESTED_ENTITIES = 32;
/** The parser compares each attribute with all before it. */
const MOST_ATTRIBUTES = 1000;

const ENTITY = /^<!ENTITY[ \t\r\n]+([^ \t\r\n%]+)[ \t\r\n]+(?:"([^"]*)"|'([^']*)')?/;
const WORD = /"[^"]*"|'[^']*'|[^ \t\r\n"']+/g;
const REFERENCE = /&(?!(?:lt|gt|amp|quot|apos);)([^#&;][^&;]*);/g;

/** What a piece of XML grows to. */
interface Extent {
  added: number;
  nodes: number;
  depth: number;
  nestedEntities: number;
}

export function checkBounds(input: Input): void {
  new Measurer(input).measure(input.text, []);
}

class Measurer {
  /** An external entity has no text. */
  readonly #entities = new Map<string, string | undefined>();
  readonly #extents = new Map<string, Extent>();
  readonly #attributeLists = new Map<string, { size: number; count: number; defaults: string[] }>();
  readonly #allowance: number;
  /** The piece of the document that is being measured. Errors inside an entity point at its use. */
  #at = 0;

  constructor(readonly input: Input) {
    const { length } = input.text;
    this.#allowance = Math.min(
      Math.max(FREE_EXPANSION, length * MOST_AMPLIFICATION),
      input.limits.templateSize - length,
    );
  }

  /** `entities` are those that led to this text, outermost first. */
  measure(text: string, entities: readonly string[]): Extent {
    const { input } = this;
    const extent = { added: 0, nodes: 0, depth: 0, nestedEntities: 0 };
    let depth = 0;
    const moveTo = (start: number): void => void (entities.length === 0 && (this.#at = start));
    const refuseSyntax: Refusal = (start, reason) => {
      moveTo(start);
      return refuse(input, this.#at, entities.length > 0 ? `in &${entities.at(-1)};, ${reason}` : reason);
    };
    const grow = (added: number, levels: number): void => {
      checkDepth(input, this.#at, (extent.depth = Math.max(extent.depth, depth + levels)));
      if ((extent.added += added) > this.#allowance)
        this.#exceed(`Entities and default attributes add more than ${this.#allowance} characters to the document`);
    };
    const count = (nodes: number): void => {
      const most = input.limits.documentNodes;
      if ((extent.nodes += nodes) > most)
        this.#exceed(`The document has more nodes than the documentNodes limit of ${most}`);
    };
    const expand = (piece: string, start?: number): void => {
      if (!piece.includes('&')) return;
      for (const { 1: name, index } of piece.matchAll(REFERENCE)) {
        if (start !== undefined) moveTo(start + index);
        const inner = this.#extentOf(name!, entities);
        extent.nestedEntities = Math.max(extent.nestedEntities, inner.nestedEntities);
        grow(inner.added, inner.depth);
        count(inner.nodes);
      }
    };

    for (const { kind, start, text: piece, name, parts } of tokensOf(text, refuseSyntax, entities.length > 0)) {
      moveTo(start);
      // An entity's text joins the text around it.
      if (kind !== 'close' && (kind !== 'text' || piece !== text)) count(1);
      if (kind === 'doctype') for (const declaration of parts) this.#declare(declaration);
      else if (kind === 'text') expand(piece, start);
      else if (kind === 'close') depth--;
      else if (kind === 'open' || kind === 'empty') {
        const list = this.#attributeLists.get(name);
        if (parts.length + (list?.count ?? 0) > MOST_ATTRIBUTES)
          this.#exceed(`<${name}> has more than ${MOST_ATTRIBUTES} attributes`);
        grow(list?.size ?? 0, 1);
        count(parts.length + (list?.count ?? 0));
        for (const value of list?.defaults ?? []) expand(value);
        expand(piece, start);
        if (kind === 'open') depth++;
      }
    }
    return extent;
  }

  #exceed(reason: string): never {
    return refuse(this.input, this.#at, reason, 'LIMIT');
  }

  #declare(declaration: string): void {
    const [, name, double, single] = ENTITY.exec(declaration) ?? [];
    if (name !== undefined && !this.#entities.has(name)) this.#entities.set(name, withCharacters(double ?? single));
    if (!declaration.startsWith('<!ATTLIST')) return;
    const [, element = '', ...words] = declaration.match(WORD)!;
    const list = this.#attributeLists.get(element) ?? { size: 0, count: 0, defaults: [] };
    this.#attributeLists.set(element, list);
    for (const word of words) {
      const isValue = /^["']/.test(word);
      list.size += isValue ? word.length : 1;
      if (isValue) list.count++;
      if (isValue && word.includes('&')) list.defaults.push(word);
    }
  }

  #extentOf(name: string, outer: readonly string[]): Extent {
    const known = this.#extents.get(name);
    if (outer.length + (known?.nestedEntities ?? 1) > MOST_NESTED_ENTITIES)
      this.#exceed(`Entities are nested more than ${MOST_NESTED_ENTITIES} deep`);
    if (known) return known;
    if (outer.includes(name)) refuse(this.input, this.#at, `&${name}; contains itself`);
    if (!this.#entities.has(name)) {
      const reason = `&${name}; is not declared in the document, and no DTD is read. Write the character itself`;
      refuse(this.input, this.#at, reason);
    }
    const text =
      this.#entities.get(name) ??
      refuse(this.input, this.#at, `&${name}; is an external entity, and those are never read`, 'FORBIDDEN');
    const { added, nodes, depth, nestedEntities } = this.measure(text, [...outer, name]);
    const extent = { added: added + text.length, nodes, depth, nestedEntities: nestedEntities + 1 };
    this.#extents.set(name, extent);
    return extent;
  }
}

/** Character references in an entity's value are replaced at once, so they can spell markup. */
function withCharacters(value: string | undefined): string | undefined {
  return value?.replace(/&#(x[\da-fA-F]+|\d+);/g, (_, digits: string) =>
    String.fromCodePoint(Math.min(Number(`0${digits}`), 0x10ffff)),
  );
}
