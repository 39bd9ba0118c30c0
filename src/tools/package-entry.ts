// Finds the name by which a project imports a file that lies in node_modules.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { resolve } from 'import-meta-resolve';

const IN_PACKAGE = /^(.*\/node_modules\/((?:@[^/]+\/)?[^/]+))\/(.+)$/;

/** The package's entry that is the file. Else its main entry, which may pass on the file's exports. */
export function packageEntryFor(file: string, importer: string): { name: string; url: string } | undefined {
  const slashed = (path: string): string => path.replaceAll('\\', '/');
  const [, folder, name, path] = IN_PACKAGE.exec(slashed(file)) ?? [];
  if (folder === undefined || name === undefined || path === undefined) return undefined;
  const entries = ['.', ...subpathsOf(folder, path), `./${path}`].flatMap((subpath) => {
    try {
      const url = resolve(name + subpath.slice(1), importer);
      return { name: name + subpath.slice(1), url, file: slashed(fileURLToPath(url)) };
    } catch {
      return [];
    }
  });
  return (
    entries.find((entry) => entry.file === slashed(file)) ??
    // The project may have another version of the package than the one that holds the file.
    entries.find((entry) => entry.name === name && entry.file.startsWith(`${folder}/`))
  );
}

/** The subpaths in the package's `exports`. For a `*` stands each end of `path`, with and without its extension. */
function subpathsOf(folder: string, path: string): string[] {
  const parts = path.split('/');
  const ends = parts.map((_, index) => parts.slice(index).join('/')).flatMap((end) => [end, end.replace(/\.\w+$/, '')]);
  try {
    const { exports } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')) as { exports?: object };
    return Object.keys(exports ?? {})
      .filter((key) => key.startsWith('./'))
      .flatMap((key) => (key.includes('*') ? ends.map((end) => key.replace('*', () => end)) : key));
  } catch {
    return [];
  }
}
