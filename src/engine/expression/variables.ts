// `${…}` and `*{…}`: hands the content to the engine's language, and gives that its variables and `#objects`.
import { call, ir, letIn, RENDER, same, SCOPE, when } from '../ir/builders.js';
import type { Expr } from '../ir/ir.js';
import { refuseQuery } from '../runtime/render/query.js';
import { converted } from '../runtime/render/render.js';
import { SELECTION, variablesOf } from '../runtime/render/scope.js';
import { scalarOnly } from '../runtime/values/operators.js';
import { fail } from '../support/errors.js';
import { closest, didYouMean } from '../support/suggest.js';
import type { LanguageContext } from './language.js';
import type { ArgumentParser, ExpressionObjects, Reader } from './reader.js';
import { parseStandard } from './standard.js';

const WEB_OBJECTS = /^(?:request|response|session|servletContext|httpServletRequest|httpSession|mvc|themes)$/;

/** All that may follow a `#`. */
export function objectNames(objects: ExpressionObjects): string[] {
  return [...objects.names(), 'ctx', 'vars', 'root', 'object'];
}

function refuseObject(name: string, objects: ExpressionObjects): never {
  if (name === 'authentication' || name === 'authorization') {
    const reason = `There is no object #${name}. Add securityDialect() to the engine's dialects`;
    return fail('EXPRESSION_SYNTAX', reason, { kind: 'dialect', name: 'security', meant: 'securityDialect()' });
  }
  const known = WEB_OBJECTS.test(name) ? undefined : objectNames(objects);
  const hint = known ? didYouMean(name, known) : '. Put what the template needs into the model';
  return fail('EXPRESSION_SYNTAX', `There is no object #${name}${hint}`, {
    kind: 'object',
    name,
    meant: known && closest(name, known),
  });
}

function languageContext(content: string, selected: boolean, reader: Reader): LanguageContext {
  const { restricted, settings, root } = reader.env;
  const { objects } = settings;
  const start = reader.positionOf(content);
  const parser: ArgumentParser = {
    expression: (text, options) => parseStandard(text, reader.deeper().with({ root: options?.root })),
  };
  const context: LanguageContext = {
    // A dialect's root is read as the object of th:object is, but nothing else can answer for it.
    selected: selected || root !== undefined,
    restricted,
    integerDivision: settings.integerDivision,
    maxDepth: settings.limits.expressionDepth - reader.depth + 1,
    at: (offset) => ({ source: start.source, start: start.start + offset }),
    variable(name, offset, inSelection) {
      if (root && inSelection) return { kind: 'property', target: root, name, at: context.at(offset) };
      const variable: Expr = { kind: 'variable', name, selected: inSelection, at: context.at(offset) };
      return restricted && name === 'param' ? call(refuseQuery, [variable]) : variable;
    },
    root(inSelection) {
      if (root && inSelection) return root;
      const variables = call(variablesOf, [RENDER, SCOPE, restricted]);
      return inSelection
        ? letIn(ir.variable(SELECTION), (selection) => when(same(selection, undefined), variables, selection))
        : variables;
    },
    object(name) {
      return name === 'ctx' || name === 'vars' || name === 'object'
        ? context.root(name === 'object')
        : (objects.find(name) ?? refuseObject(name, objects));
    },
    callObject(name, method, args, offset) {
      return (
        objects.inlined(name, method, args, parser) ?? {
          kind: 'method',
          target: context.object(name),
          name: method,
          args,
          exact: objects.isCompiled(name),
          at: context.at(offset),
        }
      );
    },
    text: (marked) => reader.text(marked),
  };
  return context;
}

export function parseVariable(content: string, selected: boolean, reader: Reader): Expr {
  const converts = content.startsWith('{') && content.endsWith('}');
  const source = converts ? content.slice(1, -1) : content;
  const value = reader.env.settings.language.parse(source, languageContext(source, selected, reader));
  const result = converts ? call(converted, [RENDER, value]) : value;
  return reader.env.scalarsOnly ? call(scalarOnly, [result]) : result;
}
