// `npm run bench [-- PART…]`. Parts: catalog, page, protocol, process, schema, splice, stream, scale, start, memory.
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { MemoryTemplateResolver, TemplateEngine, zdyDialect } from 'natleaf';
import { loadSchema } from 'natleaf/xsd';
import { byHand } from './by-hand.js';
import { checkAgreement, race, toBytes } from './measure.js';
import { peers } from './peers.js';
import { startUp, streamMemory } from './processes.js';
import { item, messages, model } from './workloads/data.mjs';

process.env.NODE_ENV = 'production';
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 60);
const ROWS = { catalog: 100, page: 20, protocol: 200 };
const root = join(import.meta.dirname, 'workloads');
const engine = new TemplateEngine({ root, messages, dialects: [zdyDialect()] });
const catalogSource = readFileSync(join(root, 'catalog.html'), 'utf8');
const others = peers();

function report(title, times, unit, conclusion) {
  const figures = Object.entries(times).map(([name, time]) => `${name} ${time.toFixed(1)}`);
  console.log(`${title} (${unit}): ${figures.join(', ')}\n  ${conclusion}`);
}

function times(ratio) {
  return `${ratio.toFixed(2)}×`;
}

async function agreeingRace(contenders) {
  checkAgreement(Object.fromEntries(Object.entries(contenders).map(([name, run]) => [name, run()])));
  return race(contenders, ROUNDS);
}

async function againstPeers(workload) {
  const data = model(ROWS[workload]);
  const rivals = Object.entries({ 'by hand': byHand, ...others }).map(([name, renderers]) => [
    name,
    () => renderers[workload](data),
  ]);
  const result = await agreeingRace({ natleaf: () => engine.process(workload, data), ...Object.fromEntries(rivals) });
  const [fastest] = Object.keys(others).sort((a, b) => result[a] - result[b]);
  report(
    workload,
    result,
    'µs',
    `${times(result[fastest] / result.natleaf)} the speed of ${fastest}; ${times(result.natleaf / result['by hand'])} the hand-written time`,
  );
}

/** `zdy:attr` in the few lines that an application would write. */
const zdyByProcess = {
  name: 'zdy',
  prefix: 'zdy',
  processors: [
    {
      attribute: 'attr',
      precedence: 10000,
      takes: 'assignments',
      separator: ';',
      process(element, assignments) {
        for (const { name, value } of assignments) element.setAttribute(name, value ?? '');
      },
    },
  ],
};

const parts = {
  catalog: () => againstPeers('catalog'),
  page: () => againstPeers('page'),
  protocol: () => againstPeers('protocol'),

  async process() {
    const [data, own] = [model(ROWS.protocol), new TemplateEngine({ root, dialects: [zdyByProcess] })];
    const result = await agreeingRace({
      shipped: () => engine.process('protocol', data),
      process: () => own.process('protocol', data),
    });
    report(
      'zdy:attr as a process processor',
      result,
      'µs',
      `${times(result.process / result.shipped)} the shipped dialect's time`,
    );
  },

  async schema() {
    const [data, schema] = [model(ROWS.protocol), await loadSchema(join(root, 'protocol.xsd'))];
    // Validating takes many times a render, so its noise would hide the difference. This does all the rest.
    const unchecked = { validateTraced: () => [] };
    const text = engine.process('protocol', data);
    const result = await agreeingRace({
      plain: () => engine.process('protocol', data),
      traced: () => engine.process('protocol', data, { schema: unchecked }),
      validation: () => (schema.validate(text), text),
      'with schema': () => engine.process('protocol', data, { schema }),
    });
    const rest = `${times(result.traced / result.plain)} the render's time without the validation`;
    report('protocol with a schema', result, 'µs', `${times(result['with schema'] / result.plain)} in all; ${rest}`);
  },

  async splice() {
    const spliced = catalogSource.replace('@{/items/{sku}(sku=${item.sku})}', () => '@{/items/__${item.sku}__}');
    const both = new TemplateEngine({ resolvers: [new MemoryTemplateResolver({ plain: catalogSource, spliced })] });
    const pages = Array.from({ length: 1000 }, (_, page) => ({
      ...model(0),
      items: Array.from({ length: 100 }, (_, row) => item(page * 100 + row)),
    }));
    const inTurn =
      (name, next = 0) =>
      () =>
        both.process(name, pages[next++ % pages.length]);
    const result = await agreeingRace({ plain: inTurn('plain'), spliced: inTurn('spliced') });
    report(
      'catalog with __…__ and 100,000 values',
      result,
      'µs',
      `${times(result.spliced / result.plain)} the catalog's time`,
    );
  },

  async stream() {
    const data = model(ROWS.catalog);
    checkAgreement({ process: engine.process('catalog', data), stream: await engine.processAsync('catalog', data) });
    const stream = async () => {
      let bytes = 0;
      for await (const chunk of engine.stream('catalog', data)) bytes += toBytes(chunk);
      return bytes;
    };
    const result = await race({ process: () => engine.process('catalog', data), stream }, ROUNDS);
    report('catalog through stream', result, 'µs', `${times(result.stream / result.process)} the time of process`);
  },

  async scale() {
    // From 600 rows on the output is one of V8's large objects, so the middle step crosses a line that the others do not.
    for (const rows of [50, 100, 1000]) {
      const [few, many] = [model(rows), model(10 * rows)];
      const result = await race(
        {
          few: () => engine.process('catalog', few),
          many: () => engine.process('catalog', many),
          'few by hand': () => byHand.catalog(few),
          'many by hand': () => byHand.catalog(many),
        },
        Math.ceil(ROUNDS / 2),
      );
      const growth = `${times(result.many / result.few)} the time; by hand ${times(result['many by hand'] / result['few by hand'])}`;
      report(`catalog from ${rows} to ${10 * rows} rows`, result, 'µs', growth);
    }
    const uncached = new TemplateEngine({ cache: false });
    const table = /<table>[^]*<\/table>\n/.exec(catalogSource)[0];
    let serial = 0;
    // Each source is new, so that V8 cannot reuse the code of the one before.
    const compile = (copies) => () => uncached.processString(serial++ + table.repeat(copies), model(0));
    const length = await race({ 20: compile(20), 200: compile(200) }, Math.ceil(ROUNDS / 2));
    report(
      'compiling, by copies of the table',
      length,
      'µs',
      `${times(length[200] / length[20])} the time for 10× the length`,
    );
  },

  start() {
    const result = startUp(Math.ceil(ROUNDS / 3));
    report(
      'import and first render',
      result,
      'ms',
      `${times(result.natleaf / result.Pug)} Pug's time; ${times(result.natleaf / result.Handlebars)} Handlebars'`,
    );
  },

  memory() {
    report(
      '3,000,000 protocol rows from a generator',
      streamMemory(3_000_000),
      'MB',
      'resident is the peak of the whole process',
    );
  },
};

console.log(
  `Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}; medians of ${ROUNDS} rounds\n`,
);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) await parts[name]();
