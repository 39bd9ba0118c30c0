import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Written by bundle.js. Node can load it as it is.
    include: ['reports/quick-tests.js'],
    experimental: { viteModuleRunner: false, nodeLoader: false },
    testTimeout: 120_000,
  },
});
