import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';

const project = join(import.meta.dirname, '../..');

const USE = `import { Product, type ProductRow } from './src/index.js';
const row: ProductRow = { id: 1, title: 'Tea', price_in_cents: 450, in_stock: true, tags: ['green'] };
const product = Product.fromRow(row);
product.priceInCents += 1;
// @ts-expect-error A title is never null.
new Product(2, null, 1, true, []);
console.log(JSON.stringify(product.toRow()));`;

test("the command in the docs generates the example's SQL, and TypeScript that compiles", { timeout: 120_000 }, () => {
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', types: [], skipLibCheck: true };
  const { root } = folderWith({ 'use.ts': USE, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  const node = (cwd, ...args) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });
  const docs = readFileSync(join(project, 'docs/generate.md'), 'utf8').replaceAll('\\\n', '');
  const args = /^npx natleaf (generate examples\/codegen.*)/m.exec(docs)[1].split(/ +/);

  expect(node(project, 'dist/cli.js', ...args, '--out', root)).toMatch(/^(?:written .*\n){5}3 entities\n$/);
  node(root, createRequire(import.meta.url).resolve('typescript/bin/tsc'));
  expect(node(root, 'use.js')).toBe('{"id":1,"title":"Tea","price_in_cents":451,"in_stock":true,"tags":["green"]}\n');
  expect(readFileSync(join(root, 'schema.sql'), 'utf8')).toContain(`);

-- One product, ordered by one customer.
CREATE TABLE orders (
  customer_id INTEGER NOT NULL REFERENCES customers (id),
  product_id INTEGER NOT NULL REFERENCES products (id),
  shipped_at TIMESTAMP,
  id INTEGER PRIMARY KEY
);
`);
});
