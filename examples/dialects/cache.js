// cache:key="'menu-' + ${section}" renders its element once for each key and locale.

const MOST_ENTRIES = 1000;

/** @type {Map<string, string>} */
const outputs = new Map();

/** @type {import('natleaf').Dialect} */
export const cache = {
  name: 'cache',
  prefix: 'cache',
  module: import.meta.url,
  processors: [
    {
      attribute: 'key',
      description: "Keeps the element's output under a key",
      // After th:each and th:if, and before the directives that do the element's work.
      precedence: 450,
      takes: 'expression',
      wraps: true,
      process(element, given, { locale, contextPath }) {
        const key = JSON.stringify([given, locale, contextPath]);
        const output = outputs.get(key) ?? element.renderElement();
        // A map keeps its order, so the first key is the one that was used longest ago.
        outputs.delete(key);
        outputs.set(key, output);
        if (outputs.size > MOST_ENTRIES) outputs.delete([...outputs.keys()][0]);
        element.replaceWith(output);
      },
    },
  ],
};
