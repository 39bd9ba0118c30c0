import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from 'svelte/compiler';
import { render } from 'svelte/server';
import { helpers } from '../helpers.js';

/** A component's compiled module as a `data:` URL. From there, only whole URLs can be imported. */
function moduleOf(file) {
  const filename = join(import.meta.dirname, 'svelte', file);
  const { js } = compile(readFileSync(filename, 'utf8'), { filename, generate: 'server', dev: false });
  const urlOf = (name) => (name.endsWith('.svelte') ? moduleOf(name) : import.meta.resolve(name));
  const code = js.code.replace(/^(import .*)['"](.+)['"];$/gm, (_, start, name) => `${start}'${urlOf(name)}';`);
  return `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`;
}

/** A component gives the content of the head and of the body, and the application puts them into a document. */
function documentOf(component, props, links = '') {
  const { head, body } = render(component, { props });
  return `<!DOCTYPE html>\n<html lang="en">\n<head><meta charset="utf-8">${head}${links}</head>\n<body>${body}</body>\n</html>\n`;
}

/** Svelte writes HTML only. */
export async function svelte() {
  const load = async (name) => (await import(moduleOf(`${name}.svelte`))).default;
  const [catalog, page, form] = await Promise.all(['Catalog', 'Page', 'Form'].map(load));
  return {
    catalog: (model) => documentOf(catalog, model),
    page: (model) => documentOf(page, { ...model, h: helpers }, '<link rel="stylesheet" href="/site.css">'),
    form: (model) => documentOf(form, { ...model, h: helpers }),
  };
}
