// The element that a `process` function changes.
import { getAttribute, removeAttribute, setAttribute, type Tag } from '../output/attributes.js';
import { toText, toTextOrEmpty } from '../values/values.js';
import type { ProcessedElement } from './api.js';
import { Invocation } from './invocation.js';

/** What a `process` function asked for, for the compiled code to carry out. */
export class Effects {
  before = '';
  after = '';
  body: string | null = null;
  removed = false;
  hidesTags = false;
  iteration: { readonly name: string; readonly statusName: string; readonly items: unknown } | null = null;

  constructor(
    readonly tag: Tag,
    readonly invocation: Invocation,
  ) {}
}

/** One is made for each call, and `#private` fields would make that slower. */
export class ElementHandle implements ProcessedElement {
  private readonly effects: Effects;
  private readonly block: unknown;

  constructor(
    readonly name: string,
    effects: Effects,
    block: unknown,
  ) {
    this.effects = effects;
    this.block = block;
  }

  get attributeNames(): string[] {
    return this.effects.tag.attributes.map((attribute) => attribute.name);
  }

  hasAttribute(name: string): boolean {
    return this.getAttribute(name) !== null;
  }

  getAttribute(name: string): string | null {
    return getAttribute(this.effects.tag, name);
  }

  setAttribute(name: string, value: unknown): void {
    setAttribute(this.effects.tag, name, value === null || value === undefined ? null : toText(value));
  }

  removeAttribute(name: string): void {
    removeAttribute(this.effects.tag, name);
  }

  setText(value: unknown): void {
    this.effects.body = this.effects.invocation.escape(value);
  }

  setMarkup(markup: string): void {
    this.effects.body = toTextOrEmpty(markup);
  }

  setVariable(name: string, value: unknown): void {
    this.effects.invocation.setVariable(name, value);
  }

  iterate(name: string, items: unknown, statusName = `${name}Stat`): void {
    this.effects.iteration = { name, statusName, items };
  }

  remove(): void {
    this.effects.removed = true;
  }

  removeTags(): void {
    this.effects.hidesTags = true;
  }

  insertBefore(markup: string): void {
    this.effects.before += toTextOrEmpty(markup);
  }

  insertAfter(markup: string): void {
    this.effects.after += toTextOrEmpty(markup);
  }

  renderBody(): string {
    return this.effects.body ?? Invocation.renderBlock(this.effects.invocation, this.block);
  }
}
