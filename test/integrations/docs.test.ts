// Runs the code of docs/web.md as it stands, on the built package, in a folder that has templates/hello.html.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../support/folder.js';

const project = join(import.meta.dirname, '../..');
const blocks = [...readFileSync(join(project, 'docs/web.md'), 'utf8').matchAll(/^```js\n(.*?)^```/gms)];

/** Hono leaves serving to an adapter. */
const FROM_FETCH = `async (req, res) => {
  const response = await app.fetch(new Request('http://127.0.0.1' + req.url));
  res.writeHead(response.status, Object.fromEntries(response.headers)).end(await response.text());
}`;

test.each([
  ['useNatleaf(', 'app', '&lt;Ada&gt;'],
  ['expressEngine(', 'app', ''],
  ['Fastify(', '(await app.ready()).routing', '&lt;Ada&gt;'],
  ['new Koa(', 'app.callback()', '&lt;Ada&gt;'],
  ['new Hono(', FROM_FETCH, '&lt;Ada&gt;'],
])('the code with %s) serves a page', async (marker, listener, param) => {
  const { root } = folderWith({
    'templates/hello.html': '<p>[[${name}]]|[[${param.name}]]</p>',
    'app.mjs': `${blocks.find(([, code]) => code.includes(marker))![1]}
      import { createServer } from 'node:http';
      const server = createServer(${listener}).listen(0, '127.0.0.1', () => console.log(String(server.address().port)));`,
  });
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(project, join(root, 'node_modules/natleaf'), 'junction');
  for (const name of ['express', 'fastify', 'koa', 'hono'])
    symlinkSync(join(project, 'node_modules', name), join(root, 'node_modules', name), 'junction');

  const child = spawn(process.execPath, ['app.mjs'], { cwd: root, stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill());
  const [port] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  expect(child.exitCode).toBeNull();
  const response = await fetch(`http://127.0.0.1:${Number(port)}/hello?name=<Ada>`);
  expect(response.headers.get('content-type')?.toLowerCase()).toBe('text/html; charset=utf-8');
  expect(await response.text()).toBe(`<p>&lt;Ada&gt;|${param}</p>`);
});
