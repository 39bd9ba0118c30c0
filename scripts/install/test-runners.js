// Rows that render in an application's own tests. Each runner fails if it finds no test.
import { bin, node } from './run.js';

export const testRunnerRows = {
  'jest-cjs': ({ app, tools }) => node(app, bin(tools, 'jest'), 'jest-cjs'),
  'jest-esm': ({ app, tools }) => node(app, '--experimental-vm-modules', bin(tools, 'jest'), 'jest-esm'),
  vitest: ({ app, tools }) => node(app, bin(tools, 'vitest'), 'run', 'vitest.test'),
};
