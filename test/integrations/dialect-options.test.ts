import { describe, expect, test } from 'vitest';
import { MemoryTemplateResolver, TemplateEngine } from '../../src/index.js';
import { FRAMEWORKS } from './servers.js';

const engine = new TemplateEngine({
  resolvers: [
    new MemoryTemplateResolver({
      page: '[[${#me.name}]]',
      form: '<form method="post" th:action="@{/a}">[[${_csrf.token}]]</form>',
    }),
  ],
  dialects: [
    { name: 'me', renderOptions: ['who'], expressionObjects: { me: (render) => ({ name: render.option('who') }) } },
  ],
});

describe.each(FRAMEWORKS)("a dialect's render option in %s", (_, start) => {
  test.each([
    ['a value', 'Ann', undefined, 'Ann'],
    ['a function of the request', (request) => request.headers.who, undefined, 'Bo'],
    ['an async function', async (request) => request.headers.who, undefined, 'Bo'],
    ["the controller's own", () => expect.unreachable(), { who: 'Cy' }, 'Cy'],
  ])('may be %s', async (_, who, options, expected) => {
    const { get } = await start(engine, (response) => response.view('page', {}, options), { who });
    expect((await get('/', { headers: { who: 'Bo' } })).text).toBe(expected);
  });

  test('must be one that the engine has', async () => {
    await expect(start(engine, () => {}, { woh: 'x' })).rejects.toThrow("no option 'woh'. Did you mean 'who'?");
  });
});

describe.each(FRAMEWORKS)('the option csrf in %s', (_, start) => {
  test.each(['view', 'streamView'])('is a function of the request, in %s', async (send) => {
    const { get } = await start(engine, (response) => response[send]('form'), { csrf: ({ headers }) => headers.token });
    expect((await get('/', { headers: { token: 't' } })).text).toBe(
      '<form method="post" action="/a"><input type="hidden" name="_csrf" value="t"/>t</form>',
    );
  });
});
