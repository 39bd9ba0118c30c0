// Memory over many renders with a schema, each of other data. One in ten is invalid, and one in ten malformed.
// Usage: node --expose-gc bench/schema-memory.js [RENDERS] [--no-pause]
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { TemplateEngine, zdyDialect } from 'natleaf';
import { loadSchema } from 'natleaf/xsd';
import { item } from './workloads/data.mjs';

const count = Number(process.argv[2]) || 100_000;
const pauses = !process.argv.includes('--no-pause');
const root = join(import.meta.dirname, 'workloads');
const engine = new TemplateEngine({ root, dialects: [zdyDialect()] });
const schema = await loadSchema(join(root, 'protocol.xsd'));
const megabytes = (bytes) => (bytes / 2 ** 20).toFixed(1);

let refused = 0;
for (let round = 1; round <= count; round++) {
  const items = Array.from({ length: 10 }, (_, row) => item(round * 10 + row));
  if (round % 10 === 0) items[5].sku = `no token ${round}`;
  try {
    if (round % 10 === 5) refused += Math.sign(schema.validate(`<order><line sku="${round}"></order>`).length);
    else engine.process('protocol', { items }, { schema });
  } catch (error) {
    if (error.code !== 'SCHEMA') throw error;
    refused++;
  }
  // As between requests. libxml2-wasm makes a WeakRef to each document, which V8 honours until the event loop turns.
  if (pauses) await setImmediate();
  if (round % (count / 10) !== 0) continue;
  globalThis.gc();
  // libxml2's own memory counts as external.
  const { rss, heapUsed, external } = process.memoryUsage();
  const memory = `resident ${megabytes(rss)}, heap ${megabytes(heapUsed)}, external ${megabytes(external)} MB`;
  console.log(`${round} validations, ${refused} refused: ${memory}`);
}
