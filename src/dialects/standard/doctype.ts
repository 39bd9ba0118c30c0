import type { NodeProcessor } from '../../dialect-api.js';

const THYMELEAF_DTD =
  /SYSTEM\s+(["'])http:\/\/www\.thymeleaf\.org\/dtd\/(xhtml1-(strict|transitional|frameset)|xhtml11)-thymeleaf-[1-4]\.dtd\1/i;

/** Templates for Thymeleaf 2 name its own XHTML DTDs. The output names the W3C's. */
export const doctype: NodeProcessor = {
  node: 'doctype',
  description: 'Turns a DTD of Thymeleaf 2 into that of the W3C.',
  modes: ['HTML'],
  compile(node, { ir }) {
    if (!node.text.includes('//')) return undefined;
    const [found, , file, flavour] = THYMELEAF_DTD.exec(node.text) ?? [];
    if (found === undefined) return undefined;
    const title = flavour ? `1.0 ${flavour[0]!.toUpperCase()}${flavour.slice(1)}` : '1.1';
    const address = `http://www.w3.org/TR/${flavour ? 'xhtml1' : 'xhtml11'}/DTD/${file}.dtd`;
    return ir.text(node.text.replace(found, `PUBLIC "-//W3C//DTD XHTML ${title}//EN" "${address}"`));
  },
};
