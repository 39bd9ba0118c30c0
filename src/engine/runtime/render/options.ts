import type { TemplateMode } from '../../support/modes.js';
import type { Schema } from './schema.js';

export interface Limits {
  /** Characters in one template, and bytes in its file. */
  templateSize: number;
  elementDepth: number;
  expressionDepth: number;
  fragmentDepth: number;
  /** Items from `#numbers.sequence`. */
  sequenceLength: number;
  /** Characters from `process`, and from any padding or repeat. */
  outputSize: number;
  /** Elements, attributes, texts and comments in a document that `parseXml` reads. */
  documentNodes: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  templateSize: 16 * 1024 * 1024,
  elementDepth: 1000,
  expressionDepth: 200,
  fragmentDepth: 200,
  sequenceLength: 10_000_000,
  outputSize: 256 * 1024 * 1024,
  documentNodes: 2_000_000,
};

/** What processors, expression objects and hooks may know about the render that they serve. */
export interface RenderContext {
  /** A canonical BCP 47 tag. */
  readonly locale: string;
  /** An IANA name, or undefined for the system's zone. */
  readonly timeZone: string | undefined;
  readonly contextPath: string;
  readonly limits: Readonly<Limits>;
}

export interface TemplateInfo {
  readonly name: string;
  readonly mode: TemplateMode;
}

/** A render, as the code of a dialect sees it. */
export interface RenderState extends RenderContext {
  /** The template that was asked for, then each fragment's down to the current one. */
  readonly templates: readonly TemplateInfo[];
  readonly formErrors: FormErrors | undefined;
  /** The formatted message, or null where there is none. */
  findMessage(key: string, args?: readonly unknown[]): string | null;
  /** The value of a render option that a dialect lists in `renderOptions`. */
  option(name: string): unknown;
  /** What `${{…}}` makes of a value. */
  convert(value: unknown): string | null;
  /** The one instance of a class that this render has. */
  instance<T extends object>(type: new (render: RenderState) => T): T;
}

/** An error of our own shape, or an issue of a Standard Schema validator. */
export interface FormError {
  readonly message: string;
  readonly field?: string | null | undefined;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** An error of express-validator. */
interface ValidatorError {
  readonly msg: unknown;
  readonly path?: string | undefined;
}

interface Issues {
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

/** By the name of the form's object: a list, messages by field, or a validator's result. */
export type FormErrors = Readonly<Record<string, readonly Reported[] | ByField | ValidatorResult | undefined>>;

/** A token against cross-site request forgery, and the names under which the server expects it. */
export interface CsrfToken {
  readonly token: string;
  /** The name of the hidden field. Default: `_csrf`. */
  readonly parameterName?: string | undefined;
  /** For scripts to send. Default: `X-CSRF-TOKEN`. */
  readonly headerName?: string | undefined;
}

/** Whom a page is for. The security and shiro dialects read it. */
export interface User {
  readonly name: string;
  /** The role `ADMIN` is the authority `ROLE_ADMIN`. */
  readonly roles?: readonly string[] | ReadonlySet<string> | undefined;
  /** Spring's authorities, or Shiro's permissions. */
  readonly authorities?: readonly string[] | ReadonlySet<string> | undefined;
  /** What templates read as `principal`. Default: an object with `username` and `authorities`. */
  readonly principal?: unknown;
  /** Known from a remember-me cookie, and not by signing in. */
  readonly rememberMe?: boolean | undefined;
}

/** The options of one render. A dialect with `renderOptions` adds their types by declaring this interface again. */
export interface RenderOptions extends OwnRenderOptions {
  /** Goes into each form with `th:action` that posts to the page's own origin, and is what `${_csrf}` reads. */
  csrf?: string | CsrfToken | null | undefined;
  /** For `securityDialect()` and `shiroDialect()`. Without it the visitor is anonymous. */
  user?: User | null | undefined;
}

/** The render options that no dialect brings. */
export interface OwnRenderOptions {
  /** A BCP 47 tag. Default: `en`. */
  locale?: string | undefined;
  /** An IANA name. Default: the system's zone. */
  timeZone?: string | undefined;
  /** Put before links that start with `/`. */
  contextPath?: string | undefined;
  /** Markup selectors: render only these parts. */
  selectors?: string | readonly string[] | undefined;
  /** What `${param.x}` reads. */
  query?: Readonly<Record<string, unknown>> | Iterable<readonly [string, unknown]> | undefined;
  formErrors?: FormErrors | undefined;
  /** What the output must satisfy, from `loadSchema` in `natleaf/xsd`. A stream refuses it. */
  schema?: Schema | undefined;
  /** Ends `processAsync` and `stream` with the signal's reason. */
  signal?: AbortSignal | undefined;
}

export interface MessageResolver {
  /** The message's pattern, in MessageFormat syntax. */
  resolve(key: string, locale: string): string | null | undefined;
}

export interface Link {
  /** What stands before the parentheses in `@{…}`. */
  readonly base: string;
  readonly parameters: ReadonlyMap<string, unknown>;
  /** What natleaf would make of the two. */
  readonly url: string;
}

/** Returns the URL for a link, or undefined for the usual one. */
export type LinkBuilder = (link: Link, render: RenderContext) => string | undefined;

/** Returns the text for a value in `${{…}}`, or undefined for the usual one. */
export type Conversion = (value: unknown, render: RenderContext) => string | undefined;

/** The engine options that matter while rendering, and so also to precompiled templates. */
export interface RuntimeOptions {
  /** Variables and functions that every template sees. */
  globals?: object | undefined;
  /** What `T(…)`, `new` and `instanceof` may name: `{ ...javaTypes, 'com.shop.Role': Role }`. */
  types?: Readonly<Record<string, object>> | undefined;
  messages?: MessageBundles | MessageResolver | undefined;
  /** Makes an undefined variable, a missing property or a near-miss such as `th:txet` an error. */
  strict?: boolean | undefined;
  conversion?: Conversion | undefined;
  linkBuilder?: LinkBuilder | undefined;
  limits?: Partial<Limits> | undefined;
}

/** Message patterns by locale (`''`, `de`, `de-AT` or `de_AT`), then by key. */
export type MessageBundles = Readonly<Record<string, Readonly<Record<string, string>>>>;
