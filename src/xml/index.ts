export { formatXml, type FormatOptions } from './format.js';
export { parseXml, type ParseOptions } from './parse.js';

export type { XmlNode, XmlNodeList } from './node.js';
