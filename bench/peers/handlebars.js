import Handlebars from 'handlebars';
import { helpers } from '../helpers.js';

/** Without this, Handlebars does not read the getters of a class. */
const WITH_GETTERS = { allowProtoPropertiesByDefault: true };

export function handlebars() {
  const engine = Handlebars.create();
  const ownHelpers = {
    ...helpers,
    parity: (index) => (index % 2 ? 'even' : 'odd'),
    count: (index) => index + 1,
    same: (a, b) => a === b,
    // The last argument is Handlebars' own.
    message: (key, argument, options) => helpers.message(key, options && argument),
  };
  engine.registerHelper(ownHelpers);
  const knownHelpers = Object.fromEntries(Object.keys(ownHelpers).map((name) => [name, true]));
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
  const catalog = compile(`<!DOCTYPE html>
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
`);
  return {
    catalog: (model) => catalog(model, WITH_GETTERS),
    form: compile(`<!DOCTYPE html>
<html lang="en">
<head><meta charset="utf-8"><title>{{message "order.title" order.reference}}</title></head>
<body>
<h1>{{message "order.title" order.reference}}</h1>
<p>{{message "order.placed" (date order.placed)}}</p>
<form method="post" action="/orders/{{order.id}}">
<p><label for="name">{{message "order.name"}}</label><input type="text" id="name" name="name" value="{{order.name}}"></p>
<p><label for="email">{{message "order.email"}}</label><input type="email" id="email" name="email" value="{{order.email}}"></p>
<p><label for="delivery">{{message "order.delivery"}}</label><input type="date" id="delivery" name="delivery" value="{{isoDate order.delivery}}"></p>
<p><label for="country">{{message "order.country"}}</label><select id="country" name="country">{{#each countries as |country|}}<option value="{{country.code}}"{{#if (same country.code @root.order.country)}} selected{{/if}}>{{country.name}}</option>{{/each}}</select></p>
<p><label for="gift1">{{message "order.gift"}}</label><input type="checkbox" id="gift1" name="gift" value="true"{{#if order.gift}} checked{{/if}}><input type="hidden" name="_gift" value="on"></p>
<p><label for="note">{{message "order.note"}}</label><textarea id="note" name="note">{{order.note}}</textarea></p>
<table>
<tbody>
{{#each order.lines as |line|}}<tr><td>{{line.name}}</td><td>{{date line.ships}}</td><td>{{currency line.price}}</td><td><input type="number" id="lines{{@index}}.qty" name="lines[{{@index}}].qty" value="{{line.qty}}"></td></tr>
{{/each}}</tbody>
</table>
<button>{{message "order.save"}}</button>
</form>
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
