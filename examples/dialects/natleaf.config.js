import { cache } from './cache.js';
import { htmx } from './htmx.js';
import { markdown } from './markdown.js';
import { minify } from './minify.js';
import { nonce } from './nonce.js';
import { pagination } from './pagination.js';
import { zdy } from './zdy.js';

export default {
  root: new URL('templates', import.meta.url),
  dialects: [zdy, htmx, pagination, cache, nonce, minify, markdown],
};
