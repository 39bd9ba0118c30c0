// The attributes of an element while its processors change them.
import { isLiteral } from '../../ir/analysis.js';
import {
  and,
  array,
  branch,
  call,
  concat,
  constant,
  escapeParts,
  FALSE,
  flattened,
  literal,
  not,
  NULL,
  or,
  output,
  text,
  TRUE,
  when,
  withPlace,
} from '../../ir/builders.js';
import type { Expr, IrNode } from '../../ir/ir.js';
import type { Attribute } from '../../markup/tree.js';
import * as runtime from '../../runtime/output/attributes.js';
import type { Escape } from '../../runtime/output/escape.js';
import { declarationsIn, declaredBy, namesIn } from '../../runtime/output/namespaces.js';
import type { Position } from '../../support/source.js';

export interface TagHost {
  readonly html: boolean;
  readonly escape: Escape;
  decode(written: string): string;
  /** Holds a value that has no side effect, if it turns out to be needed. */
  remember(value: Expr): Expr;
  /** Evaluates a value here. */
  hold(value: Expr): Expr;
  run(effect: Expr): void;
}

/** All of its expressions are cheap to repeat. */
export interface Change {
  /** Whether anything changes. */
  readonly when: Expr;
  /** Whether the attribute is there afterwards. */
  readonly present: Expr;
  readonly value: Expr;
  readonly escaped: Expr | undefined;
  /** Whether a script URL in the value has been dealt with. */
  readonly trusted: boolean;
  /** The attribute whose place a new one takes, and which goes in any case. */
  readonly instead: string | undefined;
  readonly at: Position;
}

/** What the template spells out stays a string, since most of it is only ever copied. */
type Text = Expr | string;

interface Slot {
  name: Text;
  key: string;
  readonly opening: string;
  space: Text;
  present: Expr;
  value: () => Expr;
  escaped: Text;
  /** From the name to the opening quote, and the closing one. */
  start: Text;
  end: Text;
  /** All three together. */
  printed: Text;
  at: Position | undefined;
}

/**
 * A tag whose attribute names are all known. It follows the rules of `runtime/output/attributes.ts`, but on expressions, so
 * that only the values are left for the render. One name may have several slots, of which one at most is present.
 */
export class KnownTag {
  #slots: Slot[];

