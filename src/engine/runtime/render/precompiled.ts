// What a precompiled module exports, made from its tables.
import { fail } from '../../support/errors.js';
import { member, option } from '../values/members.js';
import { toMessageResolver, type findMessage } from './messages.js';
import type { MessageResolver, RenderOptions, RuntimeOptions } from './options.js';
import { templatesByName, type Tables } from './precompiled-tables.js';
import { toEnvironment, type FindMessage } from './render.js';
import { Renderer } from './renderer.js';
import type { TemplateLoader } from './units.js';

/**
 * The format that `natleaf compile` writes. It rises whenever modules may use something new, and every earlier one
 * stays readable.
 * @internal
 */
export const FORMAT = 1;

/** `messages` are asked before those that are there already, and `limits` add up. The others replace. */
export type ViewOptions = Omit<RuntimeOptions, 'strict'>;

/** The templates of a module that was compiled with `--no-stream`. */
export interface SyncViews<Name extends string = string> {
  readonly process: (name: Name, model?: object | null, options?: RenderOptions) => string;
  /** The same templates, with these options on top. */
  readonly withOptions: (options: ViewOptions) => this;
}

/** The templates of a precompiled module. The functions work as the engine's methods do. */
export interface Views<Name extends string = string> extends SyncViews<Name> {
  readonly processAsync: (name: Name, model?: object | null, options?: RenderOptions) => Promise<string>;
  readonly stream: (name: Name, model?: object | null, options?: RenderOptions) => AsyncIterableIterator<string>;
}

interface StoredModule extends Tables {
  /** The configured options that are data. */
  readonly options: RuntimeOptions;
  /** The configured options that are code, and so must be given again. */
  readonly expects: readonly string[];
  /** Null where no template reads a message. */
  readonly findMessage: typeof findMessage | null;
}

const OPTION_NAMES = ['globals', 'messages', 'conversion', 'linkBuilder', 'limits'];

function checkOptions(given: ViewOptions, { expects }: StoredModule): void {
  for (const name of Object.keys(given)) {
    if (!OPTION_NAMES.includes(name))
      throw new TypeError(`Precompiled templates have no option '${name}'. Options: ${OPTION_NAMES.join(', ')}`);
  }
  if (option(given, 'linkBuilder') && !expects.includes('linkBuilder'))
    fail('NOT_PRECOMPILABLE', 'The links were compiled for no linkBuilder. Compile with one in --config');
}

function viewsOf(
  stored: StoredModule,
  loader: TemplateLoader,
  options: RuntimeOptions,
  added: readonly MessageResolver[],
  missing: readonly string[],
): Views {
  const findInAll: FindMessage = (render, key, args) => {
    for (const resolver of [...added, undefined]) {
      const text = stored.findMessage?.(render, key, args, resolver);
      if (typeof text === 'string') return text;
    }
    return null;
  };
  const refuse = (): never =>
    fail('NOT_PRECOMPILABLE', `A module cannot hold the configured ${missing.join(', ')}. Give that to withOptions()`);
  const renderer = new Renderer(toEnvironment(options, findInAll), missing.length > 0 ? { load: refuse } : loader);
  return {
    process: renderer.process.bind(renderer),
    processAsync: renderer.processAsync.bind(renderer),
    stream: renderer.stream.bind(renderer),
    withOptions(given) {
      checkOptions(given, stored);
      const latest = <Name extends keyof ViewOptions>(name: Name): ViewOptions[Name] =>
        option(given, name) ?? option(options, name);
      const messages = option(given, 'messages');
      const merged = {
        ...options,
        globals: latest('globals'),
        conversion: latest('conversion'),
        linkBuilder: latest('linkBuilder'),
        limits: { ...option(options, 'limits'), ...option(given, 'limits') },
      };
      const stillMissing = missing.filter((name) => !member(given, name));
      return viewsOf(stored, loader, merged, messages ? [toMessageResolver(messages), ...added] : added, stillMissing);
    },
  };
}

/**
 * The first thing that a module calls.
 * @internal
 */
export function requireFormat(format: number): void {
  if (format >= 1 && format <= FORMAT) return;
  fail(
    'NOT_PRECOMPILABLE',
    `These templates were precompiled in format ${format}, and this natleaf reads up to format ${FORMAT}. Update natleaf, or compile them again`,
  );
}

/** @internal */
export function views(stored: StoredModule): Views {
  const templates = templatesByName(stored);
  const loader: TemplateLoader = { load: (name) => templates.get(name) ?? templates.get(plainName(name)) ?? [] };
  return viewsOf(stored, loader, stored.options, [], stored.expects);
}

/**
 * Without the leading slashes, which resolvers ignore.
 * @internal
 */
export function plainName(name: string): string {
  return name.replace(/^(?:\.?\/)+/, '');
}
