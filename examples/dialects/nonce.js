// Puts the render option `nonce` on each script and style that a template wrote, for a Content Security Policy.
// Markup that comes from data gets none, so the browser refuses to run it.

/** @type {import('natleaf').Dialect} */
export const nonce = {
  name: 'nonce',
  module: import.meta.url,
  renderOptions: ['nonce'],
  processors: ['script', 'style'].map((name) => ({
    element: name,
    modes: ['HTML'],
    observes: true,
    precedence: 10000,
    process(element, _, context) {
      element.setAttribute('nonce', context.option('nonce'));
    },
  })),
};
