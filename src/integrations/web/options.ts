// What the integrations are configured with. These types are published, so they name nothing of Node or a framework.
import type { OwnRenderOptions, RenderOptions } from '../../engine/runtime/render/options.js';
import { didYouMean } from '../../engine/support/suggest.js';

/** A method's parameters may be narrowed, so the application can annotate them with its framework's own types. */
type PerRequest<Request, Response, Value = string> = {
  get(request: Request, response: Response): Value | null | undefined;
}['get'];

/** Each render option of a dialect, as a value or as a function of the request, which may be async. */
type DialectOptions<Request, Response> = {
  [Name in Exclude<keyof RenderOptions, keyof OwnRenderOptions>]?:
    RenderOptions[Name] | PerRequest<Request, Response, RenderOptions[Name] | PromiseLike<RenderOptions[Name]>>;
};

export interface WebOptions<Request, Response> extends DialectOptions<Request, Response> {
  /**
   * The locales that the application has, such as `['en', 'de']`. The Accept-Language header picks one, and the first
   * is the default. Without the list, any locale is taken.
   */
  locales?: readonly string[] | undefined;
  /**
   * Overrides the Accept-Language header: `(req) => req.query.lang`. A result that fits none of `locales` is ignored.
   */
  locale?: string | PerRequest<Request, Response, unknown> | undefined;
  /** The zone for dates, such as `Europe/Paris`, or a function of the request. Default: the system's. */
  timeZone?: string | PerRequest<Request, Response> | undefined;
  /** Put before links that start with `/`. Default: the path at which the application is mounted. */
  contextPath?: string | PerRequest<Request, Response> | undefined;
}

/** What a request has in every framework. */
export interface WebRequest {
  /** Such as `GET`. */
  readonly method: string;
  /** The path and the query. */
  readonly url: string;
  /** By their names in lower case. */
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
}

const NAMES = ['locales', 'locale', 'timeZone', 'contextPath'];

/**
 * A copy without a prototype.
 * @internal
 */
export function checkWebOptions<Options extends object>(options: Options, dialectOptions: readonly string[]): Options {
  for (const [name, value] of Object.entries(options)) {
    if (dialectOptions.includes(name)) continue;
    if (!NAMES.includes(name))
      throw new TypeError(
        `There is no option '${name}'${didYouMean(name, [...NAMES, ...dialectOptions]) || ". A dialect's option needs that dialect in the engine"}`,
      );
    if (value === undefined) continue;
    if (name === 'locales' && !(Array.isArray(value) && value.length > 0))
      throw new TypeError("The option locales must be a list such as ['en', 'de']. Give a function as locale");
    if (name !== 'locales' && typeof value !== 'string' && typeof value !== 'function')
      throw new TypeError(`The option ${name} must be a string or a function`);
  }
  return Object.assign(Object.create(null) as object, options);
}
