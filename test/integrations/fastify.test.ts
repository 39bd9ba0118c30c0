import Fastify from 'fastify';
import { expect, test } from 'vitest';
import { MemoryTemplateResolver, TemplateEngine } from '../../src/index.js';
import natleaf from '../../src/integrations/fastify.js';
import { serve } from './servers.js';

const engine = new TemplateEngine({ resolvers: [new MemoryTemplateResolver({ link: '[[@{/a}]]' })] });

test.each([
  ['/link', 200, '/a'],
  ['/inherits/link', 200, '/a'],
  ['/own/link', 200, '/own/a'],
  ['/missing', 500, '/a'],
])('%s, from a handler that is not async, passes the hooks with %i and %s', async (path, status, text) => {
  const link = (request, reply) => void reply.view('link');
  const app = Fastify()
    .register(natleaf, { engine })
    .addHook('onSend', async (request, reply) => void reply.header('x-hook', 'ran'))
    .setErrorHandler((error, request, reply) => reply.code(500).view('link'))
    .get('/link', link)
    .get('/missing', (request, reply) => reply.view('missing'))
    .register(async (scope) => void scope.get('/link', link), { prefix: '/inherits' })
    .register(async (scope) => void scope.register(natleaf, { engine }).get('/link', link), { prefix: '/own' });
  await app.ready();
  const { get } = await serve(app.routing);
  expect(await get(path)).toMatchObject({ status, text, headers: { 'x-hook': 'ran' } });
});
