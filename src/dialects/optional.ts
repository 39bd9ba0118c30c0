// The shipped dialects that an engine has only if it is given them. A table, so that naming one does not load it.
import type { AbsentDialect } from '../engine/compiler/compile-settings.js';

export const OPTIONAL_DIALECTS: readonly AbsentDialect[] = [
  {
    name: 'layout',
    prefix: 'layout',
    add: 'layoutDialect()',
    dataNames: ['decorate', 'fragment', 'insert', 'include', 'replace', 'title-pattern'],
  },
  { name: 'components', prefix: 'ui', add: 'componentsDialect()', dataNames: [] },
];
