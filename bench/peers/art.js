import { join } from 'node:path';
import template from 'art-template';
import { helpers } from '../helpers.js';

export function artTemplate() {
  Object.assign(template.defaults.imports, helpers);
  // Its minifier is for HTML, and would rewrite the XML and the script.
  template.defaults.minimize = false;
  const compile = (name) => template.compile({ filename: join(import.meta.dirname, 'art', `${name}.art`) });
  return Object.fromEntries(['catalog', 'page', 'form', 'protocol'].map((name) => [name, compile(name)]));
}
