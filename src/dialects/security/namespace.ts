import type { ElementProcessor } from '../../dialect-api.js';

/** As `dropNamespace`, but XML keeps a declaration that gives the prefix to another vocabulary. */
export function namespaceRemover(prefix: string): ElementProcessor {
  return {
    attribute: `xmlns:${prefix}`,
    prefixed: false,
    observes: true,
    description: 'Declares the prefix for editors. It is left out of the output.',
    compile(element, uri, { mode, attribute }) {
      if (mode === 'HTML' || /thymeleaf|natleaf/i.test(uri)) element.removeAttribute(attribute!.name);
    },
  };
}
