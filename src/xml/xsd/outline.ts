// The elements of an invalid document. libxml2 names a node by a path such as `/*/*[2]`, which tells neither a reader
// which element is meant, nor where it starts in the text.
import { loadSaxes } from '../../engine/support/libraries.js';

export interface Outlined {
  readonly name: string;
  readonly parent: Outlined | undefined;
  /** Of the `<`. The document itself has none. */
  readonly offset: number | undefined;
  readonly line: number;
  /** Where its name ends. */
  readonly column: number;
  /** Among the siblings of its name, from 1. */
  readonly position: number;
  /** By name, and all of them under `*`. */
  readonly children: Map<string, Outlined[]>;
  /** The names as written, by libxml2's form `{namespace}name`. */
  readonly attributes: Map<string, string>;
}

function outlined(place: Omit<Outlined, 'children' | 'attributes'>): Outlined {
  return { ...place, children: new Map(), attributes: new Map() };
}

export class ElementOutline {
  readonly #root = outlined({ name: '', parent: undefined, offset: undefined, line: 1, column: 0, position: 1 });
  readonly #all: Outlined[] = [];

  constructor(text: string) {
    const parser = new (loadSaxes().SaxesParser)({ xmlns: true });
    let open = this.#root;
    // libxml2 has reported what is malformed.
    parser.on('error', () => {});
    parser.on('opentagstart', ({ name }) => {
      const parent = open;
      const { line, column } = parser;
      const offset = text.lastIndexOf(`<${name}`, parser.position - 1);
      const position = (parent.children.get(name)?.length ?? 0) + 1;
      // A line break after the name has been read already.
      this.#all.push((open = outlined({ name, parent, offset, position, column, line: column ? line : line - 1 })));
      for (const key of [name, '*']) if (!parent.children.get(key)?.push(open)) parent.children.set(key, [open]);
    });
    parser.on('opentag', ({ attributes }) => {
      for (const { uri, local, name } of Object.values(attributes)) open.attributes.set(`{${uri}}${local}`, name);
    });
    parser.on('closetag', () => (open = open.parent ?? open));
    parser.write(text);
  }

  /** The last element on one of libxml2's paths. */
  atPath(path: string): Outlined {
    let element = this.#root;
    for (const [, name, position = 1] of path.matchAll(/\/([^/[]+)(?:\[(\d+)\])?/g)) {
      const child = element.children.get(name!)?.[Number(position) - 1];
      if (!child) break;
      element = child;
    }
    return element;
  }

  /** The last element that starts before a place. Without a column, the place is the end of the line. */
  before(line: number, column: number): Outlined {
    const isBefore = (element: Outlined): boolean =>
      element.line < line || (element.line === line && element.column <= (column || Infinity));
    return this.#all.findLast(isBefore) ?? this.#root;
  }

  /** With the names that the document uses: `/order/item[2]/@id`. */
  pathOf(element: Outlined, attribute: string | undefined): string {
    let path = attribute === undefined ? '' : `/@${element.attributes.get(attribute) ?? attribute}`;
    for (let step = element; step.parent; step = step.parent)
      path = `/${step.name}${step.parent.children.get(step.name)!.length > 1 ? `[${step.position}]` : ''}${path}`;
    return path || '/';
  }
}
