// The built package runs from V8's stored bytecode where that fits, and otherwise from its source.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { folderWith } from './support/folder.js';
import { PACKAGE } from './support/typescript.js';

const CACHES = `${process.version}-${process.platform}-${process.arch}`;

/** Prints the output, and the files whose bytecode V8 took. */
const PROGRAM = `
  const vm = require('vm'), taken = [];
  vm.Script = class extends vm.Script {
    constructor(source, options) {
      super(source, options);
      if (this.cachedDataRejected === false) taken.push(require('path').basename(options.filename, '.cjs'));
    }
  };
  const { TemplateEngine, layoutDialect } = require('natleaf');
  const output = new TemplateEngine({ dialects: [layoutDialect()] }).processString('[[\${#execInfo.templateName}]]');
  console.log(JSON.stringify({ output, taken }));`;

function copyOfPackage() {
  const { root } = folderWith({});
  const filter = (path: string) => !/dist[\\/](?:cjs[\\/])?(?:types|browser)/.test(path);
  for (const name of ['dist', 'package.json'])
    cpSync(join(PACKAGE, name), join(root, name), { recursive: true, filter });
  const fileOf = (name: string) => join(root, 'dist/deferred', name);
  const node = (...args: string[]) => {
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
    expect(stderr).toBe('');
    return stdout;
  };
  return {
    root,
    node,
    run: (...flags: string[]) => JSON.parse(node(...flags, '-e', PROGRAM)),
    edit: (name: string, change: (text: string) => string) =>
      writeFileSync(fileOf(name), change(readFileSync(fileOf(name), 'latin1')), 'latin1'),
    remove: (name: string) => rmSync(fileOf(name), { recursive: true }),
  };
}

test.each([[[]], [['--no-experimental-require-module']]])('a moved package uses its caches, with flags %j', (flags) => {
  expect(copyOfPackage().run(...flags)).toEqual({ output: '(string)', taken: ['engine', 'layout', 'utilities'] });
});

test('an edit to the source takes effect, though its length is the same', () => {
  const { edit, run } = copyOfPackage();
  edit('engine.cjs', (source) => source.replace('"(string)"', '"(edited)"'));
  expect(run()).toEqual({ output: '(edited)', taken: ['layout', 'utilities'] });
});

test.each([
  ['is empty', () => ''],
  ['is cut short', (cache) => cache.slice(0, -1000)],
  ['is from another build of Node', (cache) => cache.replace('"v8":"', '"v9":"')],
])('a cache that %s is passed over', (_, change) => {
  const { edit, run } = copyOfPackage();
  edit(`${CACHES}/engine.cache`, change);
  expect(run()).toEqual({ output: '(string)', taken: ['layout', 'utilities'] });
});

test('the package works without its caches, and with flags for V8', () => {
  const { remove, run } = copyOfPackage();
  expect(run('--no-opt')).toEqual({ output: '(string)', taken: [] });
  remove(CACHES);
  expect(run()).toEqual({ output: '(string)', taken: [] });
});

test('a polluted Object.prototype cannot choose the folder that a bundle loads code from, nor spoil a cache', () => {
  const { node, root } = copyOfPackage();
  const pollute = "Object.assign(Object.prototype, { path: 'dist/deferred', lineOffset: 'x' });";
  const program = PROGRAM.replace('const output', `${pollute} const output`);
  expect(JSON.parse(node('-e', program)).taken).toEqual(['engine', 'layout', 'utilities']);
  const stdin = { contents: program, resolveDir: PACKAGE };
  buildSync({ stdin, bundle: true, platform: 'node', outfile: join(root, 'bundle.cjs') });
  expect(JSON.parse(node('bundle.cjs'))).toEqual({ output: '(string)', taken: [] });
});

test('a stack trace names the file and the line, and no folder of the machine that built the cache', () => {
  const stack = copyOfPackage().node(
    '-e',
    "try { new (require('natleaf').TemplateEngine)().processString(1); } catch (error) { console.log(error.stack); }",
  );
  const [, line] = /processString \(.*dist.deferred.engine\.cjs:(\d+)/.exec(stack)!;
  const lines = readFileSync(join(PACKAGE, 'dist/deferred/engine.cjs'), 'utf8').split('\n');
  expect(lines[Number(line) - 1]).toContain('The source of a template must be a string');
  expect(stack).not.toContain(`(${join(PACKAGE, 'dist')}`);
});
