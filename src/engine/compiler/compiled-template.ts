// A parsed template, and the units that are compiled from it as renders ask for them.
import { parseSignature } from '../expression/signature.js';
import { text } from '../ir/builders.js';
import type { IrNode, Transform } from '../ir/ir.js';
import { applyLogic } from '../markup/decoupled.js';
import { parseTemplate } from '../markup/parse.js';
import { printNodes } from '../markup/print.js';
import { referenceNames, selectNodes, SelectorIndex, type SelectorOptions } from '../markup/selector.js';
import type { MarkupNode } from '../markup/tree.js';
import type { MessageBundles, TemplateInfo } from '../runtime/render/options.js';
import type { Render } from '../runtime/render/render.js';
import type { ByteCode, Signature, StepCode, StringCode, Template, Unit } from '../runtime/render/units.js';
import { boundedCache, type Cache } from '../support/bounded-cache.js';
import type { TemplateMode } from '../support/modes.js';
import type { Position, Source } from '../support/source.js';
import { asApplication, unpolluted } from '../support/unpolluted.js';
import type { SourceHook } from './api/dialect.js';
import { applicationCalls } from './application-code.js';
import type { CompileSettings } from './compile-settings.js';
import { Compiler } from './compiler.js';
import { decode } from './escaping.js';
import { Interpreter } from './interpret/interpreter.js';
import { printed, runFinisher } from './print/instantiate.js';
import type { Style } from './print/program.js';
import { compileHooks } from './process/compile.js';
import { registerTemplate } from './template-of-source.js';
import { withTracing } from './tracing.js';
import { asDocument, guardedOutside } from './well-formed.js';

/** Besides one for each name in the index. */
const MOST_SELECTIONS = 200;

/** A shorter template is quicker to search than to index. */
const SHORTEST_INDEXED = 4000;

export interface TemplateParts {
  readonly source: Source;
  readonly mode: TemplateMode;
  readonly logic?: Source | undefined;
  messages(render: Render, shared: boolean): MessageBundles | undefined;
}

export class CompiledTemplate implements Template {
  readonly name: string;
  readonly mode: TemplateMode;
  readonly source: Source;
  readonly tree: readonly MarkupNode[];
  /** Files lose theirs when they are read. A string keeps it, as in Thymeleaf, but only at the start of the output. */
  readonly byteOrderMark: string;
  readonly messages: TemplateParts['messages'];
  readonly #selectorOptions: SelectorOptions;
  readonly #whole: CompiledUnit;
  #index: SelectorIndex | undefined;
  #selections: Cache<{ unit: CompiledUnit | null }> | undefined;

