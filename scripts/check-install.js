// Installs the package from its tarball and from its git URL, and uses it through import, require, npx and its types.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const root = join(import.meta.dirname, '..');
const scratch = mkdtempSync(join(tmpdir(), 'natleaf-install-'));
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const entries = Object.keys(manifest.exports)
  .filter((entry) => !entry.endsWith('.json'))
  .map((entry) => manifest.name + entry.slice(1));

const RENDER = "console.log(new TemplateEngine().process('hello', { name: '<you>' }));";
const FILES = {
  'package.json': '{ "private": true }',
  'templates/hello.html': '<p th:text="${name}">x</p>',
  'import.mjs': `import { TemplateEngine } from 'natleaf';\n${entries.map((entry) => `import '${entry}';`).join('\n')}\n${RENDER}`,
  'require.cjs': `const { TemplateEngine } = require('natleaf');\n${entries.map((entry) => `require('${entry}');`).join('\n')}\n${RENDER}`,
  'typed.mts': `
    import { TemplateEngine, type Dialect } from 'natleaf';
    ${entries.map((entry, index) => `export type * as entry${index} from '${entry}';`).join('\n')}
    const dialect: Dialect = { name: 'x', prefix: 'x', processors: [{ attribute: 'a', process(element, value) { element.setText(value); } }] };
    export const page: string = new TemplateEngine({ dialects: [dialect] }).process('hello');
    // @ts-expect-error: the types are really there.
    new TemplateEngine({ xml: 'neither' });`,
};

function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
}

function check(label, ...install) {
  const project = join(scratch, label);
  mkdirSync(join(project, 'templates'), { recursive: true });
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(project, name), text);
  run(project, 'npm', 'install', '--no-audit', '--no-fund', ...install);
  const expected = '<p>&lt;you&gt;</p>';
  assert.equal(run(project, 'node', 'import.mjs'), expected);
  assert.equal(run(project, 'node', 'require.cjs'), expected);
  assert.equal(
    run(project, 'npx', '--no', 'natleaf', 'render', 'templates/hello.html', '--set', 'name=<you>'),
    expected,
  );
  execFileSync('node', [tsc, '--noEmit', '--strict', '--module', 'nodenext', 'typed.mts'], {
    cwd: project,
    stdio: 'inherit',
  });
  console.log(`Installs and works from its ${label}.`);
}

try {
  const tarball = run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch).split('\n').at(-1);
  check('tarball', join(scratch, tarball));
  check('git-url', `git+${pathToFileURL(root)}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
