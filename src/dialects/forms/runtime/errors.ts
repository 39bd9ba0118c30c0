// Reads the `formErrors` option, which is data like the model, and finds the errors of a field.
import { escapeHtml } from '../../../engine/runtime/output/escape.js';
import type { RenderState } from '../../../engine/runtime/render/options.js';
import { now } from '../../../engine/runtime/values/deferred.js';
import { valueAt } from '../../../engine/runtime/values/keys.js';
import { member } from '../../../engine/runtime/values/members.js';
import { describe, isObject, toText, toTextOrEmpty } from '../../../engine/runtime/values/values.js';
import { fail } from '../../../engine/support/errors.js';
import type { Field } from './field.js';
import { joinPaths, stepsOf } from './paths.js';

/** An item of `#fields.detailedErrors()`. */
export class DetailedError {
  readonly fieldName: string;
  readonly global: boolean;

  constructor(
    field: string,
    readonly message: string,
    readonly code: string | null,
  ) {
    this.global = field === '';
    this.fieldName = field || '[global]';
  }

  toString(): string {
    return `${this.fieldName}:${this.message}`;
  }
}

const SEPARATOR = '\0';

/** One text for all spellings of a path: `a.b`, `a[b]`, `a['b']` and the keys `a`, `b`. */
function identity(keys: readonly string[]): string {
  return keys.filter((key) => key !== '').join(SEPARATOR);
}

function keysIn(path: string): string[] {
  return stepsOf(path).map(({ key }) => key);
}

function pathFrom(keys: readonly string[]): string {
  return keys.reduce((path, key) => joinPaths(path, /^[\p{L}_$][\p{L}\p{N}_$-]*$/u.test(key) ? key : `[${key}]`), '');
}

function refuse(object: string, value: unknown): never {
  const expected = 'a list of { field, message } or the issues of a validator';
  return fail('EVALUATION', `formErrors for ${describe(object)} must be ${expected}, but has ${describe(value)}`);
}

interface FieldMessage {
  readonly identity: string;
  readonly error: DetailedError;
}

function toEntry(object: string, given: unknown): FieldMessage {
  if (!isObject(given)) return refuse(object, given);
  const [path, code] = [member(given, 'path'), member(given, 'code')];
  const field = toTextOrEmpty(member(given, 'field') ?? (typeof path === 'string' ? path : ''));
  const keys =
    field === '' && Array.isArray(path)
      ? Array.from(path, (segment: unknown) => toText(isObject(segment) ? member(segment, 'key') : segment))
      : keysIn(field);
  const message = toTextOrEmpty(member(given, 'message'));
  const error = new DetailedError(field || pathFrom(keys), message, typeof code === 'string' ? code : null);
  return { identity: identity(keys), error };
}

export function givenErrors({ formErrors }: RenderState, object: string): unknown {
  return isObject(formErrors) ? valueAt(formErrors, object) : undefined;
}

/** A validator's result has no issues where the value was valid. zod's `safeParse` keeps them in `error`. */
function listOf(object: string, given: unknown): readonly unknown[] {
  const failure = isObject(given) ? (member(given, 'error') ?? given) : given;
  const list = (isObject(failure) && !Array.isArray(failure) ? member(failure, 'issues') : failure) ?? [];
  return Array.isArray(list) ? list : refuse(object, list);
}

/** The errors of one object. */
class ErrorList {
  readonly #byField = new Map<string, DetailedError[]>();

  constructor(readonly entries: readonly FieldMessage[]) {
    for (const entry of entries) {
      const others = this.#byField.get(entry.identity);
      if (others) others.push(entry.error);
      else this.#byField.set(entry.identity, [entry.error]);
    }
  }

  of(name: string): readonly DetailedError[] {
    if (this.entries.length === 0) return [];
    if (!name.endsWith('*')) return this.#byField.get(identity(keysIn(name))) ?? [];
    const start = identity(keysIn(name.slice(0, -1))) + (/[.[]\*$/.test(name) ? SEPARATOR : '');
    return this.entries.filter((entry) => entry.identity.startsWith(start)).map(({ error }) => error);
  }
}

/** Reads each object's errors once in a render. */
class ErrorLists {
  readonly #lists = new Map<string, ErrorList>();

  constructor(readonly render: RenderState) {}

  of(object: string): ErrorList {
    let list = this.#lists.get(object);
    if (!list) {
      const given = listOf(object, now(givenErrors(this.render, object)));
      this.#lists.set(object, (list = new ErrorList(Array.from(given, (error) => toEntry(object, error)))));
    }
    return list;
  }
}

/** In the order in which they were given. */
export function errorsOf(render: RenderState, { object, name }: Field): readonly DetailedError[] {
  return render.formErrors ? render.instance(ErrorLists).of(object).of(name) : [];
}

export function hasErrors(render: RenderState, field: Field): boolean {
  return errorsOf(render, field).length > 0;
}

export function errorMarkup(render: RenderState, field: Field, escaped: boolean): string {
  return errorsOf(render, field)
    .map(({ message }) => (escaped ? escapeHtml(message) : message))
    .join('<br />');
}
