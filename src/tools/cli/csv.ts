import { Buffer } from 'node:buffer';
import { CsvError, parse, type Options } from 'csv-parse/sync';
import { errorAt, type Source } from '../../engine/support/source.js';

const SEPARATORS = [',', ';', '\t', '|'];
const SAMPLE_ROWS = 20;
/** Excel's way to name the separator, in a line above the table. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?=[\r\n])/i;

const OPTIONS: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  // As in 5" disk.
  relax_quotes: true,
  skip_records_with_empty_values: true,
  trim: true,
};

/** Reads a table whose first row names the columns. Cells stay text, since `007` and `1.234` have no one meaning. */
export function parseTable(source: Source, separator?: string): Record<string, string>[] {
  const [skipped = '', named] = SEPARATOR_LINE.exec(source.text) ?? [];
  // DOS programs end a file with Ctrl+Z.
  const text = source.text.slice(skipped.length, source.text.endsWith('\x1a') ? -1 : undefined);
  const delimiter = named ?? separator ?? separatorOf(text);
  const bytes = Buffer.from(text);
  /** Where each row ends, in bytes. */
  const ends: number[] = [];
  const refuse = (row: number, reason: string): never => {
    const before = bytes.toString('utf8', 0, ends[row - 1] ?? 0).length;
    const blankLines = /^[\s,;|]*[\r\n]/.exec(text.slice(before))?.[0].length ?? 0;
    throw errorAt({ source, start: skipped.length + before + blankLines }, 'EXCEPTION', `Not a valid table: ${reason}`);
  };

  let table: string[][];
  try {
    table = parse(bytes, { ...OPTIONS, delimiter, on_record: (cells, row) => (ends.push(row.bytes), cells) });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return refuse(ends.length, 'a cell of this row starts with a quote, but does not end with one');
  }
  const [names = [], ...rows] = table;
  if (names.length === 0) refuse(0, 'the file is empty, without even a row that names the columns');
  const twice = names.find((name, column) => name !== '' && names.indexOf(name) < column);
  if (twice) refuse(0, `two columns are named "${twice}"`);
  const width = names.findLastIndex(Boolean) + 1;
  return rows.map((cells, index) => {
    const stray = cells.findIndex((cell, column) => cell !== '' && !names[column]);
    if (stray >= 0) {
      const advice = `The first row must name every column, and a cell that holds ${JSON.stringify(delimiter)} needs quotes`;
      refuse(index + 1, `"${cells[stray]}" is in column ${stray + 1}, which has no name. ${advice}`);
    }
    if (cells.length < width) refuse(index + 1, `this row has only ${cells.length} of the ${width} cells`);
    const cellOf = (column: number): string => cells[column]!.replace(/\r\n?/g, '\n');
    return Object.fromEntries(names.flatMap((name, column) => (name ? [[name, cellOf(column)]] : [])));
  });
}

/** Spreadsheets separate by semicolons where the comma is the decimal mark, and still call it CSV. */
function separatorOf(text: string): string {
  const trials = SEPARATORS.map((delimiter) => {
    const [head = 0, ...rest] = widthsOf(text, delimiter);
    const isRegular = head > 1 && rest.every((width) => width === head);
    // A title above the table has no separator. It must be an error, not the name of the only column.
    const splitsRest = rest.length > 1 && rest.every((width) => width > 1);
    return { delimiter, head, isRegular, splitsRest };
  }).sort((a, b) => b.head - a.head);
  const best =
    trials.find(({ isRegular }) => isRegular) ??
    trials.find(({ head }) => head > 1) ??
    trials.find(({ splitsRest }) => splitsRest);
  return best?.delimiter ?? ',';
}

/** The number of cells in each of the first rows, as far as they can be read. */
function widthsOf(text: string, delimiter: string): number[] {
  const widths: number[] = [];
  try {
    parse(text, { ...OPTIONS, delimiter, to: SAMPLE_ROWS, on_record: (cells) => (widths.push(cells.length), cells) });
  } catch {
    // With the wrong separator, quotes stand in the wrong places.
  }
  return widths;
}
