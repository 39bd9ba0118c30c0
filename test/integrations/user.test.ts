import { expect, test } from 'vitest';
import { MemoryTemplateResolver, securityDialect, TemplateEngine } from '../../src/index.js';
import { FRAMEWORKS } from './servers.js';

const page = '<b sec:authorize="isAuthenticated()" sec:authentication="name"></b><i th:else>guest</i>';
const engine = new TemplateEngine({ resolvers: [new MemoryTemplateResolver({ page })], dialects: [securityDialect()] });

test.each(FRAMEWORKS)('in %s, the user comes from the request and never from the model', async (_, start) => {
  const { get } = await start(engine, (response) => response.view('page', { user: { name: 'Eve' } }), {
    user: async ({ headers }) => (headers.who ? { name: headers.who } : undefined),
  });
  expect((await get('/', { headers: { who: 'Bo' } })).text).toBe('<b>Bo</b>');
  expect((await get('/')).text).toBe('<i>guest</i>');
});
