// Which template a source belongs to. Nodes keep their source when a dialect moves them into another tree.
import type { Template } from '../runtime/render/units.js';
import type { Source } from '../support/source.js';

const templates = /* @__PURE__ */ new WeakMap<Source, Template>();

export function registerTemplate(source: Source, template: Template): void {
  templates.set(source, template);
}

/** False for the source of decoupled logic. */
export function isTemplate(source: Source): boolean {
  return templates.has(source);
}

export function templateOf(source: Source): Template {
  const template = templates.get(source);
  if (!template) throw new Error(`A node's source, '${source.name}', is that of no template`);
  return template;
}