  constructor(
    readonly settings: CompileSettings,
    parts: TemplateParts,
  ) {
    const { mode, logic } = parts;
    ({ mode: this.mode, messages: this.messages } = parts);
    this.byteOrderMark = parts.source.text.startsWith('\uFEFF') ? '\uFEFF' : '';
    const source = (this.source = {
      ...parts.source,
      text: settings.registry
        .forMode(mode)
        .hooks('source')
        .reduce(
          (text, hook) => changedSource(hook, text, { name: parts.source.name, mode }),
          parts.source.text.slice(this.byteOrderMark.length),
        ),
    });
    this.name = source.name;
    this.#selectorOptions = { mode, referenceAttributes: settings.registry.forMode(mode).referenceAttributes };
    const tree = parseTemplate(source, mode, settings.limits);
    this.tree = logic ? applyLogic(tree, logic, { ...this.#selectorOptions, limits: settings.limits }) : tree;
    this.#whole = new CompiledUnit(this, this.tree, signatureOf(this, this.tree));
    registerTemplate(source, this);
  }

  select(selectors: readonly string[]): CompiledUnit | null {
    if (selectors.length === 0) return this.#whole;
    const key = selectors.length === 1 ? ' ' + selectors[0] : JSON.stringify(selectors);
    let selection = this.#selections?.get(key);
    if (!selection) {
      selection = unpolluted(() => {
        const nodes = this.#selectNodes(selectors);
        return { unit: nodes.length === 0 ? null : new CompiledUnit(this, nodes, signatureOf(this, nodes)) };
      });
      const most = MOST_SELECTIONS + (this.#index?.size ?? 0);
      this.#selections ??= boundedCache(most, most * 1000, (_, selector) => selector.length);
      this.#selections.set(key, selection);
    }
    return selection.unit;
  }

  entry(selectors: readonly string[]): CompiledUnit | null {
    return this.select(selectors)?.asEntry() ?? null;
  }

  fragmentNames(): readonly string[] {
    return referenceNames(this.tree, this.#selectorOptions);
  }

  #selectNodes(selectors: readonly string[]): MarkupNode[] {
    if (this.source.text.length < SHORTEST_INDEXED) return selectNodes(this.tree, selectors, this.#selectorOptions);
    return (this.#index ??= new SelectorIndex(this.tree, this.#selectorOptions)).select(selectors);
  }
}

function changedSource(hook: SourceHook, source: string, template: TemplateInfo): string {
  const changed = asApplication(() => hook.process(source, template)) ?? source;
  if (typeof changed !== 'string') throw new TypeError('A source hook must return a string, or nothing');
  return changed;
}

/** As in Thymeleaf, only the first node can declare a unit's parameters. */
function signatureOf(template: CompiledTemplate, [element]: readonly MarkupNode[]): Signature | undefined {
  if (element?.kind !== 'element') return undefined;
  const processors = template.settings.registry.forMode(template.mode);
  const attribute = element.attributes.find(({ name }) => processors.fragmentAttributes.includes(processors.key(name)));
  return attribute && parseSignature(decode(attribute.value, template.mode));
}

interface TextCode {
  code: StringCode | StepCode;
  /** Undefined once the code is compiled. */
  first: { readonly interpreter: Interpreter; readonly compile: () => StringCode | StepCode } | undefined;
}

export class CompiledUnit implements Unit {
  readonly #isEntry: boolean;
  #stringCode: TextCode | undefined;
  #stepCode: TextCode | undefined;
  #tracedCode: (StringCode | StepCode | undefined)[] | undefined;
  #byteCode: ByteCode | undefined;
  #byteStepCode: StepCode | undefined;
  #askedForBytes = 0;
  #entry: CompiledUnit | undefined;
  #reshaped: WeakMap<Transform, CompiledUnit> | undefined;

  constructor(
    readonly template: CompiledTemplate,
    readonly tree: readonly MarkupNode[],
    readonly signature: Signature | undefined,
    isEntry = false,
  ) {
    this.#isEntry = isEntry;
  }

  /** The intermediate form. It is made anew at each call. */
  nodes(compiler = new Compiler(this.template.settings)): readonly IrNode[] {
    const { settings, mode, source } = this.template;
    const enclosure = compiler.outermost(mode, source.file ?? source.name);
    let nodes = compiler.nodes(this.tree, enclosure);
    if (enclosure.exact) nodes = guardedOutside(nodes);
    if (enclosure.exact && this.tree === this.template.tree)
      nodes = asDocument(this.tree, nodes, settings.registry.forMode(mode));
    if (!this.#isEntry) return nodes;
    const mark = text(this.tree === this.template.tree ? this.template.byteOrderMark : '');
    return [...mark, ...compileHooks(nodes, compiler.context(enclosure, { at: { source, start: 0 }, owner: source }))];
  }

  code(stepwise: boolean, trace?: object): StringCode | StepCode {
    if (trace !== undefined) return this.#traced(stepwise);
    const made = stepwise ? (this.#stepCode ??= this.#first(true)) : (this.#stringCode ??= this.#first(false));
    const { first } = made;
    if (first && !first.interpreter.takeRender()) {
      made.code = unpolluted(first.compile);
      made.first = undefined;
    }
    return made.code;
  }

  byteCode(stepwise: boolean): ByteCode | StepCode | undefined {
    const made = stepwise ? this.#byteStepCode : this.#byteCode;
    const { settings, mode } = this.template;
    if (made || this.#askedForBytes++ < settings.rendersBeforeCompiling) return made;
    // Trimming and the dialects' filters work on text.
    if (settings.trimLines || settings.registry.forMode(mode).hooks('output').length > 0) return undefined;
    return stepwise
      ? (this.#byteStepCode = this.#compile(true, 'bytes') as StepCode)
      : (this.#byteCode = this.#compile(false, 'bytes') as ByteCode);
  }

  markup(): string {
    return printNodes(this.tree);
  }

  reshaped(transform: unknown): CompiledUnit {
    const change = transform as Transform;
    let unit = (this.#reshaped ??= new WeakMap()).get(change);
    if (!unit) {
      const { name, mode, tree } = this.template;
      unit = unpolluted(
        () =>
          new CompiledUnit(
            this.template,
            change(this.tree, { name, mode, isWhole: this.tree === tree }),
            this.signature,
          ),
      );
      this.#reshaped.set(change, unit);
    }
    return unit;
  }

  asEntry(): CompiledUnit {
    if (this.#entry) return this.#entry;
    const processors = this.template.settings.registry.forMode(this.template.mode);
    const differs =
      (['before', 'after', 'output'] as const).some((when) => processors.hooks(when).length > 0) ||
      this.template.byteOrderMark !== '';
    return (this.#entry = differs ? new CompiledUnit(this.template, this.tree, this.signature, true) : this);
  }

  #first(stepwise: boolean): TextCode {
    const { settings } = this.template;
    const style = { stepwise, trimLines: settings.trimLines };
    const start = this.#start();
    return unpolluted(() => {
      const compiler = new Compiler(settings, false, runFinisher(style));
      const callsBefore = applicationCalls();
      const nodes = this.nodes(compiler);
      // Printing compiles the markup that was put off, whose mistakes the first render must report.
      const early = compiler.hasPutOff ? printed(nodes, start, style) : undefined;
      const compile = (): StringCode | StepCode => (early ?? printed(nodes, start, style))();
      // An application's dialect may rely on what only compiled code does, such as a local that outlasts its element.
      if (applicationCalls() !== callsBefore) return { code: compile(), first: undefined };
      const interpreter = new Interpreter(style, settings);
      return { code: interpreter.code(nodes, start), first: { interpreter, compile } };
    });
  }

  #traced(stepwise: boolean): StringCode | StepCode {
    const made = (this.#tracedCode ??= [undefined, undefined]);
    return (made[Number(stepwise)] ??= this.#compile(stepwise, 'traced'));
  }

  #compile(stepwise: boolean, form: 'traced' | 'bytes'): StringCode | StepCode {
    const { settings } = this.template;
    const traced = form === 'traced';
    const style: Style = {
      stepwise,
      bytes: form === 'bytes',
      trimLines: settings.trimLines,
      rewrite: traced ? withTracing : undefined,
    };
    const compiler = new Compiler(settings, traced, runFinisher(style));
    return unpolluted(() => printed(this.nodes(compiler), this.#start(), style)());
  }

  #start(): Position {
    return this.tree.at(0) ?? { source: this.template.source, start: 0 };
  }
}
