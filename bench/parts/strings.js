// `process` to a string on each workload. NATLEAF_BASELINE names the folder of another build to compare with.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { engine, engineOf } from '../engine.js';
import { agreeingRace } from '../measure.js';
import { table, times } from '../report.js';
import { workloads } from '../workloads/index.js';

export async function strings() {
  const folder = process.env.NATLEAF_BASELINE;
  const base = folder && engineOf(await import(pathToFileURL(resolve(folder, 'dist/index.js')).href));
  const rows = [];
  for (const { title, template, data, options } of Object.values(workloads)) {
    const result = await agreeingRace({
      natleaf: () => engine.process(template, data, options),
      ...(base && { base: () => base.process(template, data, options) }),
    });
    rows.push({
      Workload: title,
      '`process`, µs': result.natleaf.toFixed(1),
      ...(base && {
        'The other build, µs': result.base.toFixed(1),
        'Speed against it': times(result.base / result.natleaf),
      }),
    });
  }
  table(rows);
}
