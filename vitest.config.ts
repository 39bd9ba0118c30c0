import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { helpersForTests } from './scripts/runtime-helpers.js';

export default defineConfig({
  plugins: [helpersForTests],
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'all', include: ['test/**/*.test.ts'], exclude: ['test/browser/**', 'test/editors/**'] },
      },
      {
        // The tests of rendering that are not cases, once more without the interpreter.
        extends: true,
        test: {
          name: 'compiled',
          include: [
            'test/engine/{bytes,cache,dialects,engine,locations,mistakes,options,process-api,stream}.test.ts',
            'test/integrations/{express,fastify-lifecycle,jexl,streaming}.test.ts',
            'test/safety/{data,properties,scripts,well-formed}.test.ts',
            'test/templates/{access,components,control,javascript-values,layout}.test.ts',
          ],
          setupFiles: ['test/support/compile-at-once.ts'],
        },
      },
    ],
    // Many tests wait for a process, so two workers pay even on two cores.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    chaiConfig: { truncateThreshold: 300 },
    // Some tests start processes; the bound only ends a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
