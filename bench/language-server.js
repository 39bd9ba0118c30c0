// Times `natleaf lsp` over stdio, from an edit to the answer, on a project of 200 typed pages.
import { rmSync } from 'node:fs';
import { startServer } from '../test/language-server/client.js';
import { ROUNDS } from './measure.js';
import { median } from './repeat.js';
import { table } from './report.js';
import { SHARED, template, writeProject } from './typed-project.js';

const PAGES = 200;
const LAST = `templates/page${PAGES - 1}.html`;
const LAYOUT = 'templates/layout.html';
const WARM_UP = 5;

/** They take turns, so that TypeScript never gets the question that it has just answered. */
const COMPLETIONS = [
  ['${order.', 'placed'],
  ['${line.', 'price'],
  ['${', 'row'],
];

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function says(text) {
  return (diagnostics) => diagnostics.some(({ message }) => message.includes(text));
}

async function completion(editor, round) {
  const [typed, wanted] = COMPLETIONS[round % COMPLETIONS.length];
  const [before, after] = template(0, 'qty').split('${row.count}"');
  const lines = (before + typed).split('\n');
  const position = { line: lines.length - 1, character: lines.at(-1).length };
  const time = await timed(async () => {
    await editor.write('templates/page0.html', before + typed + after);
    const items = await editor.request('completion', 'templates/page0.html', { position });
    if (!items.some(({ label }) => label === wanted)) throw new Error(`${typed} does not offer ${wanted}`);
  });
  await editor.diagnostics('templates/page0.html');
  return time;
}

function pageEdit(editor, round) {
  return timed(async () => {
    await editor.write('templates/page0.html', template(0, `wrong${round}`));
    await editor.diagnostics('templates/page0.html', says(`'wrong${round}'`));
  });
}

/** The milliseconds until the layout shows the mistake, and until the last of its users does. */
async function layoutEdit(editor, round) {
  const start = performance.now();
  await editor.write(LAYOUT, SHARED[LAYOUT].replace('user.name', `user.wrong${round}`));
  const seenIn = (file) => editor.diagnostics(file, says(`'wrong${round}'`)).then(() => performance.now() - start);
  return Promise.all([seenIn(LAYOUT), seenIn(LAST)]);
}

async function rounds(count, warmUp, measure) {
  const results = [];
  for (let round = 0; round < warmUp + count; round++) results.push(await measure(round));
  return results.slice(warmUp);
}

function row(Measure, times, target) {
  const [middle, slowest] = [median(times), Math.max(...times)].map((time) => time.toFixed(0));
  return { Measure, 'Median (ms)': middle, 'Slowest (ms)': slowest, 'Target (ms)': String(target ?? '') };
}

export async function languageServer() {
  const folder = writeProject(PAGES);
  const start = performance.now();
  const editor = await startServer(folder);
  try {
    await editor.write('templates/page0.html');
    await editor.diagnostics('templates/page0.html');
    const first = performance.now() - start;
    await editor.diagnostics(LAST, says("Did you mean 'qty'?"));
    const all = performance.now() - start;
    const completions = await rounds(ROUNDS, WARM_UP, (round) => completion(editor, round));
    const edits = await rounds(ROUNDS, WARM_UP, (round) => pageEdit(editor, round));
    const layouts = await rounds(Math.min(ROUNDS, 3), 0, (round) => layoutEdit(editor, round));
    console.log(`The language server on ${PAGES} typed pages`);
    table([
      row('Completion after a keystroke', completions, 100),
      row('Diagnostics after an edit to a page', edits, 500),
      row(
        'The same for the layout that all pages use',
        layouts.map(([own]) => own),
        500,
      ),
      row(
        'From that edit until every page is checked again',
        layouts.map(([, users]) => users),
      ),
      row('From the start to the diagnostics of the open page', [first]),
      row('From the start until every page is checked', [all]),
    ]);
  } finally {
    await editor.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
