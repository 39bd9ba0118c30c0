// `th:name`, which sets the attribute of that name.
import type { CompileContext, ElementProcessor, ExpressionOptions, Expr } from '../../engine/dialect.js';
import { emptyRule, setBoolean } from './attributes.js';
import { refuseNearMiss } from './near-misses.js';
import { BOOLEAN_ATTRIBUTES } from './runtime.js';

/** Those that run at precedence 1000 and may read `param`. Any other name runs last, and may not. */
const REMOVED_IF_EMPTY =
  'abbr accept accept-charset accesskey align alt archive audio autocomplete axis background bgcolor border ' +
  'cellpadding cellspacing challenge charset cite class classid codebase codetype cols colspan compact content ' +
  'contenteditable contextmenu data datetime dir draggable dropzone enctype for form formaction formenctype ' +
  'formmethod formtarget frame frameborder headers height high hreflang hspace http-equiv icon id keytype kind ' +
  'label lang list longdesc low manifest marginheight marginwidth max maxlength media method min optimum pattern ' +
  'placeholder poster preload radiogroup rel rev rows rowspan rules sandbox scheme scope scrolling size sizes span ' +
  'spellcheck srclang standby start step style summary tabindex target title usemap valuetype vspace width wrap';

const KEPT_IF_EMPTY = 'action href name src type value';

/** An attribute without a value gives null. */
function valueOf(source: string, context: CompileContext, options?: ExpressionOptions): Expr {
  return source.trim() === '' ? context.ir.literal(null) : context.expression(source, options);
}

function inPlace(attribute: string, target: string, removeIf: 'empty' | 'never'): ElementProcessor {
  const restricted = target === 'href' || target === 'src';
  return {
    attribute,
    modes: ['HTML'],
    // As in Spring, th:value comes after the others.
    precedence: target === 'value' ? 1010 : 1000,
    compile: (element, source, context) =>
      element.setAttribute(target, valueOf(source, context, { restricted }), { removeIf, inPlace: true }),
  };
}

function fixedValue(name: string): ElementProcessor {
  return {
    attribute: name,
    modes: ['HTML'],
    compile: (element, source, context) => setBoolean(element, name, valueOf(source, context), context),
  };
}

function twoAtOnce(attribute: string, targets: readonly string[]): ElementProcessor {
  return {
    attribute,
    modes: ['HTML'],
    precedence: 990,
    compile(element, source, context) {
      const value = element.let(valueOf(source, context));
      for (const target of targets) element.setAttribute(target, value, { removeIf: 'empty' });
    },
  };
}

export function namedAttributeProcessors(): ElementProcessor[] {
  return [
    ...REMOVED_IF_EMPTY.split(' ').map((name) => inPlace(name, name, 'empty')),
    ...KEPT_IF_EMPTY.split(' ').map((name) => inPlace(name, name, 'never')),
    ...['base', 'lang', 'space'].map((name) => inPlace(`xml${name}`, `xml:${name}`, 'empty')),
    ...BOOLEAN_ATTRIBUTES.split(' ').map(fixedValue),
    twoAtOnce('alt-title', ['alt', 'title']),
    twoAtOnce('lang-xmllang', ['lang', 'xml:lang']),
  ];
}

export function anyAttribute(directives: readonly string[]): ElementProcessor {
  return {
    attribute: '*',
    precedence: Infinity,
    compile(element, source, context) {
      if (context.strict) refuseNearMiss(element.node, directives, context);
      if (context.mode !== 'HTML' && context.mode !== 'XML') return;
      const value = valueOf(source, context, { restricted: true });
      element.setAttribute(context.localName, value, { removeIf: emptyRule(context), inPlace: true });
    },
  };
}
