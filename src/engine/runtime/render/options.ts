import type { TemplateMode } from '../../support/modes.js';
import type { Schema } from './schema.js';

/** Bounds on size and depth. Passing one is a `TemplateError` with the code `LIMIT`. */
export interface Limits {
  /** Characters in one template, and bytes in its file. Default: 16 MB. */
  templateSize: number;
  /** How deep elements may nest. Default: 1,000. */
  elementDepth: number;
  /** How deep brackets and steps may nest in an expression. Default: 200. */
  expressionDepth: number;
  /** How deep fragments may insert one another. Default: 200. */
  fragmentDepth: number;
  /** Items from `#numbers.sequence`. Default: 10 million. */
  sequenceLength: number;
  /** Characters from `process`, and from any padding or repeat. A stream has no bound. Default: 256 MB. */
  outputSize: number;
  /** Elements, attributes, texts and comments in a document that `parseXml` reads. Default: 2 million. */
  documentNodes?: number;
}

export const DEFAULT_LIMITS: Readonly<Required<Limits>> = {
  templateSize: 16 * 1024 * 1024,
  elementDepth: 1000,
  expressionDepth: 200,
  fragmentDepth: 200,
  sequenceLength: 10_000_000,
  outputSize: 256 * 1024 * 1024,
  documentNodes: 2_000_000,
};

/** The settings of the current render, which is one call of `process` or a method like it. */
export interface RenderContext {
  /** The language, as a tag such as `de-AT`. */
  readonly locale: string;
  /** A name such as `Europe/Paris`, or undefined for the system's zone. */
  readonly timeZone: string | undefined;
  /** What is put before links that start with `/`, such as `/shop`. Empty if there is nothing. */
  readonly contextPath: string;
  /** The engine's bounds on size and depth. */
  readonly limits: Readonly<Limits>;
}

export interface TemplateInfo {
  /** The name by which the template was asked for, such as `orders/list`. */
  readonly name: string;
  /** The template's language. */
  readonly mode: TemplateMode;
}

/** The current render, as a dialect's expression objects and helpers get it. */
export interface RenderState extends RenderContext {
  /** The template that is being rendered, then that of each inserted fragment, down to the current one. */
  readonly templates: readonly TemplateInfo[];
  /** The render option `formErrors`. */
  readonly formErrors: FormErrors | undefined;
  /** The message with this key, in the render's locale and with `args` filled in. Null if there is none. */
  findMessage(key: string, args?: readonly unknown[]): string | null;
  /** The value of a render option that a dialect lists in `renderOptions`. */
  option(name: string): unknown;
  /** The value as `${{…}}` writes it, through the engine's `conversion`. */
  convert(value: unknown): string | null;
  /** This render's instance of the class, made at the first call. Keep state for one render in it. */
  instance<T extends object>(type: new (render: RenderState) => T): T;
}

