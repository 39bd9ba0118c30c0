// The workloads as hand-written JavaScript: one test before escaping, bare numbers, and text merged across branches.
import { helpers } from './helpers.js';

const SPECIAL = /["&'<>]/;
const REFERENCES = { 34: '&quot;', 38: '&amp;', 39: '&#39;', 60: '&lt;', 62: '&gt;' };

function escape(text) {
  if (!SPECIAL.test(text)) return text;
  let [out, copied] = ['', 0];
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code !== 34 && code !== 38 && code !== 39 && code !== 60 && code !== 62) continue;
    out += text.slice(copied, i) + REFERENCES[code];
    copied = i + 1;
  }
  return out + text.slice(copied);
}

function catalog({ title, items }) {
  let out = `<!DOCTYPE html>\n<html lang="en">\n<head><meta charset="utf-8"><title>${escape(title)}</title></head>\n<body>\n<h1>${escape(title)}</h1>\n<table>\n<tbody>`;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    out += i % 2 ? '\n<tr class="even"><td>' : '\n<tr class="odd"><td>';
    out += `${i + 1}</td><td><a href="/items/${escape(item.sku)}">${escape(item.name)}</a></td><td title="${escape(item.maker.country)}">${escape(item.maker.name)}</td><td>${item.price}`;
    out += item.stock === 0 ? '</td><td><b>Sold out</b></td><td>' : `</td><td><span>${item.stock} left</span></td><td>`;
    for (const tag of item.tags) out += `<i>${escape(tag)}</i>`;
    out += '</td></tr>';
  }
  return out + '\n</tbody>\n</table>\n</body>\n</html>\n';
}

function page({ title, menu, user, items }) {
  const { message, price, json } = helpers;
  let out = `<!DOCTYPE html>\n<html lang="en">\n<head><meta charset="utf-8"><title>${escape(message('page.title', title))}</title><link rel="stylesheet" href="/site.css"></head>\n<body>\n<nav>`;
  for (const link of menu)
    out += `<a href="${escape(link.url)}${link.current ? '" class="nav current">' : '" class="nav">'}${escape(link.label)}</a>`;
  out += `</nav>\n<main>\n<h1>${escape(message('greeting', user.name))}</h1>\n`;
  for (const item of items) {
    out += `<article class="card"><h2>${escape(item.name)}</h2><p>${escape(item.maker.name)} (${escape(item.maker.country)})</p><p>${price(item.price)}`;
    out += `${item.stock === 0 ? '</p><button disabled="disabled">' : '</p><button>'}${escape(message('buy'))}</button></article>`;
  }
  return `${out}\n</main>\n<script>const user = ${json(user)};</script>\n</body>\n</html>\n`;
}

function protocol({ items }) {
  let out = '<?xml version="1.0" encoding="UTF-8"?>\n<order>';
  for (const item of items) {
    out += `\n  <line sku="${escape(item.sku)}" name="${escape(item.name)}" maker="${escape(item.maker.name)}" note="${escape(item.note)}"/>`;
  }
  return out + '\n</order>\n';
}

export const byHand = { catalog, page, protocol };
