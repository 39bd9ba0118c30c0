import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createApp } from '../examples/express/app.js';
import { TemplateEngine } from '../src/index.js';

const root = join(import.meta.dirname, '..');

const PERSON = `<?xml version="1.0" encoding="UTF-8"?>
<persons>
  <person>
    <fname>Hello, Ada</fname>
    <lname value="Lovelace"/>
    <country>England</country>
  </person>
</persons>
`;

const SELECT = `<?xml version="1.0" encoding="UTF-8"?>
<condition>
  <select>
    <column func="" name="region" nickname="地区" comments=""/>
    <column func="sum" name="amount" nickname="total" comments="net &amp; gross"/>
  </select>
`;

const PROTOCOL = `${SELECT}  <where>
    <cd func="" column="year" compare="&gt;=" value="2024" relation="and"/>
    <cd func="trim" column="note" compare="=" value="" relation=""/>
  </where>
</condition>
`;

test('npm start prints both documents', () => {
  expect(execFileSync(process.execPath, ['examples/start.js'], { cwd: root, encoding: 'utf8' })).toBe(
    `${PERSON}\n${PROTOCOL}\n`,
  );
});

test('the HTML page shows the rows of the model, and none of its samples', () => {
  const items = [{ sku: 'a 1', name: 'Pot & lid', price: 3, stock: 0 }];
  const page = new TemplateEngine({ root: join(root, 'templates') }).process('catalog', { title: 'Shop', items });
  expect(page.replace(/\s+/g, ' ')).toContain(
    '<tbody> <tr class="sold-out"> <td><a href="/items/a%201">Pot &amp; lid</a></td> <td>3.00</td> <td>Sold out</td> </tr> </tbody>',
  );
});

describe('the Express example', () => {
  let server;
  beforeAll(() => once((server = createApp().listen(0, '127.0.0.1')), 'listening'));
  afterAll(() => server.close());

  test.each([
    ['/person-test', PERSON],
    ['/xml-protocol', PROTOCOL],
    ['/xml-protocol?where=none', `${SELECT}</condition>\n`],
  ])('answers %s with XML', async (path, body) => {
    const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`);
    expect(response.headers.get('content-type')).toBe('application/xml; charset=utf-8');
    expect(await response.text()).toBe(body);
  });
});
