// The first render of a 4 KB page with a layout, fragments, messages and a form.
// NATLEAF_BASELINE may name the folder of another build, to compare with.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { median } from './measure.js';

const SITE = join(import.meta.dirname, 'first-render');
const [WARM_UP, MEASURED] = [20, 40];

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
  for (let copy = 0; copy < WARM_UP + MEASURED; copy++) {
    mkdirSync(join(root, `site${copy}`));
    for (const file of readdirSync(SITE).filter((name) => name.endsWith('.html')))
      writeFileSync(
        join(root, `site${copy}`, file),
        readFileSync(join(SITE, file), 'utf8').replaceAll('SITE', `site${copy}`),
      );
  }
  writeFileSync(join(root, 'messages.properties'), readFileSync(join(SITE, 'messages.properties')));
}

/** Runs in a process of its own. Gives the milliseconds that each copy of the page took, by the clock and of CPU. */
export async function renderSites(build, root) {
  const { TemplateEngine, layoutDialect } = await import(pathToFileURL(join(build, 'dist/index.js')));
  const engine = new TemplateEngine({ root, dialects: [layoutDialect()] });
  return Array.from({ length: WARM_UP + MEASURED }, (_, copy) => {
    const [start, before] = [performance.now(), process.cpuUsage()];
    const output = engine.process(`site${copy}/page`, model);
    const { user, system } = process.cpuUsage(before);
    return { clock: performance.now() - start, cpu: (user + system) / 1000, output };
  });
}

function inNewProcess(build, root) {
  const script = `import { renderSites } from ${JSON.stringify(import.meta.url)};
    console.log(JSON.stringify(await renderSites(...process.argv.slice(1))));`;
  const options = { encoding: 'utf8', env: { ...process.env, NODE_ENV: 'production' } };
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script, build, root], options));
}

const STAGES = {
  'first template of a process': [0, 1],
  [`templates 2 to ${WARM_UP}`]: [1, WARM_UP],
  [`templates ${WARM_UP + 1} to ${WARM_UP + MEASURED}`]: [WARM_UP],
};

export async function firstRender(rounds = 5) {
  const builds = [join(import.meta.dirname, '..'), process.env.NATLEAF_BASELINE].filter(Boolean);
  const root = mkdtempSync(join(tmpdir(), 'natleaf-first-render-'));
  try {
    writeSites(root);
    const runs = Array.from({ length: rounds }, () => builds.map((build) => inNewProcess(build, root)));
    if (new Set(runs[0].map(([{ output }]) => output)).size > 1) throw new Error('The builds disagree');
    console.log('First render, in median ms. CPU includes what V8 does on other threads.');
    for (const [stage, range] of Object.entries(STAGES)) {
      const figures = ['clock', 'cpu'].map((kind) => {
        const [own, baseline] = builds.map((_, index) =>
          median(runs.flatMap((run) => run[index].slice(...range).map((render) => render[kind]))),
        );
        const against = baseline ? ` against ${baseline.toFixed(1)} (${(baseline / own).toFixed(2)}×)` : '';
        return `${kind} ${own.toFixed(1)}${against}`;
      });
      console.log(`  ${stage}: ${figures.join(', ')}`);
    }
  } finally {
    rmSync(root, { recursive: true });
  }
}
