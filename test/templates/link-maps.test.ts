import { expressions } from '../support/cases.js';

expressions(
  'link parameters from a map',
  [
    ['@{/s(${filters})}', '/s?q=a%26b&tag=1&tag=2&page=1&blank='],
    ['@{/s(${filters}, page=2)}', '/s?q=a%26b&tag=1&tag=2&blank=&page=2'],
    ['@{/s/{id}#top(${map})}', '/s/7?a%3Db=c#top'],
    ['@{/s(${search})}', '/s?a=1&a=2'],
    ['@{/s(${param}, page=2)}', '/s?q=x&page=2'],
    ['@{/s(${nothing}, ${bare})}', '/s'],
    ['@{/s(${word}, ${constant})}', '/s?all&OPEN'],
    ['@{/{to}(${host})}', '/example.com'],
  ],
  {
    options: { query: { q: 'x', page: '1' } },
    model: {
      filters: { none: [], q: 'a&b', tag: [1, 2], page: 1, unset: undefined, blank: null },
      map: new Map<string, unknown>([
        ['id', 7],
        ['a=b', 'c'],
      ]),
      search: new URLSearchParams('a=1&a=2'),
      bare: {},
      word: 'all',
      constant: { toString: () => 'OPEN' },
      host: { to: '/example.com' },
    },
  },
);
