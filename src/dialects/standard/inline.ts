// `th:inline`, and the expressions `[[…]]` and `[(…)]` in text.
import type {
  CompileContext,
  ElementProcessor,
  IrNode,
  NodeProcessor,
  Processor,
  TemplateMode,
  TextNode,
} from '../../dialect-api.js';
import { TemplateError } from '../../engine/support/errors.js';
import { textExpression } from './text.js';

const INLINE_MODE = 'inline mode';

/** As in Thymeleaf, `th:inline="none"` reaches the comments and CDATA sections of inserted fragments, but not their text. */
const INLINING_IS_OFF = '*inliningIsOff';

const ALLOWED: Readonly<Record<TemplateMode, readonly string[]>> = {
  HTML: ['HTML', 'TEXT', 'JAVASCRIPT', 'CSS', 'NONE'],
  XML: ['XML', 'TEXT', 'NONE'],
  TEXT: ['TEXT', 'JAVASCRIPT', 'CSS', 'NONE'],
  JAVASCRIPT: ['JAVASCRIPT', 'NONE'],
  CSS: ['CSS', 'NONE'],
  RAW: [],
};

const inline: ElementProcessor = {
  attribute: 'inline',
  role: 'inlining',
  description: 'Says how [[…]] in the body is read: text, javascript, css or none.',
  compile(element, value, context) {
    const [mode, allowed] = [value.trim().toUpperCase(), ALLOWED[context.mode]];
    if (!allowed.includes(mode))
      context.fail(
        'DIRECTIVE',
        `In ${context.mode}, th:inline takes ${allowed.join(', ').toLowerCase()}, but got '${value}'`,
      );
    element.provide(INLINE_MODE, mode);
    element.setVariable(INLINING_IS_OFF, context.ir.literal(mode === 'NONE'));
  },
};

/** Where `closing` first stands outside quotes and braces, or -1. */
function expressionEnd(text: string, from: number, closing: string): number {
  let [quote, depth, unbalanced] = ['', 0, -1];
  for (let index = from; index < text.length; index++) {
    const char = text[index]!;
    if (char === '\\' && depth === 0 && /['"\\]/.test(text.charAt(index + 1))) index++;
    else if (quote !== '') {
      if (char === quote) quote = '';
    } else if (text.startsWith(closing, index)) {
      if (depth <= 0) return index;
      if (unbalanced < 0) unbalanced = index;
    } else if (char === '{' || char === '}') depth += char === '{' ? 1 : -1;
    else if (char === '"' || char === "'") quote = char;
  }
  return unbalanced;
}

function inlinedOutput(
  source: string,
  unescaped: boolean,
  between: readonly [string, string],
  context: CompileContext,
): IrNode[] {
  const { ir } = context;
  const write = (value: Parameters<typeof ir.output>[0]): typeof value =>
    unescaped ? context.unescaped(value) : context.escape(value, between);
  try {
    const value = textExpression(context.decode(source), unescaped, context);
    if (ir.literalValue(ir.isNoOp(value)) === false) return ir.output(write(value));
    return ir.output(ir.let(value, (held) => ir.when(ir.isNoOp(held), '', write(held))));
  } catch (error) {
    if (!(error instanceof TemplateError) || error.code !== 'EXPRESSION_SYNTAX' || /^\s*[$*#@~]\{/.test(source))
      throw error;
    const fix = unescaped ? '[ (' : '[ [';
    return context.fail(
      error.code,
      `${error.reason}. If this is a script's nested array, write ${fix} with a space, or put th:inline="none" on the element`,
      error.unknown,
    );
  }
}

function inlineExpressions(node: TextNode, context: CompileContext): IrNode[] | undefined {
  const { text } = node;
  const parts: IrNode[][] = [];
  const opening = /\[[[(]/g;
  let copied = 0;
  for (let match; (match = opening.exec(text));) {
    const [start, unescaped] = [match.index, match[0] === '[('];
    const end = expressionEnd(text, start + 2, unescaped ? ')]' : ']]');
    if (end < 0) break;
    const here = context.at(context.positionIn(node, start), 2);
    const between = [
      start === 0 || start === copied ? '' : text[start - 1]!,
      text[end + 2] === '[' ? '' : text.charAt(end + 2),
    ] as const;
    parts.push(
      context.pass(node, copied, start),
      here.attempt(() => inlinedOutput(text.slice(start + 2, end), unescaped, between, here)),
    );
    opening.lastIndex = copied = end + 2;
  }
  return copied === 0 ? undefined : [...parts.flat(), ...context.pass(node, copied, text.length)];
}

function inliner(kind: TextNode['kind']): NodeProcessor {
  return {
    node: kind,
    onlyWith: '[',
    description: 'Writes the values of [[…]] escaped, and of [(…)] as markup.',
    compile(node, context) {
      const mode = (context.inherited(INLINE_MODE) ?? context.mode) as TemplateMode | 'NONE';
      if (mode === 'NONE') return undefined;
      if (mode !== context.mode) return context.compileAs(mode, node as TextNode);
      const inlined = inlineExpressions(node as TextNode, context);
      if (!inlined || kind === 'text' || context.inherited(INLINE_MODE)) return inlined;
      const { ir } = context;
      return ir.branch(ir.same(ir.variable(INLINING_IS_OFF), true), context.pass(node, 0, node.text.length), inlined);
    },
  };
}

export function inlineProcessors(): Processor[] {
  return [inline, inliner('text'), inliner('comment'), inliner('cdata')];
}
