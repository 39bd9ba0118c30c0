// How the compiler's time and memory grow with its input. Each measure has a process of its own.
import { execFileSync } from 'node:child_process';
import { layoutDialect, MemoryTemplateResolver, TemplateEngine } from 'natleaf';

const times = (count, piece) => Array.from({ length: count }, (_, index) => piece(index)).join('');

const fragments = (count) => times(count, (i) => `<p th:fragment="f${i}(a)" th:text="\${a} + ${i}">x</p>\n`);

/** The two sizes of each input, and its templates for a size. The one named `page` is rendered. */
const INPUTS = {
  'inlined expressions in one script': [
    [3000, 30_000],
    (count) => ({
      page: `<script th:inline="javascript">\n${times(count, (i) => `var v${i} = /*[[\${a}]]*/ 0;\n`)}</script>`,
    }),
  ],
  'fragments in one file, all inserted': [
    [300, 3000],
    (count) => ({ parts: fragments(count), page: times(count, (i) => `<p th:replace="~{parts :: f${i}(1)}"></p>\n`) }),
  ],
  'elements with th:text': [[5000, 50_000], (count) => ({ page: '<p th:text="${a}">x</p>\n'.repeat(count) })],
  'directives (3 MB at the larger size)': [
    [13_000, 130_000],
    (count) => ({ page: times(count / 2, (i) => `<p th:if="\${a}" th:title="\${a}">row ${i}</p>\n`) }),
  ],
  'layout slots': [
    [200, 2000],
    (count) => ({
      layout: `<html><body>${times(count, (i) => `<p layout:fragment="s${i}">x</p>\n`)}</body></html>`,
      page: `<html layout:decorate="~{layout}">${times(count, (i) => `<p layout:fragment="s${i}" th:text="\${a}">x</p>\n`)}</html>`,
    }),
  ],
  'terms of a sum': [
    [10_000, 100_000],
    (count) => ({ page: `<p th:text="\${a}${' + ${a}'.repeat(count - 1)}">x</p>` }),
  ],
  'terms of a sum inside one ${…}': [
    [10_000, 100_000],
    (count) => ({ page: `<p th:text="\${a${' + a'.repeat(count - 1)}}">x</p>` }),
  ],
};

/** Runs in a process of its own. */
export function measureInput(name, count) {
  const templates = INPUTS[name][1](Number(count));
  const engine = new TemplateEngine({
    resolvers: [new MemoryTemplateResolver(templates)],
    dialects: [layoutDialect()],
  });
  const [before, resident] = [process.cpuUsage(), process.memoryUsage.rss()];
  let outcome;
  try {
    outcome = `${engine.process('page', { a: 1 }).length} characters`;
  } catch (error) {
    outcome = `${error.code}: ${error.reason}`;
  }
  const { user, system } = process.cpuUsage(before);
  const megabytes = (process.resourceUsage().maxRSS * 1024 - resident) / 2 ** 20;
  return { seconds: (user + system) / 1e6, megabytes, outcome };
}

function inNewProcess(name, count) {
  const script = `import { measureInput } from ${JSON.stringify(import.meta.url)};
    console.log(JSON.stringify(measureInput(...process.argv.slice(1))));`;
  const options = { encoding: 'utf8', env: { ...process.env, NODE_ENV: 'production' } };
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', script, name, count], options));
}

export async function compileGrowth() {
  console.log('First render of large templates: seconds of CPU, and megabytes added to the peak resident size');
  for (const [name, [sizes]] of Object.entries(INPUTS)) {
    const [small, large] = sizes.map((count) => inNewProcess(name, count));
    const growth = (key, digits) =>
      `${small[key].toFixed(digits)} and ${large[key].toFixed(digits)} (${(large[key] / small[key]).toFixed(1)}×)`;
    console.log(`  ${sizes.join(' and ')} ${name}: ${growth('seconds', 2)} s, ${growth('megabytes', 0)} MB`);
    console.log(`    ${large.outcome}`);
  }
}
