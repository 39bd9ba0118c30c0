// Libraries that build XML without a template.
import { XMLBuilder } from 'fast-xml-parser';
import { create } from 'xmlbuilder2';

const attributesOf = ({ sku, name, maker, note }) => ({ sku, name, maker: maker.name, note });

export function xmlbuilder2() {
  return {
    protocol({ items }) {
      const order = create({ version: '1.0', encoding: 'UTF-8' }).ele('order');
      for (const item of items) order.ele('line', attributesOf(item));
      return order.end();
    },
  };
}

export function fastXmlParser() {
  const builder = new XMLBuilder({ ignoreAttributes: false, suppressEmptyNode: true });
  const line = ({ sku, name, maker, note }) => ({
    '@_sku': sku,
    '@_name': name,
    '@_maker': maker.name,
    '@_note': note,
  });
  return {
    protocol: ({ items }) =>
      builder.build({ '?xml': { '@_version': '1.0', '@_encoding': 'UTF-8' }, order: { line: items.map(line) } }),
  };
}
