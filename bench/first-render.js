// The first render of a 4 KB page with a layout, fragments, messages and a form, and that of a very long template.
// NATLEAF_BASELINE may name the folder of another build, to compare with.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inNewProcess, median } from './repeat.js';
import { table, times } from './report.js';

const SITE = join(import.meta.dirname, 'first-render');
const [EARLY, LATE, REPEATED] = [20, 40, 3];

/** Enough for a page to be compiled, which its first render puts off. */
const RENDERS = 100;

const model = {
  user: { name: 'Ada', admin: true, unread: 3 },
  notice: 'Saved',
  countries: [
    { code: 'CH', name: 'Switzerland' },
    { code: 'NO', name: 'Norway' },
  ],
  account: { id: 7, name: 'Ada', email: 'ada@example.org', country: 'NO', about: 'x < y', news: true },
  orders: [1, 2, 3].map((id) => ({ id, title: `Order ${id}`, total: id * 12.5, paid: id > 1, lines: [id] })),
};

/** Copies of the site that differ in their text, so that V8 has seen none of their code. */
function writeSites(root) {
  for (let copy = 0; copy < EARLY + LATE + REPEATED; copy++) {
    mkdirSync(join(root, `site${copy}`));
    for (const file of readdirSync(SITE).filter((name) => name.endsWith('.html')))
      writeFileSync(
        join(root, `site${copy}`, file),
        readFileSync(join(SITE, file), 'utf8').replaceAll('SITE', `site${copy}`),
      );
  }
  writeFileSync(join(root, 'messages.properties'), readFileSync(join(SITE, 'messages.properties')));
}

/** Milliseconds by the clock and of CPU, which includes V8's other threads. */
async function timed(work) {
  const [start, before] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return { clock: performance.now() - start, cpu: (user + system) / 1000, result };
}

function together(timings) {
  const sum = (kind) => timings.reduce((total, timing) => total + timing[kind], 0);
  return { clock: sum('clock'), cpu: sum('cpu'), result: timings.at(-1).result };
}

const slowest = (timings) => timings.reduce((worst, timing) => (timing.clock > worst.clock ? timing : worst));

const load = (build) => import(pathToFileURL(join(build, 'dist/index.js')));

/** V8 refuses a code cache under other flags than those that it was made with. */
const WITHOUT_CODE_CACHE = ['--max-old-space-size=4000'];

async function coldStart(build, root, title) {
  const start = await timed(async () => {
    const { TemplateEngine, layoutDialect } = await load(build);
    return new TemplateEngine({ root, dialects: [layoutDialect()] });
  });
  const render = (copy) => timed(() => start.result.process(`site${copy}/page`, model));
  const page = await render(0);
  const rows = { [`${title}: page 1`]: [page], [`${title}: import, engine and page 1`]: [together([start, page])] };
  return { render, page, rows };
}

/** Each runs in a process of its own, and gives the timings for each row of the table. */
export const RUNS = {
  async sites(build, root) {
    const { render, page, rows } = await coldStart(build, root, 'New process');
    const pages = [page];
    while (pages.length < EARLY + LATE) pages.push(await render(pages.length));
    const series = Array.from({ length: REPEATED }, () => []);
    for (const [index, renders] of series.entries())
      while (renders.length < RENDERS) renders.push(await render(pages.length + index));
    return {
      ...rows,
      [`Warm process: pages 2 to ${EARLY}`]: pages.slice(1, EARLY),
      [`Warm process: pages ${EARLY + 1} to ${EARLY + LATE}`]: pages.slice(EARLY),
      [`Warm process: a page's first ${RENDERS} renders together`]: series.map(together),
      [`Warm process: the slowest of its renders 2 to ${RENDERS}`]: series.map((renders) => slowest(renders.slice(1))),
    };
  },
  uncached: async (build, root) => (await coldStart(build, root, 'Without the code cache')).rows,
  async long(build) {
    const { TemplateEngine } = await load(build);
    const [engine, source] = [new TemplateEngine(), '<p th:text="${a}">x</p>\n'.repeat(50_000)];
    return { 'New process: 50,000 `th:text`': [await timed(() => engine.processString(source, { a: 1 }))] };
  },
};

/** The builds take turns. */
function rowsOf(run, rounds, builds, root, flags = []) {
  const results = Array.from({ length: rounds }, () =>
    builds.map((build) => inNewProcess(import.meta.url, `RUNS.${run}`, [build, root], flags)),
  );
  return Object.keys(results[0][0]).map((name) => {
    const timings = builds.map((_, index) => results.flatMap((round) => round[index][name]));
    if (new Set(timings.map(([{ result }]) => result)).size > 1) throw new Error(`${name}: the builds disagree`);
    const row = { 'First render': name };
    for (const [kind, heading] of Object.entries({ clock: 'Clock', cpu: 'CPU' })) {
      const [own, baseline] = timings.map((list) => median(list.map((timing) => timing[kind])));
      row[`${heading}, ms`] = own.toFixed(1);
      if (baseline) row[`${heading}, baseline`] = `${baseline.toFixed(1)} (${times(baseline / own)})`;
    }
    return row;
  });
}

export function firstRender() {
  const builds = [join(import.meta.dirname, '..'), process.env.NATLEAF_BASELINE].filter(Boolean);
  const root = mkdtempSync(join(tmpdir(), 'natleaf-first-render-'));
  try {
    writeSites(root);
    table([
      ...rowsOf('sites', 21, builds, root),
      ...rowsOf('long', 3, builds, root),
      ...rowsOf('uncached', 21, builds, root, WITHOUT_CODE_CACHE),
    ]);
  } finally {
    rmSync(root, { recursive: true });
  }
}
