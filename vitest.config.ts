import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/browser/**'],
    chaiConfig: { truncateThreshold: 300 },
    // Some tests start processes; the bound only ends a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
