// The attributes of a tag whose names are known only while rendering. The compiler works out all other tags ahead.
import { fail } from './errors.js';
import type { Escape } from './escape.js';
import { NO_OP } from './fragment.js';
import { memo } from './memo.js';
import { disarmUrl, isUrlAttribute } from './urls.js';
import { describe, toText } from './values.js';

const NAME_START =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F\\u2C00-\\u2FEF' +
  '\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
let xmlName: RegExp | undefined;

export function isXmlName(name: string): boolean {
  xmlName ??= new RegExp(`^[:${NAME_START}][\\u0300-\\u036F:${NAME_START}.\\d\\xB7\\u203F\\u2040-]*$`, 'u');
  return xmlName.test(name);
}

interface AttributeName {
  /** What two names share when they mean one attribute. */
  readonly key: string;
  readonly holdsUrl: boolean;
}

function analyse(name: string, html: boolean): AttributeName {
  // HTML takes the names of client-side frameworks, such as @click and :class.
  const valid = html ? /^[^\s"'<>/=`&\p{Cc}\p{Cs}]+$/u.test(name) : isXmlName(name);
  if (!valid) fail('INVALID_OUTPUT', `${describe(name)} cannot be the name of an attribute`);
  return { key: html ? name.toLowerCase() : name, holdsUrl: isUrlAttribute(name) };
}

const htmlName = /* @__PURE__ */ memo((name) => analyse(name, true));
const xmlAttributeName = /* @__PURE__ */ memo((name) => analyse(name, false));

/** Fails for a name that would break the tag. */
export function attributeName(name: string, html: boolean): AttributeName {
  return html ? htmlName(name) : xmlAttributeName(name);
}

/** A value on its way into an attribute: text, null to remove it, or the no-op token. */
export function attributeText(value: unknown): unknown {
  if (typeof value === 'string' || value === NO_OP) return value;
  return value === null || value === undefined ? null : toText(value);
}

export interface TagAttribute {
  readonly space: string;
  readonly name: string;
  readonly key: string;
  /** The `=` and the opening quote for a new value. */
  readonly opening: string;
  readonly value: string;
  /** From the name to the closing quote. */
  readonly printed: string;
}

export function tagAttribute(
  space: string,
  name: string,
  key: string,
  opening: string,
  value: string,
  printed: string,
): TagAttribute {
  return { space, name, key, opening, value, printed };
}

export class Tag {
  constructor(
    readonly html: boolean,
    readonly escape: Escape,
    readonly attributes: TagAttribute[],
  ) {}
}

export function openTag(html: boolean, escape: Escape, attributes: readonly (TagAttribute | null)[]): Tag {
  return new Tag(
    html,
    escape,
    attributes.filter((attribute) => attribute !== null),
  );
}

export function copyTag(tag: Tag): Tag {
  return new Tag(tag.html, tag.escape, tag.attributes.slice());
}

function indexOfKey(tag: Tag, key: string): number {
  for (let index = 0; index < tag.attributes.length; index++) if (tag.attributes[index]!.key === key) return index;
  return -1;
}

function indexOfName(tag: Tag, name: string): number {
  return indexOfKey(tag, tag.html ? name.toLowerCase() : name);
}

export function getAttribute(tag: Tag, name: string): string | null {
  const index = indexOfName(tag, name);
  return index < 0 ? null : tag.attributes[index]!.value;
}

/** The value as it is written, with its character references. */
export function getEscapedAttribute(tag: Tag, name: string): string | null {
  const index = indexOfName(tag, name);
  return index < 0 ? null : tag.attributes[index]!.printed.replace(/^[^=]*(?:=\s*(["']?)([^]*)\1)?$/, '$2');
}

/** The next attribute moves up into the white space of the removed one. */
export function removeAttribute(tag: Tag, name: string): void {
  const index = indexOfName(tag, name);
  if (index < 0) return;
  const [removed] = tag.attributes.splice(index, 1);
  if (index < tag.attributes.length) tag.attributes[index] = { ...tag.attributes[index]!, space: removed!.space };
}

/**
 * Null removes the attribute. A new one takes the place of the attribute named `instead`, or goes last.
 * `trusted` says that a URL in the value has been dealt with, and `escaped` is the value as it is to be written.
 */
export function setAttribute(
  tag: Tag,
  name: string,
  given: string | null,
  trusted = false,
  instead: string | null = null,
  escaped: string | null = null,
): void {
  if (given === null) return removeAttribute(tag, name);
  const { key, holdsUrl } = attributeName(name, tag.html);
  const value = holdsUrl && !trusted ? disarmUrl(given) : given;
  let index = indexOfKey(tag, key);
  if (index < 0 && instead !== null) index = indexOfName(tag, instead);
  const old = index < 0 ? undefined : tag.attributes[index];
  const opening = old?.opening ?? '="';
  const written = value === given && escaped !== null ? escaped : tag.escape(value);
  const printed = name + opening + written + opening.charAt(opening.length - 1);
  tag.attributes[index < 0 ? tag.attributes.length : index] = tagAttribute(
    old?.space ?? ' ',
    name,
    key,
    opening,
    value,
    printed,
  );
}

export function printAttributes(tag: Tag): string {
  let printed = '';
  for (const attribute of tag.attributes) printed += attribute.space + attribute.printed;
  return printed;
}
