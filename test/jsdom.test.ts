// @vitest-environment jsdom
// Test runners that imitate a browser set the `browser` condition, but their tests still read templates from files.
import { execFileSync } from 'node:child_process';
import { TemplateEngine } from 'natleaf';
import { expect, test } from 'vitest';

test('under jsdom, the package reads templates from files', () => {
  expect(globalThis).toHaveProperty('document');
  const output = new TemplateEngine({ root: 'templates' }).process('person-test', { pinfo: { firstname: 'Grace' } });
  expect(output).toContain('<fname>Hello, Grace</fname>');
});

test('Node gets the build with files, even where it is given the condition', () => {
  const script =
    "import { FileTemplateResolver } from 'natleaf'; console.log(typeof new FileTemplateResolver().resolve)";
  const flags = ['--conditions=browser', '--conditions=module', '--input-type=module', '--eval', script];
  expect(execFileSync(process.execPath, flags, { encoding: 'utf8' })).toBe('function\n');
});
