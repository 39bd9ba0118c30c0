import { existsSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { FORMATS } from '../check/formats.js';
import { Library } from '../check/library.js';
import { findingsOf, inOrder } from '../check/report.js';
import { survey } from '../check/survey.js';
import { generateDialect } from '../dialects/generate/index.js';
import { defineCommand, UsageError, type FlagValues } from './command.js';
import { ENGINE_FLAGS, loadEngineOptions } from './engine.js';
import { existing } from './files.js';

const FLAGS = {
  format: { value: 'NAME', help: 'text (default), json or github' },
  root: { value: 'FOLDER', help: 'Where template names start. Default: each FOLDER itself' },
  config: ENGINE_FLAGS.config,
  'input-encoding': ENGINE_FLAGS['input-encoding'],
} as const;

const DEFAULT_FOLDER = 'templates';

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== '..';
}

async function openLibrary(flags: FlagValues<typeof FLAGS>, folder: string | undefined): Promise<Library> {
  if (folder !== undefined) existing(folder, 'folder');
  // A configuration with resolvers of its own needs no default folder.
  const hasDefault = folder !== undefined || flags.config === undefined || existsSync(DEFAULT_FOLDER);
  const { options, root } = await loadEngineOptions(flags, folder ?? (hasDefault ? DEFAULT_FOLDER : '.'));
  if (folder !== undefined && !isWithin(root, folder) && !isWithin(folder, root)) {
    if (flags.root !== undefined) throw new UsageError(`${folder} is not in --root ${flags.root}`);
    return openLibrary({ ...flags, root: folder }, folder);
  }
  const isFallback = !hasDefault && flags.root === undefined && root === resolve('.') && options.resolvers.length > 1;
  const dialects = [generateDialect(() => {}), ...(options.dialects ?? [])];
  return new Library({ ...options, dialects }, root, isFallback ? options.resolvers.slice(0, -1) : options.resolvers);
}

export const command = defineCommand('[FOLDER…] [OPTIONS]', FLAGS, async (flags, folders) => {
  const { format = 'text' } = flags;
  if (!Object.hasOwn(FORMATS, format))
    throw new UsageError(`--format takes ${Object.keys(FORMATS).join(', ')}, not "${format}"`);
  const isAsked = (path: string): boolean => folders.length === 0 || folders.some((folder) => isWithin(folder, path));

  const libraries = new Map<string, Library>();
  const files = new Set<string>();
  for (const folder of folders.length > 0 ? folders : [undefined]) {
    const library = await openLibrary(flags, folder);
    const own = library.names.map((name) => library.fileOf(name)).filter((file) => !folder || isWithin(folder, file));
    if (own.length === 0) throw new Error(`There are no templates in ${folder ?? library.root}`);
    for (const file of own) files.add(file);
    libraries.set(library.root, library);
  }
  const surveys = [...libraries.values()].map(survey);
  const findings = inOrder(surveys.flatMap(findingsOf)).filter(
    ({ file, from }) => isAsked(file) || (from && isAsked(from.file)),
  );
  process.stdout.write(FORMATS[format]!(findings, files.size));
  return findings.some(({ severity }) => severity === 'error') ? 1 : 0;
});
