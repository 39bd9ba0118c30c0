// The types of helpers and expression objects, as the modules that export them declare.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { RUNTIME, type DialectExports, type ExportingModule } from '../../dialect-exports.js';
import type { Term } from '../flow/terms.js';
import type { Trace, Use } from '../flow/trace.js';
import { specifierOf, withExtension } from './models.js';
import { ownerOf } from './paths.js';

/** One of this package's declaration files, for a module in `folder`. */
export function ownTypes(path: string, folder: string): string {
  const home = dirname(createRequire(import.meta.url).resolve('natleaf/package.json'));
  return specifierOf(join(home, 'dist/types', path), folder);
}

export class DialectTypes {
  /** The JavaScript files that were named. Their types may be in JSDoc comments. */
  readonly scripts = new Set<string>();
  readonly #specifiers = new Map<ExportingModule, string>();

  /** `folder` is where the printed file stands. */
  constructor(readonly folder: string) {}

  /** Undefined where no module exports the value. */
  typeOf(value: unknown, exports: DialectExports): string | undefined {
    const found = exports.find(value);
    if (!found) return undefined;
    const { module, path } = found;
    if (!this.#specifiers.has(module)) this.#specifiers.set(module, this.#specifierOf(module));
    const namespace = `typeof import(${JSON.stringify(this.#specifiers.get(module))})`;
    // To TypeScript, a CommonJS module's exports may be the module itself, with no `default`.
    const root = path[0] === 'default' ? `N.WithDefault<${namespace}>` : namespace;
    return `N.Exported<${root}, ${JSON.stringify(path)}>`;
  }

  #specifierOf({ packageName, file }: ExportingModule): string {
    // The public types of natleaf/runtime leave out what is for generated code.
    if (packageName === RUNTIME) return ownTypes('runtime-helpers.js', this.folder);
    if (file !== undefined && /\.[cm]?js$/.test(file)) this.scripts.add(file);
    return packageName ?? specifierOf(withExtension(file!), this.folder);
  }
}

function sourceOf(term: Term): Term | undefined {
  if (term.kind === 'item' || term.kind === 'first') return term.of;
  return term.kind === 'selection' ? term.source : term.kind === 'choice' ? term.otherwise : ownerOf(term);
}

/** The uses of what third parties' helpers and objects give. These have types even where the model has none. */
export function thirdPartyUses({ uses, declared }: Trace): Use[] {
  return uses.filter((use) => {
    if (!('term' in use)) return false;
    for (let term: Term | undefined = use.term; term; term = sourceOf(term))
      if (term.kind === 'result' || (term.kind === 'utility' && declared.isThirdParty(term.value))) return true;
    return false;
  });
}
