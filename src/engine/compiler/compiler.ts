// Walks a tree, runs the dialects' processors on it, and gives the intermediate form.
import type { NodeProcessor } from '../dialect.js';
import { parseSignature } from '../expression/signature.js';
import { parseInlined, parseInner } from '../markup/parse.js';
import { locate, type Position } from '../markup/source.js';
import { DELIMITERS, type ElementNode, type MarkupNode, type TextNode, type VerbatimNode } from '../markup/tree.js';
import { compileElementProcess, compileNodeProcess } from '../process/compile.js';
import { toTemplateError } from '../runtime/errors.js';
import { CDATA_BREAK } from '../runtime/escape.js';
import { isOmitted } from '../runtime/scope.js';
import type { TemplateMode } from '../runtime/settings.js';
import { tagDelimiters } from './assemble.js';
import { and, branch, call, insert, ir, RENDER, SCOPE, text, when } from './builders.js';
import { Context, type Site } from './context.js';
import { Element, type ChildTest } from './element.js';
import { decode, type Surroundings } from './escaping.js';
import type { Expr, IrNode } from './ir.js';
import type { Layer } from './layers.js';
import { keepsWhiteSpace, lineOf, separatorFor, sliceText, withoutCommentLines, type Line } from './lines.js';
import type { Match } from './registry.js';
import type { CompileSettings } from './settings.js';

/** What the nodes in one list inherit. */
export interface Env extends Surroundings {
  readonly parent: ElementNode | undefined;
  readonly provided: ReadonlyMap<string, unknown>;
  readonly trimsLines: boolean;
  /** Elements around these nodes in the same function. */
  readonly nesting: number;
}

/** Deeper elements go into a function of their own. */
const DEEPEST_NESTING = 48;

interface Sibling {
  readonly matches: readonly Match[];
  readonly line: Line | undefined;
}

/** The element next to `index` in one direction, past white space and comments. */
function neighbour(nodes: readonly MarkupNode[], index: number, step: 1 | -1): ElementNode | undefined {
  let node = nodes[(index += step)];
  while (node && (node.kind === 'comment' || (node.kind === 'text' && node.text.trim() === '')))
    node = nodes[(index += step)];
  return node?.kind === 'element' ? node : undefined;
}

export class Compiler {
  constructor(readonly settings: CompileSettings) {}

  rootEnv(mode: TemplateMode): Env {
    const { exactXml, escapeText, trimLines } = this.settings;
    const exact = exactXml && mode === 'XML';
    return {
      mode,
      templateMode: mode,
      exact,
      escapeText,
      within: 'text',
      parent: undefined,
      provided: new Map(),
      trimsLines: trimLines,
      nesting: 0,
    };
  }

  context(env: Env, site: Site): Context {
    return new Context(this, env, site);
  }

  nodes(nodes: readonly MarkupNode[], env: Env, tests: readonly ChildTest[] = []): IrNode[] {
    const processors = this.settings.registry.forMode(env.mode);
    const siblings = nodes.map((node, index): Sibling => {
      const matches = node.kind === 'element' ? processors.matches(node) : [];
      const mayVanish = node.kind === 'element' && (matches.length > 0 || tests.length > 0);
      return {
        matches,
        line: env.trimsLines && mayVanish ? lineOf(nodes, index, env.parent === undefined) : undefined,
      };
    });
    const result: IrNode[] = [];
    // While elements signal to their next siblings, the chain's nodes gather inside the layers that hold the signals.
    let chain: { layer: Layer; nodes: IrNode[] }[] = [];
    let signal: Expr | undefined;
    const closeChain = (): void => {
      for (const node of chain.reduceRight<readonly IrNode[]>(
        (inner, link) => link.layer([...link.nodes, ...inner]),
        [],
      ))
        result.push(node);
      chain = [];
    };
    for (const [index, node] of nodes.entries()) {
      let compiled: readonly IrNode[];
      if (node.kind === 'element') {
        const element = this.#element(nodes, index, siblings[index]!, env, signal);
        signal = element.signalled?.value;
        if (element.signalled) chain.push({ layer: element.signalled.layer, nodes: [] });
        compiled = element.nodes;
      } else compiled = this.#leaf(node, env, index === 0, siblings[index - 1]?.line, siblings[index + 1]?.line);
      const target = chain.at(-1)?.nodes ?? result;
      for (const kept of tests.length === 0
        ? compiled
        : branch(and(...tests.flatMap((test) => test(node) ?? [])), compiled))
        target.push(kept);
      if (!signal) closeChain();
    }
    closeChain();
    return result;
  }

