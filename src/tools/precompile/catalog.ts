// The templates that go into a module, and the names that lead to each.
import { TemplateCache } from '../../engine/cache.js';
import type { CompiledTemplate } from '../../engine/compiler/compiled-template.js';
import { isMissing } from '../../engine/runtime/render/find-fragment.js';
import type { MessageBundles } from '../../engine/runtime/render/options.js';
import { plainName } from '../../engine/runtime/render/precompiled.js';
import type { Render } from '../../engine/runtime/render/render.js';
import { failureOf } from '../../engine/runtime/render/renderer.js';
import { isThenable } from '../../engine/runtime/values/deferred.js';
import { fail, type TemplateError } from '../../engine/support/errors.js';
import { splitExtension } from '../../engine/support/modes.js';
import type { TemplateResolver } from '../../resolvers/types.js';

/** All that loading asks of a render. */
const NO_RENDER = {
  id: 1,
  get locale(): never {
    return fail('NOT_PRECOMPILABLE', 'A resolver that chooses templates by the locale cannot be precompiled');
  },
} as unknown as Render;

function listOf(resolver: TemplateResolver): string[] {
  const { list } = resolver as { list?: unknown };
  return typeof list === 'function' ? (list.call(resolver) as string[]) : [];
}

export class Catalog {
  /** Each template with its names. It grows when a template names one that no resolver lists. */
  readonly templates = new Map<CompiledTemplate, string[]>();
  /** Templates and messages that cannot be read. */
  readonly findings: TemplateError[] = [];
  readonly #cache: TemplateCache;
  readonly #byName = new Map<string, CompiledTemplate | 'missing' | 'broken'>();

  constructor({ resolvers, settings }: TemplateCache) {
    this.#cache = new TemplateCache(resolvers, { ...settings, collectErrors: true }, { max: 0, reload: false });
    for (const name of new Set(resolvers.flatMap(listOf))) this.#addListed(name);
  }

  /** A broken template is among the findings already. One that is not listed throws instead. */
  find(given: string): CompiledTemplate | 'missing' | 'broken' {
    const known = this.#byName.get(given) ?? this.#byName.get(plainName(given));
    if (known) return known;
    const failures: TemplateError[] = [];
    const found = this.#load(given, failures);
    if (failures[0]) throw failures[0];
    return found === 'missing' ? found : this.#add(given, found);
  }

  /** Plain copies, since the files are read on first use. */
  messagesOf(template: CompiledTemplate, shared: boolean): MessageBundles | undefined {
    const bundles = template.messages(NO_RENDER, shared) ?? {};
    const entries = Object.keys(bundles).flatMap((locale) => {
      try {
        return [[locale, { ...bundles[locale] }] as const];
      } catch (error) {
        this.findings.push(failureOf(error, template.name));
        return [];
      }
    });
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  }

  /** `page.html` is called `page`, if that name leads to it too. */
  #addListed(name: string): void {
    if (this.#byName.has(name)) return;
    const [short] = splitExtension(name);
    const found = this.#load(name, this.findings);
    const other = this.#byName.has(short) || short === name ? 'missing' : this.#load(short, []);
    const isSame =
      typeof found === 'string' || typeof other === 'string'
        ? found === 'broken' && other === 'broken'
        : found.mode === other.mode && found.source.text === other.source.text;
    if (isSame) this.#add(short, other);
    this.#add(name, isSame ? other : found);
  }

  #add(name: string, found: CompiledTemplate | 'missing' | 'broken'): typeof found {
    this.#byName.set(name, found);
    if (typeof found !== 'string') this.templates.set(found, [...(this.templates.get(found) ?? []), name]);
    return found;
  }

  #load(name: string, findings: TemplateError[]): CompiledTemplate | 'missing' | 'broken' {
    try {
      const found = this.#cache.load(name, NO_RENDER);
      if (!isThenable(found)) return isMissing(found) ? 'missing' : found;
      found.then(undefined, () => {});
      return fail('NOT_PRECOMPILABLE', 'A resolver that answers with a promise cannot be precompiled');
    } catch (error) {
      findings.push(failureOf(error, name));
      return 'broken';
    }
  }
}
