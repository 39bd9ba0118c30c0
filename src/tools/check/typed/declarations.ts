// What `--emit-types` writes.
import { splitExtension } from '../../../engine/support/modes.js';
import type { Survey } from '../survey.js';
import { typeFrom, type SurveyedModel } from './models.js';

/** For a file in `folder`. A template has an entry for its name with its extension, and one for its name without. */
export function printDeclarations(
  surveys: readonly Survey[],
  models: readonly SurveyedModel[],
  folder: string,
): string {
  const types = new Map<string, Set<string>>();
  for (const { library, problems } of surveys) {
    for (const name of library.names) {
      const template = library.load(name);
      const model = models.find((candidate) => candidate.template === template);
      const isSound = model && !problems.some(({ rule, at }) => rule === 'model' && at === model.at);
      const type = isSound ? typeFrom(model, folder).type : 'unknown';
      const [base] = splitExtension(name);
      for (const each of library.load(base) === template ? [base, name] : [name])
        types.set(each, (types.get(each) ?? new Set<string>()).add(type.includes('//') ? `${type}\n` : type));
    }
  }
  const entries = [...types.keys()]
    .sort()
    .map((name) => `    ${JSON.stringify(name)}: ${[...types.get(name)!].join(' | ')};\n`);
  return `// Written by natleaf check --emit-types. Do not edit.
import 'natleaf';

declare global {
  interface NatleafTemplateModels {
${entries.join('')}  }
}
`;
}
