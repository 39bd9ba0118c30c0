import { isAbsolute, relative, sep } from 'node:path';

/** Whether the path is relative and needs no normalising, which takes many times as long as this test. */
export function isPlainPath(path: string): boolean {
  return sep === '/' && !/(?:^|\/)\.{0,2}(?:\/|$)/.test(path);
}

function isPlainAbsolute(path: string): boolean {
  return path.startsWith('/') && isPlainPath(path.slice(1));
}

/** The path from the folder on, unless it lies outside. Links are not followed. */
export function wayDown(folder: string, path: string): string | undefined {
  if (isPlainAbsolute(folder) && isPlainAbsolute(path) && path !== folder)
    return path.startsWith(folder + sep) ? path.slice(folder.length + 1) : undefined;
  const way = relative(folder, path);
  return isAbsolute(way) || way === '..' || way.startsWith(`..${sep}`) ? undefined : way;
}

/** Whether the path is the folder, or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  return wayDown(folder, path) !== undefined;
}
