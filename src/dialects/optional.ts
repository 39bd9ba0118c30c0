// The shipped dialects that an engine has only if it is given them. A table, so that naming one does not load it.
import type { AbsentDialect } from '../engine/compiler/compile-settings.js';

const SHIRO_GUARD =
  /^(?:guest|user|(?:not)?authenticated|(?:has|lacks)(?:role|permission)|has(?:all|any)(?:roles|permissions))$/;

export const OPTIONAL_DIALECTS: readonly AbsentDialect[] = [
  {
    name: 'layout',
    prefix: 'layout',
    add: 'layoutDialect()',
    dataNames: ['decorate', 'fragment', 'insert', 'include', 'replace', 'title-pattern'],
  },
  { name: 'components', prefix: 'ui', add: 'componentsDialect()', dataNames: [] },
  {
    name: 'security',
    prefix: 'sec',
    add: 'securityDialect()',
    dataNames: ['authentication'],
    guards: { attribute: /^authorize(?:-expr|-url|-acl)?$/, element: /^authorize$/ },
  },
  {
    name: 'shiro',
    prefix: 'shiro',
    add: 'shiroDialect()',
    dataNames: ['principal'],
    guards: { attribute: SHIRO_GUARD, element: SHIRO_GUARD },
  },
];
