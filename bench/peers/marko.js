import { createRequire } from 'node:module';
import { helpers } from '../helpers.js';

const require = createRequire(import.meta.url);

/** Marko writes HTML only. No template has state, so it adds nothing for a browser to resume. */
export function marko() {
  require('@marko/compiler/register')({ optimize: true, translator: 'marko/translator' });
  const [catalog, page, form] = ['catalog', 'page', 'form'].map((name) => require(`./marko/${name}.marko`).default);
  return {
    catalog: (model) => catalog.render(model).toString(),
    page: (model) => page.render({ ...model, h: helpers }).toString(),
    form: (model) => form.render({ ...model, h: helpers }).toString(),
  };
}
