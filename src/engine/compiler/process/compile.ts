// Compiles the calls to `process` functions, and the code that carries out what they ask for.
import {
  branch,
  call,
  constant,
  ir,
  isNull,
  localFor,
  not,
  output,
  RENDER,
  same,
  SCOPE,
  text,
} from '../../ir/builders.js';
import type { Expr, IrNode } from '../../ir/ir.js';
import type { TextNode, VerbatimNode } from '../../markup/tree.js';
import { VALUE, type ProcessSite } from '../../runtime/process/invocation.js';
import {
  elementWork,
  hookWork,
  nodeWork,
  roundsOf,
  runProcess,
  runProcessSteps,
  scopeForRound,
  type Work,
} from '../../runtime/process/run.js';
import type { ElementProcessor, NodeProcessor, TemplateHook } from '../api/dialect.js';
import type { Element } from '../element/element.js';
import { LateExpressions } from '../late.js';
import type { ProcessorContext } from '../processor-context.js';

function invoke(context: ProcessorContext, work: Work<unknown>, ...args: Expr[]): Expr {
  const { at, owner } = context.site;
  const site: ProcessSite = {
    mode: context.mode,
    templateName: owner.name,
    expressions: new LateExpressions((source) => context.expression(source), at),
    escaping: new LateExpressions(() => context.escape(ir.variable(VALUE)), at),
    lastSplit: undefined,
  };
  return call(runProcess, [RENDER, SCOPE, constant(site), constant(work), ...args], { steps: runProcessSteps });
}

export function compileElementProcess(
  processor: ElementProcessor,
  element: Element,
  value: string,
  context: ProcessorContext,
): void {
  const work = elementWork(processor, element.node.name, value);
  const effects = element.let(invoke(context, work, element.attributeList(), element.shareBody()));
  const effect = (name: string): Expr => ir.property(effects, name);
  const insertion = (name: string): IrNode[] => branch(same(effect(name), ''), [], output(effect(name)));
  element.insertBefore(insertion('before'));
  element.insertAfter(insertion('after'));
  const { item, status } = element.repeat(
    call(roundsOf, [effects], { settle: true }),
    not(isNull(effect('iteration'))),
  );
  element.rescope(call(scopeForRound, [effects, item, status]));
  element.setBody(output(effect('body')), not(isNull(effect('body'))));
  element.removeTags(same(effect('hidesTags'), true));
}

export function compileNodeProcess(
  processors: readonly NodeProcessor[],
  node: TextNode | VerbatimNode,
  context: ProcessorContext,
  content: readonly IrNode[],
  [open, close]: readonly [string, string],
): IrNode[] {
  const value = invoke(context, nodeWork(processors, node.text));
  const local = localFor(value);
  const kept = [...text(open), ...branch(isNull(local), content, output(local)), ...text(close)];
  return [{ kind: 'bind', local, value, body: branch(same(local, null), [], kept), at: node }];
}

function compileHook(hook: TemplateHook, context: ProcessorContext, rest: readonly IrNode[]): IrNode[] {
  if (hook.compile) return [...context.attempt(() => hook.compile!(context)), ...rest];
  const value = invoke(context, hookWork(hook));
  const local = localFor(value);
  const body: IrNode[] = [
    ...output(ir.property(local, 'markup')),
    { kind: 'rescope', scope: ir.property(local, 'scope'), body: rest },
  ];
  return [{ kind: 'bind', local, value, body, at: context.site.at }];
}

export function compileHooks(template: readonly IrNode[], context: ProcessorContext): readonly IrNode[] {
  const processors = context.compiler.settings.registry.forMode(context.mode);
  const around = (hooks: TemplateHook[], rest: readonly IrNode[]): readonly IrNode[] =>
    hooks.reduceRight((later, hook) => compileHook(hook, context, later), rest);
  return around(processors.hooks('before'), [...template, ...around(processors.hooks('after'), [])]);
}
