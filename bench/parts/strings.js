// `process` to a string on each workload. NATLEAF_BASELINE names the folder of another build to compare with.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { engine, engineOf } from '../engine.js';
import { agreeingRace } from '../measure.js';
import { inSeveralProcesses, median } from '../repeat.js';
import { spread, table } from '../report.js';
import { workloads } from '../workloads/index.js';

export async function raceEach() {
  const folder = process.env.NATLEAF_BASELINE;
  const base = folder && engineOf(await import(pathToFileURL(resolve(folder, 'dist/index.js')).href));
  const results = [];
  for (const { template, data, options } of Object.values(workloads)) {
    const contenders = {
      natleaf: () => engine.process(template, data, options),
      ...(base && { base: () => base.process(template, data, options) }),
    };
    results.push(await agreeingRace(contenders));
  }
  return results;
}

export function strings() {
  const processes = inSeveralProcesses(import.meta.url, 'raceEach');
  const rows = Object.values(workloads).map(({ title }, index) => {
    const results = processes.map((own) => own[index]);
    const speeds = results.map(({ natleaf, base }) => base / natleaf);
    return {
      Workload: title,
      '`process`, µs': median(results.map(({ natleaf }) => natleaf)).toFixed(1),
      ...(process.env.NATLEAF_BASELINE && {
        'Speed against the other build': spread(speeds),
      }),
    };
  });
  table(rows);
}
