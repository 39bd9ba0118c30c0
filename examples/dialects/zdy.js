// zdy:attr="a=${x}; b=${y}" sets several attributes, and keeps those that are empty.

/** @type {import('natleaf').Dialect} */
export const zdy = {
  name: 'zdy',
  prefix: 'zdy',
  module: import.meta.url,
  dropNamespace: true,
  processors: [
    {
      attribute: 'attr',
      description: 'Sets several attributes, and keeps those that are empty',
      precedence: 10000,
      takes: 'assignments',
      separator: ';',
      process(element, assignments) {
        for (const { name, value } of assignments) element.setAttribute(name, value ?? '');
      },
    },
  ],
};