  /** Text that another parser reads: a textual mode's, or with `range` HTML's. */
  inlined(mode: TemplateMode, node: TextNode, env: Env, range: readonly [number, number] | undefined): IrNode[] {
    const { limits } = this.settings;
    if (mode === 'RAW' || mode === 'XML') return text(node.text);
    const nodes =
      mode === 'HTML'
        ? parseInner(node, ...(range ?? [0, node.text.length]), limits)
        : parseInlined(node, mode, limits);
    return this.nodes(nodes, { ...env, mode });
  }

  /** A failure as a node. Those that must stop the compiling are thrown. */
  failure(thrown: unknown, at: Position): IrNode[] {
    const error = toTemplateError(thrown);
    const waits = !error.location && !['MARKUP_SYNTAX', 'LIMIT', 'EXCEPTION'].includes(error.code);
    if (waits || (this.settings.collectErrors && !error.location))
      return [{ kind: 'fail', code: error.code, reason: error.reason, at }];
    throw error.location ? error : error.passThrough(locate(at));
  }

  /** The node's content, as the processors leave it. */
  content(node: TextNode | VerbatimNode, env: Env, processors: readonly NodeProcessor[]): readonly IrNode[] {
    for (const [index, processor] of processors.entries()) {
      if (!processor.compile) continue;
      const later = processors.filter((other, position) => position > index || other.process);
      const context = this.context(env, { at: node, owner: node.source, later });
      let handled = true;
      const nodes = context.attempt(() => processor.compile!(node, context) ?? ((handled = false), []));
      if (handled) return nodes;
    }
    return node.kind === 'text' ? this.#processed(node, env, processors, text(node.text), ['', '']) : text(node.text);
  }

