// Times `natleaf transform` on 1,000 documents of 10 KB, with the templates of examples/site.
// Each figure is a whole process, from start to exit. Usage: node bench/transform.js [DOCUMENTS] [ROUNDS]
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { median } from './repeat.js';

const [count = 1000, rounds = 5] = process.argv.slice(2).map(Number);
const SIZE = 10 * 1024;
const project = join(import.meta.dirname, '..');
const site = join(project, 'examples/site');

function section(page, number) {
  return `    <section id="s${number}" name="Bed ${page}.${number}">
      <para>Row ${number} of plot ${page} is sown <emphasis>thinly</emphasis> in spring &amp; watered until the seedlings
        stand. Note each packet's <code>variety</code>, and compare <link href="index.html#s${number}">last year</link>.</para>
      <list>
        <item>Rake the soil fine, and draw a drill along a taut line.</item>
        <item>Cover the seed, firm it, and label both ends of the row.</item>
      </list>
      <source><![CDATA[<packet plot="${page}" row="${number}"/>]]></source>
    </section>\n`;
}

function document(page) {
  let body = '';
  for (let number = 1; body.length < SIZE - 120; number++) body += section(page, number);
  return `<?xml version="1.0" encoding="UTF-8"?>\n<document>\n  <title>Plot ${page}</title>\n  <body>\n${body}  </body>\n</document>\n`;
}

const folder = mkdtempSync(join(tmpdir(), 'natleaf-bench-'));
const pathOf = (page) => join(folder, 'content', `part${page % 20}`, `page${page}.xml`);

/** The seconds that one run takes. It has to build exactly `built` pages. */
function transform(built) {
  const inputs = ['--template', join(site, 'templates/page.html'), '--project', join(site, 'project.xml')];
  const args = [join(project, 'dist/cli.js'), 'transform', 'content', ...inputs, '--out', 'out'];
  const start = performance.now();
  const output = execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8', maxBuffer: Infinity });
  const seconds = (performance.now() - start) / 1000;
  const summary = output.trimEnd().split('\n').at(-1);
  if (!summary.startsWith(`${built} built`)) throw new Error(`Expected ${built} built, not ${summary}`);
  return seconds;
}

try {
  let bytes = 0;
  for (let page = 0; page < count; page++) {
    const text = document(page);
    bytes += text.length;
    mkdirSync(dirname(pathOf(page)), { recursive: true });
    writeFileSync(pathOf(page), text);
  }
  const times = { 'Into an empty folder': [], 'Nothing changed': [], 'One document changed': [] };
  for (let round = 0; round < rounds; round++) {
    rmSync(join(folder, 'out'), { recursive: true, force: true });
    times['Into an empty folder'].push(transform(count));
    times['Nothing changed'].push(transform(0));
    appendFileSync(pathOf(0), '\n');
    times['One document changed'].push(transform(1));
  }
  console.log(`${count} documents of ${(bytes / count / 1024).toFixed(1)} KB; median (range) of ${rounds} runs`);
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
  for (const [name, values] of Object.entries(times)) {
    const range = `${Math.min(...values).toFixed(2)} to ${Math.max(...values).toFixed(2)}`;
    console.log(`${name.padEnd(22)} ${median(values).toFixed(2)} s (${range})`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
