import { expect, test } from 'vitest';
import { Locales } from '../../src/integrations/web/locales.js';

test.each([
  ['', 'en de', 'en'],
  ['fr', 'en de', 'en'],
  ['*', 'en de', 'en'],
  ['DE-at', 'en de', 'de'],
  ['en;q=0.5, de ; Q=0.9', 'en de', 'de'],
  ['de-CH, en;q=0.9', 'en de-DE', 'de-DE'],
  ['fr, de;q=0.1', 'en de', 'de'],
  ['pt', 'en pt-BR pt', 'pt'],
  ['pt-BR', 'pt pt-BR', 'pt-BR'],
  ['pt-BR', 'en pt_BR', 'pt_BR'],
  ['zh-HK', 'zh zh-CN zh-TW', 'zh-TW'],
  ['zh-Hans', 'en zh-TW zh-CN', 'zh-CN'],
  ['zh-TW', 'en zh-CN', 'zh-CN'],
  ['*, en;q=0', 'en-US de', 'de'],
  ['en;q=0, en-GB', 'de en en-GB', 'en-GB'],
  ['en;q=0, de;q=0', 'en de', 'en'],
  ['de;q=x, ;;, ../de, __proto__', 'en de', 'en'],
  ['x y, fr-ca;q=0.8, de;q=0.7', undefined, 'fr-CA'],
  ['th-u-ca-buddhist-nu-thai', undefined, 'th'],
  ['*', undefined, undefined],
])('Accept-Language %j among %s gives %s', (header, offered, chosen) => {
  expect(new Locales(offered?.split(' ')).negotiate(header)).toBe(chosen);
});