/** One validation error: `{ field, message }`, or an issue of a Standard Schema validator such as zod. */
export interface FormError {
  /** The text to show. */
  readonly message: string;
  /** The field's path, such as `lines[0].qty`. Without this and `path`, the error concerns the whole form. */
  readonly field?: string | null | undefined;
  /** The same as a list, as validators give it: `['lines', 0, 'qty']`. */
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** An error of express-validator. */
interface ValidatorError {
  /** The text to show. */
  readonly msg: unknown;
  /** The field's path, such as `lines[0].qty`. */
  readonly path?: string | undefined;
}

interface Issues {
  /** The errors that the validator found. */
  readonly issues?: readonly FormError[] | undefined;
}

type Reported = string | FormError | ValidatorError;
type OfField = Reported | readonly Reported[] | false | null | undefined;
type ByField = Readonly<Record<string, OfField>> | ReadonlyMap<string, OfField>;

type ValidatorResult =
  | Issues
  | { readonly error?: Issues | undefined }
  | { readonly formErrors: readonly string[]; readonly fieldErrors: ByField }
  | { array(): readonly Reported[] };

/**
 * Validation errors, under the name of each form's object: `{ order: { town: 'Required' } }`. Each value is messages by
 * field, a list of `{ field, message }`, or the result of a validator such as zod or express-validator.
 */
export type FormErrors = Readonly<Record<string, readonly Reported[] | ByField | ValidatorResult | undefined>>;

/** A token against cross-site request forgery, and the names under which the server expects it. */
export interface CsrfToken {
  /** The secret, as your middleware made it. */
  readonly token: string;
  /** The name of the hidden field. Default: `_csrf`. */
  readonly parameterName?: string | undefined;
  /** The header in which scripts send it. Default: `X-CSRF-TOKEN`. */
  readonly headerName?: string | undefined;
}

/** The signed-in user, for the render option `user`. The security and shiro dialects read it. */
export interface User {
  /** The user's name, which `sec:authentication="name"` writes. */
  readonly name: string;
  /** What `hasRole('ADMIN')` looks for. The role `ADMIN` also counts as the authority `ROLE_ADMIN`. */
  readonly roles?: readonly string[] | ReadonlySet<string> | undefined;
  /** What the user may do, such as `orders:edit`, for `hasAuthority(…)` and `shiro:hasPermission`. */
  readonly authorities?: readonly string[] | ReadonlySet<string> | undefined;
  /**
   * Your own object for the user, which templates read as `principal`. Default: one with `username` and `authorities`.
   */
  readonly principal?: unknown;
  /** True if the user is known from a remember-me cookie, and has not signed in since. */
  readonly rememberMe?: boolean | undefined;
}

/**
 * The options of one render: `engine.process(name, model, { locale: 'de' })`. A dialect with `renderOptions` adds their
 * types by declaring this interface again.
 */
export interface RenderOptions extends OwnRenderOptions {
  /**
   * The token against forged requests. Each form with `th:action` that posts to your own site gets it as a hidden
   * field, and templates read it as `${_csrf.token}`.
   */
  csrf?: string | CsrfToken | null | undefined;
  /** Who is signed in, for `securityDialect()` and `shiroDialect()`. Without it the visitor is anonymous. */
  user?: User | null | undefined;
}

/** The render options that no dialect brings. */
export interface OwnRenderOptions {
  /** The language for messages, numbers and dates, as a tag such as `de-AT`. Default: `en`. */
  locale?: string | undefined;
  /** The zone for dates, such as `Europe/Paris`. Default: the system's. */
  timeZone?: string | undefined;
  /** Put before links that start with `/`. With `/shop`, `@{/cart}` gives `/shop/cart`. */
  contextPath?: string | undefined;
  /** Renders only these parts of the template: a fragment's name such as `row`, or a selector such as `#total`. */
  selectors?: string | readonly string[] | undefined;
  /** The URL's query, as an object or `URLSearchParams`. Templates read it as `${param.name}`. */
  query?: Readonly<Record<string, unknown>> | Iterable<readonly [string, unknown]> | undefined;
  /** The validation errors that `th:errors` shows, by form object: `{ order: { town: 'Required' } }`. */
  formErrors?: FormErrors | undefined;
  /** An XML Schema that the output must satisfy, from `loadSchema` in `natleaf/xsd`. A stream refuses it. */
  schema?: Schema | undefined;
  /** Aborting it ends an async render or a stream, which then throws the signal's reason. */
  signal?: AbortSignal | undefined;
}

/** Your own source of the texts for `#{key}`, for the engine option `messages`. */
export interface MessageResolver {
  /**
   * The message, such as `Hello, {0}`, or null if there is none. It is asked only for the render's locale, so falling
   * back from `fr-CA` to `fr` is up to it.
   */
  resolve(key: string, locale: string): string | null | undefined;
}

export interface Link {
  /** What stands before the parentheses in `@{…}`. */
  readonly base: string;
  /** The parameters in the parentheses, by name. */
  readonly parameters: ReadonlyMap<string, unknown>;
  /** The URL that natleaf would write. */
  readonly url: string;
}

/** Returns the URL for a link, or undefined for the usual one. */
export type LinkBuilder = (link: Link, render: RenderContext) => string | undefined;

/** Returns the text for a value in `${{…}}`, or undefined for the usual one. */
export type Conversion = (value: unknown, render: RenderContext) => string | undefined;

/** The engine options that matter while rendering, and so also to precompiled templates. */
export interface RuntimeOptions {
  /** Variables and functions that every template sees. The model wins over them. */
  globals?: object | undefined;
  /** What `T(…)`, `new` and `instanceof` may name: `{ ...javaTypes, 'com.shop.Role': Role }`. */
  types?: Readonly<Record<string, object>> | undefined;
  /**
   * The texts for `#{key}`, in place of `.properties` files: `{ '': { hi: 'Hello' }, de: { hi: 'Hallo' } }`, where `''`
   * is for all locales, or an object with `resolve(key, locale)`.
   */
  messages?: MessageBundles | MessageResolver | undefined;
  /** Makes an undefined variable, a missing property or a misspelt directive such as `th:txet` an error. */
  strict?: boolean | undefined;
  /** Formats the values in `${{…}}` and in form fields. Return undefined to leave a value as it usually prints. */
  conversion?: Conversion | undefined;
  /** Rewrites the URLs from `@{…}`, as for a CDN. Return undefined to keep the usual one. */
  linkBuilder?: LinkBuilder | undefined;
  /** Changes the bounds on size and depth, such as `{ fragmentDepth: 500 }`. */
  limits?: Partial<Limits> | undefined;
}

/** Message patterns by locale (`''`, `de`, `de-AT` or `de_AT`), then by key. */
export type MessageBundles = Readonly<Record<string, Readonly<Record<string, string>>>>;