  #processed(
    node: TextNode | VerbatimNode,
    env: Env,
    processors: readonly NodeProcessor[],
    content: readonly IrNode[],
    delimiters: readonly [string, string],
  ): readonly IrNode[] {
    const running = processors.filter((processor) => processor.process);
    if (running.length === 0) return [...text(delimiters[0]), ...content, ...text(delimiters[1])];
    return compileNodeProcess(running, node, this.context(env, { at: node, owner: node.source }), content, delimiters);
  }

  #leaf(
    node: TextNode | VerbatimNode,
    env: Env,
    isFirst: boolean,
    before: Line | undefined,
    after: Line | undefined,
  ): readonly IrNode[] {
    const { kind } = node;
    if (kind === 'declaration' || kind === 'instruction' || kind === 'stray') return text(node.text);
    const processors = this.settings.registry.forMode(env.mode).forNode(kind);
    if (node.kind !== 'text') {
      const inner: Env = kind === 'doctype' ? env : { ...env, within: kind, trimsLines: false };
      return this.#processed(
        node,
        inner,
        processors,
        sealed(this.content(node, inner, processors), inner),
        kind === 'doctype' ? ['', ''] : DELIMITERS[kind],
      );
    }
    const [from, to] = [before?.trail.length ?? 0, node.text.length - (after?.lead.length ?? 0)];
    const stretches = env.trimsLines
      ? withoutCommentLines(node, from, to, isFirst && !env.parent)
      : [[from, to] as const];
    return stretches.flatMap(([start, end]) =>
      start < end ? sealed(this.content(sliceText(node, start, end), env, processors), env) : [],
    );
  }

  #element(
    nodes: readonly MarkupNode[],
    index: number,
    { matches, line }: Sibling,
    env: Env,
    signal: Expr | undefined,
  ): { nodes: readonly IrNode[]; signalled?: Element['signalled'] } {
    const node = nodes[index] as ElementNode;
    const hasPrefix = env.exact && [node, ...node.attributes].some(({ name }) => name.includes(':'));
    if (matches.length === 0 && !line && !hasPrefix) {
      const { start, end, close } = tagDelimiters(node);
      const attributes = node.attributes.map(
        ({ space, name, operator, quote, value }) => space + name + operator + quote + value + quote,
      );
      return {
        nodes: [
          ...text(start + attributes.join('') + node.trailingSpace + end),
          ...this.#children(node, env, env.provided, []),
          ...text(close),
        ],
      };
    }
    const previous = neighbour(nodes, index, -1);
    const element = new Element(node, {
      where: env,
      previous,
      next: neighbour(nodes, index, 1),
      previousSignal: previous && signal,
      separator: line ? '' : separatorFor(node, nodes[index - 1], env.mode),
      line,
      compileChildren: (provided, tests) =>
        this.#children(node, env, provided.size > 0 ? new Map([...env.provided, ...provided]) : env.provided, tests),
    });
    for (const match of matches) if (match.processor.names === 'fragment') this.#bindDefaults(match, element, env);
    for (const match of matches) {
      if (!element.isGone)
        element.apply(match.attribute, match.attribute ?? node, () => this.#run(match, element, env));
    }
    return { nodes: element.finish(), signalled: element.signalled };
  }

  /** A signature's defaults come before all of the element's processors, as its arguments do. */
  #bindDefaults({ attribute }: Match, element: Element, env: Env): void {
    const value = decode(attribute!.value, env.mode);
    const context = this.context(env, { at: attribute!, owner: element.node.source, attribute, value });
    for (const [name, source] of parseSignature(value).defaults) {
      element.apply(undefined, attribute!, () => {
        try {
          element.setVariable(
            name,
            when(
              call(isOmitted, [RENDER, SCOPE, name], { type: 'boolean' }),
              context.expression(source),
              ir.variable(name),
            ),
          );
        } catch (error) {
          element.failWith(this.failure(error, attribute!));
        }
      });
    }
  }

  #run({ processor, attribute, localName }: Match, element: Element, env: Env): void {
    const value = attribute ? decode(attribute.value, env.mode) : '';
    const context = this.context(env, {
      at: attribute ?? element.node,
      owner: element.node.source,
      attribute,
      localName,
      value,
    });
    try {
      if (processor.compile) processor.compile(element, value, context);
      else compileElementProcess(processor, element, value, context);
    } catch (error) {
      element.failWith(this.failure(error, attribute ?? element.node));
    }
  }

  #children(
    parent: ElementNode,
    outer: Env,
    provided: Env['provided'],
    tests: readonly ChildTest[],
  ): readonly IrNode[] {
    if (parent.children.length === 0) return [];
    const isRaw = outer.mode === 'HTML' && /^(?:script|style)$/i.test(parent.name);
    const trimsLines = this.settings.trimLines && !keepsWhiteSpace(parent, outer.mode, !outer.trimsLines);
    const env: Env = {
      ...outer,
      parent,
      provided,
      trimsLines,
      within: isRaw ? 'raw' : outer.within,
      nesting: outer.nesting + 1,
    };
    if (env.nesting < DEEPEST_NESTING || tests.length > 0) return this.nodes(parent.children, env, tests);
    const compile = (): IrNode[] => this.nodes(parent.children, { ...env, nesting: 0 });
    let nodes: IrNode[] | undefined;
    const block: Expr = {
      kind: 'block',
      detached: true,
      get nodes() {
        return (nodes ??= compile());
      },
    };
    return insert(block).map((node) => ({ ...node, at: parent }));
  }
}

/** Under `xml: 'exact'`, keeps data that ends in `]` from forming `]]>` with the template's text after it. */
function sealed(nodes: readonly IrNode[], { exact, within }: Env): readonly IrNode[] {
  if (!exact || within === 'comment') return nodes;
  return nodes.map((node, index) => {
    if (node.kind !== 'text' || index === 0 || nodes[index - 1]!.kind === 'text') return node;
    return { kind: 'text', text: node.text.replace(/^(\]?)>/, within === 'cdata' ? `$1${CDATA_BREAK}>` : '$1&gt;') };
  });
}
