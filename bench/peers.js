// The workloads in other engines, each compiled once with escaping on, as its docs advise for production.
import ejs from 'ejs';
import { Eta } from 'eta';
import Handlebars from 'handlebars';
import pug from 'pug';
import { helpers } from './helpers.js';

/** Eta and EJS share their syntax, apart from the tag for raw output and the way to call a partial. */
function embedded({ raw, card }) {
  return {
    catalog: `<!DOCTYPE html>
<html lang="en">
<head><meta charset="utf-8"><title><%= it.title %></title></head>
<body>
<h1><%= it.title %></h1>
<table>
<tbody>
<% for (let i = 0; i < it.items.length; i++) { const item = it.items[i]; %><tr class="<%${raw} i % 2 ? 'even' : 'odd' %>"><td><%= i + 1 %></td><td><a href="/items/<%= item.sku %>"><%= item.name %></a></td><td title="<%= item.maker.country %>"><%= item.maker.name %></td><td><%= item.price %></td><td><% if (item.stock === 0) { %><b>Sold out</b><% } else { %><span><%= item.stock %> left</span><% } %></td><td><% for (const tag of item.tags) { %><i><%= tag %></i><% } %></td></tr>
<% } %></tbody>
</table>
</body>
</html>
`,
    card: `<article class="card"><h2><%= it.product.name %></h2><p><%= it.product.maker.name %> (<%= it.product.maker.country %>)</p><p><%= it.h.price(it.product.price) %></p><button<% if (it.product.stock === 0) { %> disabled="disabled"<% } %>><%= it.h.message('buy') %></button></article>`,
    main: `<main>
<h1><%= it.h.message('greeting', it.user.name) %></h1>
<% for (const product of it.items) { %><%${raw} ${card}{ product, h: it.h }) %><% } %>
</main>`,
    shell: `<!DOCTYPE html>
<html lang="en">
<head><meta charset="utf-8"><title><%= it.h.message('page.title', it.title) %></title><link rel="stylesheet" href="/site.css"></head>
<body>
<nav><% for (const link of it.menu) { %><a href="<%= link.url %>" class="nav<% if (link.current) { %> current<% } %>"><%= link.label %></a><% } %></nav>
<%${raw} it.body %>
<script>const user = <%${raw} it.h.json(it.user) %>;</script>
</body>
</html>
`,
    protocol: `<?xml version="1.0" encoding="UTF-8"?>
<order><% for (const item of it.items) { %>
  <line sku="<%= item.sku %>" name="<%= item.name %>" maker="<%= item.maker.name %>" note="<%= item.note %>"/><% } %>
</order>
`,
  };
}

function eta() {
  const engine = new Eta({ cache: true, autoTrim: false });
  const sources = embedded({ raw: '~', card: "include('@card', " });
  for (const [name, source] of Object.entries(sources)) {
    engine.loadTemplate(`@${name}`, name === 'main' ? `<% layout('@shell') %>${source}` : source);
  }
  return {
    catalog: (model) => engine.render('@catalog', model),
    page: (model) => engine.render('@main', { ...model, h: helpers }),
    protocol: (model) => engine.render('@protocol', model),
  };
}

function embeddedJs() {
  const sources = Object.entries(embedded({ raw: '-', card: 'it.card(' }));
  const options = { strict: true, localsName: 'it', compileDebug: false };
  const { catalog, card, main, shell, protocol } = Object.fromEntries(
    sources.map(([name, source]) => [name, ejs.compile(source, options)]),
  );
  return {
    catalog,
    protocol,
    page: (model) => shell({ ...model, h: helpers, body: main({ ...model, h: helpers, card }) }),
  };
}

