import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { useChromium } from './chromium.js';

const root = join(import.meta.dirname, '../..');
const openPage = useChromium();

let server: ChildProcess;
let address: string;
beforeAll(async () => {
  const env = { ...process.env, PORT: '0' };
  server = spawn(process.execPath, ['examples/playground/server.js'], { cwd: root, env, stdio: ['ignore', 'pipe', 2] });
  const [said] = await Promise.race([once(server.stdout!, 'data'), once(server, 'exit')]);
  expect(String(said)).toContain('http://127.0.0.1:');
  address = /http\S+/.exec(String(said))![0];
});
afterAll(() => void server.kill());

async function openPlayground(width = 1280) {
  const page = await openPage({ viewport: { width, height: 800 } });
  await page.goto(address);
  const [template, model] = [page.getByLabel('Template'), page.getByLabel('Model (JSON)')];
  return { page, template, model, output: page.locator('#output'), problem: page.locator('#problem') };
}

test.each([
  ['person-test', '<fname>Hello, Ada</fname>'],
  ['xml-protocol', '<column func="sum" name="amount" nickname="total" comments="net &amp; gross"/>'],
])('the example %s is the file in templates/', async (name, line) => {
  const { page, template, output } = await openPlayground();
  await page.getByLabel('Example').selectOption(name);
  expect(await template.inputValue()).toBe(readFileSync(join(root, `templates/${name}.xml`), 'utf8'));
  expect(await page.getByLabel('Mode', { exact: true }).inputValue()).toBe('XML');
  expect(await output.textContent()).toContain(line);
});

test('the output follows the template, the model and the mode', async () => {
  const { page, template, model, output } = await openPlayground();
  expect(await output.textContent()).toContain('<h1>Hello, Ada!</h1>');
  await template.clear();
  await template.pressSequentially('[[${name}]]');
  expect(await output.textContent()).toBe('Ada');
  await model.fill('{ "name": "<b>" }');
  expect(await output.textContent()).toBe('&lt;b&gt;');
  await page.getByLabel('Mode', { exact: true }).selectOption('CSS');
  expect(await output.textContent()).toBe('\\<b\\>');
});

test('an error shows with its position until it is mended', async () => {
  const { page, template, model, output, problem } = await openPlayground();
  await template.fill('<p>\n<b th:text="${a +}"></b>');
  expect(await problem.innerText()).toMatch(/EXPRESSION_SYNTAX[^]*:2:\d+/);
  expect(await output.textContent()).toContain('Hello, Ada!');
  await page.getByRole('button', { name: 'Go to line 2' }).click();
  await page.keyboard.type('id="x" ');
  expect(await template.inputValue()).toContain('<b id="x" th:text');
  await template.fill('<p>\n<b th:text="${a + 1}"></b>');
  for (const bad of ['{', '[]']) {
    await model.fill(bad);
    expect(await problem.innerText()).toContain('Error in the model');
  }
  await model.fill('{ "a": 2 }');
  expect(await problem.isHidden()).toBe(true);
  expect(await output.textContent()).toBe('<p>\n<b>3</b>');
});

test('the output is beside the template on a desktop, and under it on a phone', async () => {
  const wide = await openPlayground();
  expect((await wide.output.boundingBox())!.x).toBeGreaterThan(640);
  const { page, model, output } = await openPlayground(360);
  await page.getByLabel('Example').selectOption('xml-protocol');
  expect((await output.boundingBox())!.y).toBeGreaterThan((await model.boundingBox())!.y);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
});

test('on a page whose CSP forbids eval, the error names the policy', async () => {
  const page = await openPage();
  await page.route(address, async (route) => {
    const headers = { 'Content-Type': 'text/html', 'Content-Security-Policy': "script-src 'self'" };
    await route.fulfill({ headers, path: join(root, 'examples/playground/index.html') });
  });
  await page.goto(address);
  expect(await page.locator('#problem').innerText()).toMatch(/unsafe-eval/);
});
