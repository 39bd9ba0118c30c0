import { isUtf8 } from 'node:buffer';
import { extname } from 'node:path';
import { isForbiddenName } from '../../engine/runtime/values/members.js';
import { decodeText } from '../../engine/support/encoding/decode.js';
import { modeOfName } from '../../engine/support/modes.js';
import { errorAt, type Source } from '../../engine/support/source.js';
import { parseProperties } from '../../resolvers/properties.js';
import { UsageError, type Flags, type FlagValues } from './command.js';
import { readInput } from './files.js';
import { parseJson } from './json.js';

export const DATA_FLAGS = {
  data: {
    value: 'FILE',
    short: 'd',
    repeats: true,
    help: 'Variables from JSON, YAML, XML or .properties; - reads stdin',
  },
  set: { value: 'NAME=TEXT', repeats: true, help: 'One variable, or with a.b=TEXT a part of one' },
  'set-file': { value: 'NAME=FILE', repeats: true, help: 'As --set, with the text of a file' },
} as const satisfies Flags;

type Variables = Record<string, unknown>;

/** The variables that the flags give. A later file replaces an earlier one's variable, and `--set` comes last. */
export async function loadVariables(flags: FlagValues<typeof DATA_FLAGS>, encoding?: string): Promise<Variables> {
  const inputs = dataFiles(flags);
  if (inputs.indexOf('-') !== inputs.lastIndexOf('-')) throw new UsageError('Standard input can be read only once');
  let variables: Variables = {};
  for (const path of flags.data ?? []) variables = { ...variables, ...(await readData(path, encoding)) };
  const set = (name: string, text: string): void => {
    const problem = setPath(variables, name, text);
    if (problem) throw new UsageError(`Cannot set "${name}": ${problem}`);
  };
  for (const [name, path] of assignments(flags, 'set-file')) set(name, await readText(path, encoding));
  for (const [name, text] of assignments(flags, 'set')) set(name, text);
  return variables;
}

/** The files that the flags name. */
export function dataFiles(flags: FlagValues<typeof DATA_FLAGS>): string[] {
  return [...(flags.data ?? []), ...assignments(flags, 'set-file').map(([, path]) => path)];
}

function assignments(flags: FlagValues<typeof DATA_FLAGS>, flag: 'set' | 'set-file'): [name: string, value: string][] {
  return (flags[flag] ?? []).map((assignment) => {
    const equals = assignment.indexOf('=');
    if (equals < 0) throw new UsageError(`--${flag} takes ${DATA_FLAGS[flag].value}, not "${assignment}"`);
    return [assignment.slice(0, equals).trim(), assignment.slice(equals + 1)];
  });
}

async function readText(path: string, encoding: string | undefined): Promise<string> {
  const bytes = await readInput(path);
  return decodeText(bytes, { name: path, kind: 'text', encoding: isUtf8(bytes) ? undefined : encoding });
}

/** Reads a data file, or for `-` standard input. The encoding is for data that is not UTF-8. */
export async function readData(path: string, encoding?: string): Promise<Variables> {
  const bytes = await readInput(path);
  const name = path === '-' ? '(standard input)' : path;
  const extension = extname(path).toLowerCase();
  const kind = extension === '.properties' ? 'properties' : modeOfName(path) === 'XML' ? 'xml' : 'text';
  const source = { name, text: decodeText(bytes, { name, kind, encoding: isUtf8(bytes) ? undefined : encoding }) };
  const data = await parse(source, extension);
  if (isContainer(data) && !Array.isArray(data)) return data;
  const reason = `Data must be an object of variables by name, such as {"items": …}, not ${Array.isArray(data) ? 'a list' : 'one value'}`;
  throw errorAt({ source, start: Math.max(0, source.text.search(/\S/)) }, 'EXCEPTION', reason);
}

async function parse(source: Source, extension: string): Promise<unknown> {
  if (extension === '.properties') return nest(parseProperties(source));
  const isYaml = extension === '.yaml' || extension === '.yml';
  if (extension === '.json' || (!isYaml && /^\s*[{[]/.test(source.text))) return parseJson(source);
  const isXml = modeOfName(extension) === 'XML' || (!isYaml && /^\s*<(?!<)/.test(source.text));
  return isXml ? xmlVariables(source) : (await import('./yaml.js')).parseYaml(source);
}

/** The root element, as `root` and under its own name, which tells several files apart. */
async function xmlVariables({ name, text }: Source): Promise<Variables> {
  const root = (await import('../../xml/parse.js')).parseXml(text, { name });
  return { [root.name]: root, root };
}

/** Makes `db.host` readable as `${db.host}`, unless `db` has a value too. Each key also stays as it is. */
function nest(properties: Record<string, string>): Variables {
  const variables: Variables = { ...properties };
  const depth = (key: string): number => key.split('.').length;
  for (const key of Object.keys(properties).sort((a, b) => depth(a) - depth(b))) {
    setPath(variables, key, properties[key], true);
  }
  return variables;
}

function isContainer(value: unknown): value is Variables {
  return typeof value === 'object' && value !== null;
}

/** Sets `a.b.0` or `a.b[0]`, or says why it cannot. */
export function setPath(variables: Variables, name: string, value: unknown, inPlace = false): string | undefined {
  const keys = name.replace(/\[(\d+)\]/g, '.$1').split('.');
  if (keys.includes('')) return 'a part of the name is empty';
  const forbidden = keys.find(isForbiddenName);
  if (forbidden) return `${forbidden} is out of reach of templates`;

  let container = variables;
  for (const [index, key] of keys.entries()) {
    const before = (end: number): string => keys.slice(0, end).join('.');
    if (Array.isArray(container) && !(/^(?:0|[1-9]\d*)$/.test(key) && Number(key) <= container.length)) {
      return `"${before(index)}" is a list, which takes an index from 0 to ${container.length}`;
    }
    if (index === keys.length - 1) break;
    const inner = (Object.hasOwn(container, key) ? container[key] : undefined) ?? {};
    if (!isContainer(inner)) return `"${before(index + 1)}" is a single value`;
    if (Object.isFrozen(inner)) return `"${before(index + 1)}" is read-only`;
    // YAML aliases share one object, and only this use of it is to change.
    container = container[key] = inPlace ? inner : copy(inner);
  }
  container[keys.at(-1)!] = value;
  return undefined;
}

function copy(container: object): Variables {
  const copied: object = Array.isArray(container) ? [...(container as unknown[])] : { ...container };
  return copied as Variables;
}
