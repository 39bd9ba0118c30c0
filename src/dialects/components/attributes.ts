// Reads the attributes of a component's tag. Which of them are parameters shows only once the component is loaded.
import type { Attribute, CompileContext, ElementBuilder, Expr } from '../../dialect-api.js';
import { extendAttribute, extending, setAny } from '../standard/attributes.js';
import { handlerOf, isEvent } from '../standard/events.js';
import { attributeRule, valueOf } from '../standard/named-attributes.js';
import { directiveOf, keyOf, localNameOf } from './names.js';

/** Something that the tag gives to the component. */
export interface Given {
  /** Undefined where it cannot fill a parameter. */
  readonly name: string | undefined;
  /** The value, and after it a computed name. */
  readonly values: readonly Expr[];
  /** The attribute, where it goes to the root as it is written. */
  readonly written?: Attribute;
  /** Otherwise, what the values do to the root. */
  readonly apply?: (root: ElementBuilder, values: readonly Expr[], context: CompileContext) => void;
}

const CONTROLS =
  /^(?:if|unless|else|elseif|each|switch|case|object|with|insert|include|replace|fragment|ref|assert|remove)$/;

/** These name a field, where others give a value. */
const FORM_DIRECTIVES = /^(?:field|u?errors|errorclass)$/;
const SEVERAL_FIELDS = /\*\s*\}|\{\s*(?:all|global)\s*\}/;

/** Whether the directive applies to the content between the tags. */
export function shapesContent(attribute: Attribute, context: CompileContext): boolean {
  const directive = directiveOf(attribute, context);
  if (directive === 'remove') return /^\s*(?:body|all-but-first)\s*$/.test(attribute.value);
  return ['text', 'utext', 'inline'].includes(directive);
}

/** Whether the directive applies to the tag as a whole. */
export function isControl(attribute: Attribute, context: CompileContext): boolean {
  return CONTROLS.test(directiveOf(attribute, context)) && !shapesContent(attribute, context);
}

function assigned(directive: string, source: string, context: CompileContext): Given[] {
  const set = directive === 'attr' ? setAny : extending(directive === 'attrappend' ? 'end' : 'start');
  return context.assignments(source, { restricted: true }).map(({ name, value }): Given => {
    const known = context.ir.literalValue(name);
    const isKnown = typeof known === 'string';
    return {
      name: isKnown && directive === 'attr' ? known : undefined,
      values: isKnown ? [value] : [value, name],
      apply: (root, [passed, passedName = name], inner) => set(root, passedName, passed!, inner),
    };
  });
}

function appended(name: string, source: string, context: CompileContext): Given[] {
  if (source.trim() === '') return [];
  const apply: Given['apply'] = (root, [value], inner) => extendAttribute(root, name, value!, 'end', ' ', inner);
  return [{ name: undefined, values: [context.expression(source)], apply }];
}

export function readAttribute(attribute: Attribute, context: CompileContext): Given[] {
  const source = context.decode(attribute.value);
  const name = localNameOf(attribute, context);
  if (name === undefined) {
    const value = context.ir.literal(attribute.operator === '' ? true : source);
    return [{ name: attribute.name, values: [value], written: attribute }];
  }
  const directive = keyOf(name, context);
  const html = context.mode === 'HTML';
  if (/^attr(?:append|prepend)?$/.test(directive)) return assigned(directive, source, context);
  if (html && /^(?:class|style)append$/.test(directive)) return appended(directive.slice(0, 5), source, context);
  const rule = attributeRule(name, context);
  if (html && FORM_DIRECTIVES.test(directive)) {
    if (SEVERAL_FIELDS.test(source)) return [{ name: undefined, values: [], written: attribute }];
    return [{ name, values: [valueOf(source, rule, context)], written: attribute }];
  }
  const value = html && isEvent(directive) ? handlerOf(source, attribute, context) : valueOf(source, rule, context);
  return [{ name, values: [value], apply: (root, [passed], inner) => rule.set(root, passed!, inner) }];
}