  constructor(
    readonly host: TagHost,
    attributes: readonly Attribute[],
  ) {
    this.#slots = attributes.map(({ space, name, operator, quote, value }) => ({
      name,
      key: this.#key(name),
      opening: (operator || '=') + (quote || '"'),
      space,
      present: TRUE,
      value: () => literal(host.decode(value)),
      escaped: value,
      start: name + operator + quote,
      end: quote,
      printed: name + operator + quote + value + quote,
      at: undefined,
    }));
  }

  value(name: string): Expr {
    return this.#named(name).reduce((other, slot) => when(slot.present, slot.value(), other), NULL);
  }

  escapedValue(name: string): Expr {
    return this.#named(name).reduce((other, slot) => when(slot.present, slot.escaped, other), NULL);
  }

  remove(name: string, test: Expr): void {
    const slots = this.#named(name);
    for (let index = 0; index < slots.length; index++) this.#drop(slots[index]!, test);
  }

  set(name: string, change: Change): void {
    const existing = this.#named(name);
    const isNew = this.host.remember(
      and(change.when, change.present, not(or(...existing.map((slot) => slot.present)))),
    );
    for (const slot of existing) {
      this.#write(slot, name, change, change.when);
      this.#drop(slot, and(change.when, not(change.present)));
    }
    const replaced = change.instead === undefined ? undefined : this.#named(change.instead)[0];
    if (replaced) {
      this.#write(replaced, name, change, TRUE);
      this.#drop(replaced, not(isNew));
    } else if (!isLiteral(isNew, false)) {
      const slot = {
        name: NULL,
        key: '',
        opening: '="',
        space: ' ',
        present: isNew,
        value: () => NULL,
        escaped: NULL,
        start: NULL,
        end: NULL,
        printed: NULL,
        at: change.at,
      };
      this.#write(slot, name, change, TRUE);
      this.#slots.push(slot);
    }
  }

  /** The element's name, then each attribute's or null. */
  names(element: string | Expr): Expr {
    return array([element, ...this.#slots.map((slot) => when(slot.present, slot.name, null))]);
  }

  /** The name, or null, and the value of each attribute that declares a namespace. Undefined where there is none. */
  declarations(): Expr | undefined {
    const slots = this.#slots.filter(({ key }) => declaredBy(key) !== undefined);
    if (slots.length === 0) return undefined;
    return array(slots.flatMap((slot) => [when(slot.present, slot.name, null), slot.value()]));
  }

  /** The attributes, between two texts. */
  print(before: string, after: string): IrNode[] {
    const lists: IrNode[][] = [];
    for (let index = 0; index < this.#slots.length; index++) {
      const { present, space, printed, at } = this.#slots[index]!;
      if (present === TRUE && typeof space === 'string' && typeof printed === 'string') before += space + printed;
      else {
        const nodes = branch(present, output(concat(space, printed)));
        lists.push(text(before), at ? nodes.map((node) => withPlace(node, at)) : nodes);
        before = '';
      }
    }
    if (lists.length === 0) return text(before + after);
    lists.push(text(before + after));
    return flattened(lists);
  }

  /** The same attributes, for changes by names that only the render knows. */
  open(): ListedTag {
    const attributes = this.#slots.map(({ present, space, name, key, opening, value, escaped, start, end }) => {
      return when(
        present,
        call(runtime.tagAttribute, [space, name, key, opening, value(), escaped, concat(space, start), end], {
          pure: true,
        }),
        null,
      );
    });
    return new ListedTag(
      this.host,
      call(runtime.openTag, [this.host.html, constant(this.host.escape), array(attributes)]),
    );
  }

  #key(name: string): string {
    return runtime.attributeKey(name, this.host.html);
  }

  #named(name: string): Slot[] {
    const key = this.#key(name);
    return this.#slots.filter((slot) => slot.key === key);
  }

  #write(slot: Slot, name: string, change: Change, test: Expr): void {
    const escaped = change.escaped ?? escapeParts(this.host.escape, change.value);
    const before = slot.value;
    slot.key = this.#key(name);
    slot.name = when(test, name, slot.name);
    slot.value = () => when(test, change.value, before());
    slot.escaped = when(test, escaped, slot.escaped);
    slot.start = when(test, name + slot.opening, slot.start);
    slot.end = when(test, slot.opening.at(-1)!, slot.end);
    slot.printed = when(test, concat(name, slot.opening, escaped, slot.opening.at(-1)!), slot.printed);
    slot.at = change.at;
  }

  /** The next attribute that is present moves up into the white space of the dropped one. */
  #drop(slot: Slot, test: Expr): void {
    const slots = this.#slots;
    const place = slots.indexOf(slot);
    if (isLiteral(test, true) && isLiteral(slot.present, true) && isLiteral(slots[place + 1]?.present ?? TRUE, true)) {
      if (place + 1 < slots.length) slots[place + 1]!.space = slot.space;
      slot.present = FALSE;
      return void slots.splice(place, 1);
    }
    let vacant = this.host.remember(and(slot.present, test));
    for (const later of slots.slice(place + 1)) {
      if (isLiteral(vacant, false)) break;
      later.space = this.host.remember(when(vacant, slot.space, later.space));
      vacant = isLiteral(later.present, true) ? FALSE : this.host.remember(and(vacant, not(later.present)));
    }
    slot.present = this.host.remember(and(slot.present, not(test)));
    if (isLiteral(slot.present, false)) this.#slots = this.#slots.filter((other) => other !== slot);
  }
}

/** A tag that is a list while rendering. */
export class ListedTag {
  readonly list: Expr;

  constructor(
    readonly host: TagHost,
    list: Expr,
  ) {
    this.list = host.hold(list);
  }

  value(name: string | Expr): Expr {
    return this.host.hold(call(runtime.getAttribute, [this.list, name]));
  }

  escapedValue(name: string | Expr): Expr {
    return this.host.hold(call(runtime.getEscapedAttribute, [this.list, name]));
  }

  remove(name: string | Expr, test: Expr): void {
    this.host.run(when(test, call(runtime.removeAttribute, [this.list, name]), null));
  }

  set(name: string | Expr, { when: test, present, value, trusted, instead, escaped }: Change): void {
    const args = [this.list, name, when(present, value, null), trusted, instead ?? null, escaped ?? null];
    this.host.run(when(test, call(runtime.setAttribute, args), null));
    if (instead !== undefined) this.remove(instead, TRUE);
  }

  names(element: string | Expr): Expr {
    return call(namesIn, [element, this.list]);
  }

  declarations(): Expr {
    return call(declarationsIn, [this.list]);
  }

  print(before: string, after: string): IrNode[] {
    return output(concat(before, call(runtime.printAttributes, [this.list], { type: 'string' }), after));
  }

  /** For each round of a loop, which must not see the changes of the round before. */
  copy(test: Expr): ListedTag {
    return new ListedTag(this.host, when(test, call(runtime.copyTag, [this.list]), this.list));
  }
}
