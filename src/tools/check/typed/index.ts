// The checks with types: prints every template that has any into one file, and reads tsc's answer.
import { resolve } from 'node:path';
import type { Problem } from '../findings.js';
import type { Survey } from '../survey.js';
import { DialectTypes, ownTypes, thirdPartyUses } from './dialect-types.js';
import { typeFrom, type Model } from './models.js';
import { TypePrinter } from './printer.js';
import { isBorrowed, questionsAbout, type Question } from './questions.js';
import { nearestConfig, projectOf, referencedProject, runTsc, type Diagnostic, type Project } from './tsc.js';

export interface TypeOptions {
  readonly tsconfig: string | undefined;
  readonly strict: boolean;
}

interface Printed {
  readonly source: string;
  readonly scripts: readonly string[];
  /** A line that tsc must object to. If it does not, it has not looked. */
  readonly canary: number;
  readonly modelAt: ReadonlyMap<number, Model>;
  readonly questionsAt: ReadonlyMap<number, { model: Model; question: Question }[]>;
}

/** That a CommonJS file takes types from an ES module does not keep tsc from reading them. */
const MODULE_KINDS = new Set([1479, 1541, 1542]);

function print(models: readonly Model[], { folder }: Project, strict: boolean): Printed {
  const prelude = ownTypes('tools/check/typed/prelude.js', folder);
  const dialectTypes = new DialectTypes(folder);
  const lines = [
    '/// <reference lib="es2022" />',
    `import type * as N from ${JSON.stringify(prelude)};`,
    'declare function value<T>(): T;',
  ];
  const canary = lines.push('type Canary = N.Ok<false>;');
  const names = new Map(
    models.map(({ template, isImplied }, index) => [template, isImplied ? undefined : `M${index}`]),
  );
  const questionsAt = new Map<number, { model: Model; question: Question }[]>();
  for (const [index, model] of models.entries()) {
    const { survey, template } = model;
    const trace = survey.traces.get(template)!;
    const borrowed = trace.uses.flatMap((use) => (use.kind === 'member' && isBorrowed(use) ? use.term : []));
    const exported = (value: unknown): string | undefined => dialectTypes.typeOf(value, survey.declared.exports);
    const printer = new TypePrinter(lines, `M${index}`, new Set(borrowed), exported);
    const uses = model.isImplied ? thirdPartyUses(trace) : trace.uses;
    const asking = { printer, trace, variables: { survey, strict }, modelOf: names.get.bind(names) };
    // In a function of its own, each template's lines are all that tsc's flow analysis goes back over.
    lines.push(`function template${index}() {`);
    for (const question of uses.flatMap((use) => questionsAbout(use, asking))) {
      if (!questionsAt.has(question.line)) questionsAt.set(question.line, []);
      questionsAt.get(question.line)!.push({ model, question });
    }
    lines.push('}');
  }
  const modelAt = new Map<number, Model>();
  for (const [index, model] of models.entries())
    for (const line of `type M${index} = (${typeFrom(model, folder).type}\n);`.split('\n'))
      modelAt.set(lines.push(line), model);
  return { source: lines.join('\n'), scripts: [...dialectTypes.scripts], canary, modelAt, questionsAt };
}

function aboutModel(model: Model, { message }: Diagnostic, { folder }: Project): Problem {
  let text = message.replace(
    /^(?:Namespace )?'"[^']*"' has no exported member(?: named)?/,
    'The module exports no type',
  );
  for (const [specifier, written] of typeFrom(model, folder).written) text = text.replaceAll(specifier, written);
  return { rule: 'model', message: `In @model: ${text.replace(/\.$/, '')}`, at: model.at };
}

async function checkProject(models: readonly Model[], project: Project, strict: boolean): Promise<void> {
  const first = models[0];
  if (!first) return;
  const add = ({ survey }: Model, problem: Problem | undefined): void =>
    void (problem && survey.problems.push(problem));
  if (project.tsc === undefined) {
    if (first.isImplied) return;
    const message =
      'Types were not checked, because TypeScript is not installed. Run npm install --save-dev typescript';
    return add(first, { rule: 'unchecked', message, at: first.at });
  }
  const { source, scripts, canary, modelAt, questionsAt } = print(models, project, strict);
  const diagnostics = (await runTsc(project, source, scripts)).filter(({ code }) => !MODULE_KINDS.has(code));
  if (diagnostics.some(({ line }) => line === canary)) {
    for (const diagnostic of diagnostics) {
      const model = modelAt.get(diagnostic.line ?? 0);
      if (model) add(model, aboutModel(model, diagnostic, project));
      for (const asked of questionsAt.get(diagnostic.line ?? 0) ?? [])
        add(asked.model, asked.question.explain(diagnostic));
    }
    return;
  }
  // After a syntax error, tsc checks no types. Without the model that has it, it can check the others.
  const fault = diagnostics.find(({ line, code }) => code < 2000 && modelAt.has(line ?? 0));
  const broken = modelAt.get(fault?.line ?? 0);
  if (fault && broken) {
    add(broken, aboutModel(broken, fault, project));
    return checkProject(
      models.filter((model) => model !== broken),
      project,
      strict,
    );
  }
  const reasons = diagnostics.slice(0, 5).map(({ text }) => `\n  ${text}`);
  add(first, {
    rule: first.isImplied ? 'unchecked' : 'model',
    message: `Types were not checked, because tsc stopped early:${reasons.join('')}`,
    at: first.at,
  });
}

function impliedModels(survey: Survey, models: readonly Model[]): Model[] {
  const typed = new Set(models.map(({ template }) => template));
  return [...survey.traces].flatMap(([template, trace]) => {
    const [use] = typed.has(template) ? [] : thirdPartyUses(trace);
    return use ? { survey, template, text: 'any', at: use.at, folder: survey.library.root, isImplied: true } : [];
  });
}

/** Adds what it finds to each model's survey. Templates under one tsconfig share one run of tsc. */
export async function checkTypes(
  surveys: readonly Survey[],
  models: readonly Model[],
  { tsconfig, strict }: TypeOptions,
): Promise<void> {
  const groups = new Map<string | undefined, Model[]>();
  for (const model of [...models, ...surveys.flatMap((survey) => impliedModels(survey, models))]) {
    const config = tsconfig ?? nearestConfig(model.survey.library.root);
    groups.set(config, [...(groups.get(config) ?? []), model]);
  }
  for (const [config, group] of groups) {
    const project = projectOf(config, group[0]!.survey.library.root);
    const specifiers = group.flatMap((model) => [...typeFrom(model, project.folder).written.keys()]);
    await checkProject(
      group,
      referencedProject(
        project,
        specifiers.map((each) => resolve(project.folder, each)),
      ),
      strict,
    );
  }
}
