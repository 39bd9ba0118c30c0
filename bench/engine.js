// natleaf as the benchmarks use it: with its default options.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as natleaf from 'natleaf';
import { messages } from './workloads/data.mjs';

export const root = join(import.meta.dirname, 'workloads');
export const catalogSource = readFileSync(join(root, 'catalog.html'), 'utf8');

/** Takes the exports of a build. */
export function engineOf({ TemplateEngine, zdyDialect }) {
  return new TemplateEngine({ root, messages, dialects: [zdyDialect()] });
}

export const engine = engineOf(natleaf);
