import { expect, test } from 'vitest';
import { layoutDialect, MemoryTemplateResolver, TemplateEngine } from '../../src/index.js';
import { outcomeOf } from '../support/cases.js';
import { viewsOf } from './support.js';

/** The layout inserts the first slot, and each filling holds the next. A slot's class is merged into its filling. */
function nestedSlots(depth: number) {
  const levels = Array.from({ length: depth }, (_, level) => level);
  const slot = (level: number) => (level < depth ? `<div class="c${level}" layout:fragment="s${level}"></div>` : 'end');
  const fillings = levels.map((level) => `<div layout:fragment="s${level}">${slot(level + 1)}</div>`);
  const templates = {
    page: `<html layout:decorate="~{layout}">${fillings.join('')}</html>`,
    layout: '<html><i th:replace="~{frame}"/></html>',
    frame: slot(0),
  };
  return {
    engine: new TemplateEngine({ resolvers: [new MemoryTemplateResolver(templates)], dialects: [layoutDialect()] }),
    output: `<html>${levels.map((level) => `<div class="c${level}">`).join('')}end${'</div>'.repeat(depth)}</html>`,
  };
}

test.each([1, 2, 3, 4])('slots within fillings precompile, %i deep', async (depth) => {
  const { engine, output } = nestedSlots(depth);
  expect(engine.process('page')).toBe(output);
  expect((await viewsOf(engine)).process('page')).toBe(output);
});

test('a slot that is too deep to be worked out ahead fails the render', async () => {
  const { engine, output } = nestedSlots(5);
  expect(engine.process('page')).toBe(output);
  const views = await viewsOf(engine);
  expect(await outcomeOf(() => views.process('page'))).toMatchObject({ code: 'NOT_PRECOMPILABLE' });
});
