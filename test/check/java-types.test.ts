import { pathToFileURL } from 'node:url';
import { PACKAGE, rows } from './support.js';

const config = (more: string) => ({
  'config.mjs': `import { javaTypes } from '${pathToFileURL(`${PACKAGE}dist/index.js`)}';
    export default { types: { ...javaTypes, 'shop.Role': { ADMIN: 'ADMIN' } }, ${more} };`,
});

rows('check', config(''), {
  types: [
    ['[[${T(Math).max(a, 1)}]] [[${T(shop.Role).values()}]] [[${new java.util.Date()}]] [[${a instanceof T(String)}]]'],
    ['[[${T(shop.Size).S}]]', "unknown-type: The type shop.Size is not listed. Add it to the engine's options"],
    ['[[${new shop.Size()}]] [[${a instanceof T(shop.Cart)}]]', 'unknown-type', 'unknown-type'],
    ['[[${T(shop.Role).ADMN}]] [[${T(Math).maks(1, 2)}]]', 'no constant ADMN', 'no method maks()'],
  ],
  division: [['[[${a / 2}]]', 'integer-division'], ['[[${a / 2.0}]] [[${a * 1.0 / b}]] [[${6 / 2}]] [[${a} / 2]]']],
});

rows('check with integerDivision set', config('integerDivision: false'), { division: [['[[${a / 2}]]']] });
