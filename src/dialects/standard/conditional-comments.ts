import type { NodeProcessor } from '../../dialect-api.js';

const CLOSING = /<!\[endif\s*\]\s*$/i;

/** The markup in `<!--[if IE]> … <![endif]-->` is processed like any other. */
export const conditionalComment: NodeProcessor = {
  node: 'comment',
  description: 'Processes the markup in a conditional comment.',
  modes: ['HTML'],
  precedence: 900,
  compile(node, context) {
    const from = /^\s*\[[^\]]*\]\s*>/.exec(node.text)?.[0].length;
    const to = node.text.search(CLOSING);
    if (node.kind !== 'comment' || from === undefined || to < from) return undefined;
    const { ir } = context;
    return [
      ...ir.text(node.text.slice(0, from)),
      ...context.compileAs('HTML', node, { range: [from, to] }),
      ...ir.text(node.text.slice(to)),
    ];
  },
};
