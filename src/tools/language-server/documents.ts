// The text of each file as the editor has it. Files go by their real paths, since a link gives one file two.
import { readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Location, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { realPath } from '../cli/files.js';

/** A stretch of a text, in UTF-16 code units as the protocol counts them. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function rangeOf(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function locationIn(document: TextDocument, span: Span): Location {
  return { uri: document.uri, range: rangeOf(document, span) };
}

/** Undefined for a document that is no file. */
export function pathOfUri(uri: string): string | undefined {
  try {
    return realPath(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

export class Documents {
  readonly open = new Map<string, TextDocument>();

  /** The open document, or else what is on the disk. A file that cannot be read is empty. */
  read(path: string): TextDocument {
    const open = this.open.get(path);
    if (open) return open;
    let text = '';
    try {
      text = readFileSync(path, 'utf8').replace(/^\uFEFF/, '');
    } catch {
      // Whatever named the file has reported that.
    }
    return TextDocument.create(pathToFileURL(path).href, '', 0, text);
  }
}
