// Links printed code into a module. There `T` is the list of templates, and `S` that of the lines that errors show.
import { evaluateLate } from '../../engine/compiler/late.js';
import { printUnit } from '../../engine/compiler/print/functions.js';
import { literalCode } from '../../engine/compiler/print/literal.js';
import type { Linker } from '../../engine/compiler/print/program.js';
import { templateOf } from '../../engine/compiler/template-of-source.js';
import type { Transform } from '../../engine/ir/ir.js';
import { processElement as runProcess } from '../../engine/runtime/process/run.js';
import { reshapeFragment } from '../../engine/runtime/render/fragment.js';
import { locations } from '../../engine/runtime/render/precompiled-tables.js';
import type { Template } from '../../engine/runtime/render/units.js';
import { Decimal } from '../../engine/runtime/values/decimal.js';
import { fail } from '../../engine/support/errors.js';
import { locate, type Position, type Source } from '../../engine/support/source.js';
import { RUNTIME, type DialectExports } from '../dialect-exports.js';
import { dataCode, isData } from './data.js';
import { refusal } from './findings.js';
import type { Part } from './part.js';

const KNOWN_REASONS = new Map<unknown, string>([
  [runProcess, "A processor's process function cannot be precompiled. Give the processor a compile function"],
  [evaluateLate, "Under preprocessing: 'unrestricted', __…__ is compiled while rendering, so it cannot be precompiled"],
]);

function foreignReason(value: unknown): string {
  const what = typeof value !== 'function' ? 'an object' : value.name ? `the function ${value.name}` : 'a function';
  return `This needs ${what} of a dialect or expression language, which natleaf/runtime does not have. Functions can be given as globals`;
}

export class ModuleLinker {
  readonly #exports: DialectExports;
  readonly #imports = new Set<string>();
  readonly #data = new Map<string, string>();
  readonly #transforms = new Map<Transform, number>();
  readonly #sources = new Map<Source, { index: number; all: string[]; shown: Record<number, string> }>();
  readonly #templates: Map<Template, number>;

  constructor(exports: DialectExports, templates: readonly Template[]) {
    this.#exports = exports;
    this.#templates = new Map(templates.map((template, index) => [template, index]));
  }

  /** The module's name for something that the runtime exports. */
  imported(value: unknown): string {
    const name = this.#exports.find(value)!.path[0];
    this.#imports.add(name);
    return name;
  }

  hasImported(value: unknown): boolean {
    return this.#imports.has(this.#exports.find(value)!.path[0]);
  }

  inline(value: unknown): string {
    return dataCode(value, ({ units, scale }) => `new ${this.imported(Decimal)}(${literalCode(units)},${scale})`);
  }

  /** A name for data. Equal data is written once. */
  shared(value: unknown): string {
    const code = this.inline(value);
    if (!this.#data.has(code)) this.#data.set(code, `D${this.#data.size}`);
    return this.#data.get(code)!;
  }

  templateNumber(template: Template): number {
    return this.#templates.get(template)!;
  }

  transformNumber(transform: Transform): number {
    if (!this.#transforms.has(transform)) this.#transforms.set(transform, this.#transforms.size);
    return this.#transforms.get(transform)!;
  }

  /** A function that gives the part's function. What cannot be linked is added to the part's findings. */
  code(part: Part, stepwise: boolean): string {
    const refused = new Map<Position, string>();
    const linker: Linker = {
      constant: (value, at) => this.#constant(value) ?? this.#refuse(value, at, refused),
      template: (source) => `T[${this.templateNumber(templateOf(source))}]`,
      locations: (positions) => `${this.imported(locations)}(S,[${positions.map((at) => this.#place(at)).join()}])`,
      fragment: (expr, _, print) =>
        expr.kind === 'reshape'
          ? `${this.imported(reshapeFragment)}(${print(expr.fragment)},${this.transformNumber(expr.transform)})`
          : undefined,
    };
    const { trimLines } = part.unit.template.settings;
    const code = printUnit(part.nodes!, part.start, linker, { stepwise, trimLines });
    if (!stepwise) for (const [at, reason] of refused) part.findings.push(refusal(at, reason));
    return `(T)=>{${code}}`;
  }

  /** What all the code so far refers to. `runtime` is the name of the imported module. */
  declarations(runtime: string): string[] {
    const sources = [...this.#sources].map(([{ name }, { shown }]) => this.inline([name, shown]));
    return [
      ...[...this.#imports].sort().map((name) => `const ${name}=${runtime}.${name};`),
      ...[...this.#data].map(([code, name]) => `const ${name}=${code};`),
      `const S=[\n${sources.join(',\n')}\n];`,
    ];
  }

  #constant(value: unknown): string | undefined {
    if (this.#exports.find(value)?.module.packageName === RUNTIME) return this.imported(value);
    return isData(value) ? this.shared(value) : undefined;
  }

  /** One directive may need several things that the runtime lacks. It gets one finding, the most telling. */
  #refuse(value: unknown, at: Position, refused: Map<Position, string>): string {
    const reason = KNOWN_REASONS.get(value) ?? refused.get(at) ?? foreignReason(value);
    refused.set(at, reason);
    return `(${this.imported(fail)}("NOT_PRECOMPILABLE",${literalCode(reason)}))`;
  }

  #place(at: Position): string {
    let source = this.#sources.get(at.source);
    if (!source) {
      source = { index: this.#sources.size, all: at.source.text.split(/\r\n?|\n/), shown: {} };
      this.#sources.set(at.source, source);
    }
    const { line, column } = locate(at);
    source.shown[line] = source.all[line - 1]!;
    return `${source.index},${line},${column}`;
  }
}