export const PUG_CATALOG = `doctype html
html(lang="en")
  head
    meta(charset="utf-8")
    title= title
  body
    h1= title
    table
      tbody
        each item, i in items
          tr(class=i % 2 ? 'even' : 'odd')
            td= i + 1
            td: a(href='/items/' + item.sku)= item.name
            td(title=item.maker.country)= item.maker.name
            td= item.price
            td
              if item.stock === 0
                b Sold out
              else
                span #{item.stock} left
            td
              each tag in item.tags
                i= tag
`;

function pugs() {
  const compile = (source) => pug.compile(source, { compileDebug: false });
  const page = compile(`mixin card(product)
  article.card
    h2= product.name
    p #{product.maker.name} (#{product.maker.country})
    p= h.price(product.price)
    button(disabled=product.stock === 0 && 'disabled')= h.message('buy')
doctype html
html(lang="en")
  head
    meta(charset="utf-8")
    title= h.message('page.title', title)
    link(rel="stylesheet" href="/site.css")
  body
    nav
      each link in menu
        a(href=link.url class=link.current ? 'nav current' : 'nav')= link.label
    main
      h1= h.message('greeting', user.name)
      each item in items
        +card(item)
    script const user = !{h.json(user)};
`);
  const protocol = compile(`| <?xml version="1.0" encoding="UTF-8"?>
order
  each item in items
    line(sku=item.sku name=item.name maker=item.maker.name note=item.note)/
`);
  return { catalog: compile(PUG_CATALOG), page: (model) => page({ ...model, h: helpers }), protocol };
}

function handlebars() {
  const engine = Handlebars.create();
  engine.registerHelper({
    parity: (index) => (index % 2 ? 'even' : 'odd'),
    count: (index) => index + 1,
    message: (key, argument) => helpers.message(key, argument),
    price: helpers.price,
    json: helpers.json,
  });
  const knownHelpers = { parity: true, count: true, message: true, price: true, json: true };
  const compile = (source) => engine.compile(source, { knownHelpers, knownHelpersOnly: true });
  engine.registerPartial({
    card: compile(
      `<article class="card"><h2>{{name}}</h2><p>{{maker.name}} ({{maker.country}})</p><p>{{price this.price}}</p><button{{#unless stock}} disabled="disabled"{{/unless}}>{{message "buy"}}</button></article>`,
    ),
    shell: compile(`<!DOCTYPE html>
<html lang="en">
<head><meta charset="utf-8"><title>{{message "page.title" title}}</title><link rel="stylesheet" href="/site.css"></head>
<body>
<nav>{{#each menu}}<a href="{{url}}" class="nav{{#if current}} current{{/if}}">{{label}}</a>{{/each}}</nav>
{{> @partial-block}}
<script>const user = {{{json user}}};</script>
</body>
</html>
`),
  });
  return {
    catalog: compile(`<!DOCTYPE html>
<html lang="en">
<head><meta charset="utf-8"><title>{{title}}</title></head>
<body>
<h1>{{title}}</h1>
<table>
<tbody>
{{#each items}}<tr class="{{parity @index}}"><td>{{count @index}}</td><td><a href="/items/{{sku}}">{{name}}</a></td><td title="{{maker.country}}">{{maker.name}}</td><td>{{this.price}}</td><td>{{#if stock}}<span>{{stock}} left</span>{{else}}<b>Sold out</b>{{/if}}</td><td>{{#each tags}}<i>{{this}}</i>{{/each}}</td></tr>
{{/each}}</tbody>
</table>
</body>
</html>
`),
    page: compile(`{{#> shell}}<main>
<h1>{{message "greeting" user.name}}</h1>
{{#each items}}{{> card}}{{/each}}
</main>{{/shell}}`),
    protocol: compile(`<?xml version="1.0" encoding="UTF-8"?>
<order>{{#each items}}
  <line sku="{{sku}}" name="{{name}}" maker="{{maker.name}}" note="{{note}}"/>{{/each}}
</order>
`),
  };
}

export function peers() {
  return { Eta: eta(), Pug: pugs(), EJS: embeddedJs(), Handlebars: handlebars() };
}
