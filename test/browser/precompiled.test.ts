import { build } from 'esbuild';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { projectWith } from '../precompile/support.js';
import { useChromium } from './chromium.js';

const openPage = useChromium();

const PAGE = '<!DOCTYPE html><meta charset="utf-8"><script type="module" src="/app.js"></script><main></main>';

const APP = `
  import { process, processAsync } from './views.js';
  const main = document.querySelector('main');
  const model = { name: '<img src=x>', prices: [1234.5], day: '2024-02-29' };
  main.innerHTML = process('list', model, { locale: 'de' });
  const later = { ...model, prices: new Promise((resolve) => setTimeout(resolve, 1, [2])) };
  main.innerHTML += await processAsync('list', later, { selectors: 'prices' });
  try {
    new Function('');
  } catch (error) {
    document.title = error.name;
  }`;

test('precompiled templates render on a page whose CSP forbids eval', async () => {
  const { root, compile } = projectWith({
    'app.js': APP,
    'templates/list.html': `<h1 th:text="#{hello(\${name})}"></h1>
      <p th:text="\${#temporals.format(day, 'd. MMMM')}"></p>
      <ul th:fragment="prices"><li th:each="price : \${prices}" th:text="\${#numbers.formatDecimal(price, 1, 2)}"></li></ul>`,
    'templates/messages_de.properties': 'hello=Hallo, {0}!',
  });
  expect(compile().stderr).toBe('');
  const { outputFiles } = await build({
    entryPoints: [join(root, 'app.js')],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const server = createServer((request, response) => {
    const isScript = request.url === '/app.js';
    response.setHeader('Content-Security-Policy', "default-src 'none'; script-src 'self'");
    response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html');
    response.end(isScript ? outputFiles[0]!.text : PAGE);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');

  const page = await openPage();
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  await expect.poll(() => page.title()).toBe('EvalError');
  expect(await page.locator('h1, p, li').allTextContents()).toEqual([
    'Hallo, <img src=x>!',
    '29. Februar',
    '1234,50',
    '2.00',
  ]);
});
