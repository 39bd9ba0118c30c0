// pg:each="${page}" repeats its element for each link of a pager, which it puts into the variable `link`.

/** @typedef {{ number: number, size: number, total: number }} Page One page of `total` items. The first is number 1. */

/** @param {Page} page */
export function pageCount({ size, total }) {
  return Math.max(Math.ceil(total / size), 1);
}

/**
 * The first page, the last, and the current one with its neighbours.
 * @param {Page} page
 */
export function linksOf(page) {
  const last = pageCount(page);
  const wanted = [1, page.number - 1, page.number, page.number + 1, last];
  const numbers = [...new Set(wanted)].filter((number) => number >= 1 && number <= last).sort((a, b) => a - b);
  return numbers.map((number, index) => ({
    number,
    current: number === page.number,
    afterGap: number - (numbers[index - 1] ?? 0) > 1,
  }));
}

/** Exported by itself, since the type `Dialect` would hide its own from `natleaf check`. */
export const pages = { count: pageCount };

/** @type {import('natleaf').Dialect} */
export const pagination = {
  name: 'pagination',
  prefix: 'pg',
  module: import.meta.url,
  expressionObjects: { pages },
  processors: [
    {
      attribute: 'each',
      description: 'Repeats the element for each link of a pager',
      // The same as that of th:each.
      precedence: 200,
      compile(element, value, context) {
        const { item } = element.repeat(context.ir.call(linksOf, [context.expression(value)]));
        element.setVariable('link', item);
      },
    },
  ],
};
