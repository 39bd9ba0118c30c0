// Rows that bundle the application, and run the bundle where there is no node_modules.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { assertRendered, TEMPLATES } from './application.js';
import { bin, node, run } from './run.js';
import { writeFiles } from './setup.js';

async function runBundle(out, file, ...flags) {
  writeFiles(out, TEMPLATES);
  assertRendered(await node(out, ...flags, file));
}

function esbuild(entry, format, file) {
  return async ({ app, tools, out }) => {
    const flags = ['--bundle', '--platform=node', `--format=${format}`, '--log-level=warning'];
    const { stderr } = await run(app, bin(tools, 'esbuild'), entry, ...flags, `--outfile=${join(out, file)}`);
    await runBundle(out, file, '--no-experimental-require-module');
    assert.ok(!stderr, `esbuild warned: ${stderr}`);
  };
}

function webpack(entry, mode) {
  return async ({ app, tools, out }) => {
    const flags = ['--target', 'node', '--mode', mode, '--fail-on-warnings', '--output-path', out];
    await node(app, bin(tools, 'webpack'), `./${entry}`, ...flags);
    await runBundle(out, 'main.js');
  };
}

/** Copies the files that @vercel/nft finds the entry to need. What it finds depends on the Node that it runs on. */
function traced(entry, tracingNode = () => process.execPath) {
  return async ({ app, tools, out }) => {
    const trace = `require('@vercel/nft')
      .nodeFileTrace([process.argv[1]], { base: process.argv[2] })
      .then(({ fileList }) => console.log(JSON.stringify([...fileList])))`;
    const { stdout } = await run(tools, tracingNode(tools), '--eval', trace, join(app, entry), app);
    for (const file of JSON.parse(stdout)) cpSync(join(app, file), join(out, file));
    await runBundle(out, entry);
    await runBundle(out, entry, '--no-experimental-require-module');
  };
}

export const bundlerRows = {
  'webpack-import': webpack('app.mjs', 'production'),
  'webpack-require': webpack('app.cjs', 'development'),
  async 'vite-ssr'({ app, tools, out }) {
    writeFiles(app, { 'ssr.config.mjs': 'export default { ssr: { noExternal: true } };' });
    await node(app, bin(tools, 'vite'), 'build', '--config', 'ssr.config.mjs', '--ssr', 'app.mjs', '--outDir', out);
    await runBundle(out, 'app.mjs');
  },
  'nft-import': traced('app.mjs'),
  'nft-require': traced('app.cjs'),
  'nft-require-newest': traced('app.cjs', (tools) => bin(tools, 'node-newest', 'node')),
  'esbuild-esm': esbuild('app.mjs', 'esm', 'bundle.mjs'),
  'esbuild-cjs': esbuild('app.mjs', 'cjs', 'bundle.cjs'),
  'esbuild-require': esbuild('app.cjs', 'cjs', 'bundle.cjs'),
  async 'bun-build'({ app, tools, out }) {
    const bun = bin(tools, 'bun');
    await run(app, bun, 'build', 'app.mjs', '--target=node', `--outfile=${join(out, 'bundle.mjs')}`);
    await runBundle(out, 'bundle.mjs');
    // Without the flag, Bun would fetch a package that the bundle lacks.
    assertRendered(await run(out, bun, '--no-install', 'bundle.mjs'));
  },
};
