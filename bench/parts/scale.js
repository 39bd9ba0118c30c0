// How the time grows with the number of rows, and with the length of a template.
import { TemplateEngine } from 'natleaf';
import { byHand } from '../by-hand.js';
import { catalogSource, engine } from '../engine.js';
import { race, ROUNDS } from '../measure.js';
import { report, times } from '../report.js';
import { model } from '../workloads/data.mjs';

const rounds = Math.ceil(ROUNDS / 2);

export async function scale() {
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
      { rounds, warmUpCalls: 30 },
    );
    const growth = `${times(result.many / result.few)} the time; by hand ${times(result['many by hand'] / result['few by hand'])}`;
    report(`catalog from ${rows} to ${10 * rows} rows`, result, 'µs', growth);
  }
  const uncached = new TemplateEngine({ cache: false });
  const table = /<table>[^]*<\/table>\n/.exec(catalogSource)[0];
  let serial = 0;
  // Each source is new, so that V8 cannot reuse the code of the one before.
  const compile = (copies) => () => uncached.processString(serial++ + table.repeat(copies), model(0));
  const length = await race({ 20: compile(20), 200: compile(200) }, { rounds, warmUpCalls: 3 });
  report(
    'compiling, by copies of the table',
    length,
    'µs',
    `${times(length[200] / length[20])} the time for 10× the length`,
  );
}
