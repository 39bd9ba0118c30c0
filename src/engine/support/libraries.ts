// The packages that the engine needs only for some templates. The build for Node replaces this module with one that
// loads each at the first call (scripts/libraries.js), so call these only where the package is used.
import { decodeHTMLAttribute, decodeXML } from 'entities/decode';
import iconv from 'iconv-lite';
import { LRUCache } from 'lru-cache';
import { Tokenizer } from 'parse5';
import { EVENTS, SaxesParser } from 'saxes';

export function loadParse5(): { Tokenizer: typeof Tokenizer } {
  return { Tokenizer };
}

export function loadSaxes(): { EVENTS: typeof EVENTS; SaxesParser: typeof SaxesParser } {
  return { EVENTS, SaxesParser };
}

export function loadEntities(): { decodeHTMLAttribute: typeof decodeHTMLAttribute; decodeXML: typeof decodeXML } {
  return { decodeHTMLAttribute, decodeXML };
}

export function loadIconv(): typeof iconv {
  return iconv;
}

export function loadLruCache(): { LRUCache: typeof LRUCache } {
  return { LRUCache };
}
