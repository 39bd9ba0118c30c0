import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { generateDialect } from '../../dialects/generate/index.js';
import { isWithin } from '../../resolvers/paths.js';
import { Declared } from '../check/declared.js';
import { FORMATS } from '../check/formats.js';
import { Library } from '../check/library.js';
import { findingsOf, inOrder } from '../check/report.js';
import { survey, type Survey } from '../check/survey.js';
import { printDeclarations } from '../check/typed/declarations.js';
import { checkTypes } from '../check/typed/index.js';
import { modelsOf } from '../check/typed/models.js';
import { defineCommand, UsageError, type FlagValues } from './command.js';
import { ENGINE_FLAGS, loadEngineOptions } from './engine.js';
import { existing, writeAtomically } from './files.js';

const FLAGS = {
  format: { value: 'NAME', help: 'text (default), json or github' },
  'emit-types': { value: 'FILE', help: 'Write declarations that give each template name its model' },
  tsconfig: { value: 'FILE', help: 'Default: the nearest tsconfig.json at or above the templates' },
  strict: { help: 'Report every variable that is neither in @model nor among the globals' },
  root: { value: 'FOLDER', help: 'Where template names start. Default: each FOLDER itself' },
  config: ENGINE_FLAGS.config,
  'input-encoding': ENGINE_FLAGS['input-encoding'],
} as const;

const DEFAULT_FOLDER = 'templates';

function filesIn(library: Library, folder: string | undefined): string[] {
  return library.names.map((name) => library.fileOf(name)).filter((file) => !folder || isWithin(folder, file));
}

async function openLibrary(flags: FlagValues<typeof FLAGS>, folder: string | undefined): Promise<Library> {
  if (folder !== undefined) existing(folder, 'folder');
  // A configuration with resolvers of its own needs no default folder.
  const hasDefault = folder !== undefined || flags.config === undefined || existsSync(DEFAULT_FOLDER);
  const { options, root } = await loadEngineOptions(flags, folder ?? (hasDefault ? DEFAULT_FOLDER : '.'), {
    asConfigured: true,
  });
  if (folder !== undefined && !isWithin(root, folder) && !isWithin(folder, root)) {
    if (flags.root !== undefined) throw new UsageError(`${folder} is not in --root ${flags.root}`);
    return openLibrary({ ...flags, root: folder }, folder);
  }
  // Only `natleaf generate` has `gen:*`, so no configuration can list it.
  const own = options.dialects ?? [];
  const dialects = own.some((dialect) => dialect?.prefix === 'gen') ? own : [generateDialect(() => {}), ...own];
  // Configured resolvers know best which files are templates. The last resolver is the plain one on the root.
  const configured = new Library({ ...options, dialects }, root, options.resolvers.slice(0, -1));
  const isEnough = flags.root === undefined && filesIn(configured, folder).length > 0;
  return isEnough ? configured : new Library({ ...options, dialects }, root);
}

export const command = defineCommand('[FOLDER…] [OPTIONS]', FLAGS, async (flags, folders) => {
  const { format = 'text', strict = false, 'emit-types': declarations } = flags;
  if (!Object.hasOwn(FORMATS, format))
    throw new UsageError(`--format takes ${Object.keys(FORMATS).join(', ')}, not "${format}"`);
  if (declarations !== undefined && !/\.[cm]?ts$/.test(declarations))
    throw new UsageError(`--emit-types takes a TypeScript file such as src/templates.d.ts, not "${declarations}"`);
  const tsconfig = flags.tsconfig && existing(flags.tsconfig, 'file');
  const isAsked = (path: string): boolean => folders.length === 0 || folders.some((folder) => isWithin(folder, path));

  const libraries = new Map<string, Library>();
  const files = new Set<string>();
  for (const folder of folders.length > 0 ? folders : [undefined]) {
    const library = await openLibrary(flags, folder);
    const own = filesIn(library, folder);
    if (own.length === 0) throw new Error(`There are no templates in ${folder ?? library.root}`);
    for (const file of own) files.add(file);
    libraries.set(library.root, library);
  }
  const surveys: Survey[] = [];
  for (const library of libraries.values()) surveys.push(survey(library, await Declared.by(library.cache.settings)));
  const models = surveys.flatMap(modelsOf);
  await checkTypes(surveys, models, { tsconfig, strict });
  if (declarations !== undefined)
    writeAtomically(declarations, Buffer.from(printDeclarations(surveys, models, dirname(resolve(declarations)))));
  const findings = inOrder(surveys.flatMap(findingsOf)).filter(
    ({ file, from }) => isAsked(file) || (from && isAsked(from.file)),
  );
  process.stdout.write(FORMATS[format]!(findings, files.size));
  return findings.some(({ severity }) => severity === 'error') ? 1 : 0;
});
