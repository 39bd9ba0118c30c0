import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';

test('nothing changes when Object.prototype is polluted', () => {
  const output = execFileSync(process.execPath, [join(import.meta.dirname, 'pollute.js')], { encoding: 'utf8' });
  const { names, templates, differences } = JSON.parse(output);
  expect(differences).toEqual([]);
  expect(names).toBeGreaterThan(1000);
  expect(templates).toBeGreaterThan(400);
});
