import { expect, test } from 'vitest';
import { TemplateEngine } from '../../src/index.js';
import { thrownBy } from '../resolvers/folder.js';

const engine = new TemplateEngine({ xml: 'exact' });

test.each([
  '<a b="TEXT" th:text="${text - 2}" c="TEXT"/>',
  '<a th:text="${TEXT}"/>',
  `<a th:text="\${'%TEXT'.formatted(1)}"/>`,
  '<a th:insert="~{::TEXT[}"/>',
  `<a><[(\${'b'})] TEXT></a>`,
])('the error of %s shows whole characters', (template) => {
  // One of the two has a pair across any cut.
  for (const text of ['😀'.repeat(150), `a${'😀'.repeat(150)}a`]) {
    const { message } = thrownBy(() =>
      engine.processString(template.replaceAll('TEXT', text), { text }, { mode: 'XML' }),
    );
    expect(message).toContain('😀');
    expect(message).not.toMatch(/\p{Surrogate}|\\ud83d/u);
  }
});
