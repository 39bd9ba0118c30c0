// Reads a render's trace: the nth opening that it tells of is the nth in the output.
import { OPENING, type OutputTrace } from '../../engine/runtime/render/schema.js';
import type { Position } from '../../engine/support/source.js';

/** Output that became a value. It may be written later, more than once, or never. */
interface Capture {
  readonly text: string;
  readonly origins: readonly Position[];
}

/** How many of the latest captures are searched for in a text that is none of them. */
const RECENT_CAPTURES = 16;

function tagOffsets(text: string): number[] {
  return Array.from(text.matchAll(OPENING), ({ index }) => index);
}

class Captures {
  readonly #byText = new Map<string, Capture>();
  readonly #all: Capture[] = [];

  add(capture: Capture): void {
    if (capture.origins.length === 0 || capture.origins.length !== tagOffsets(capture.text).length) return;
    this.#byText.set(capture.text, capture);
    this.#all.push(capture);
  }

  originsOf(text: string): readonly Position[] | undefined {
    return this.#byText.get(text)?.origins;
  }

  /** For each opening of computed text: its origin in a capture that the text holds or is cut from, else `writer`. */
  originsIn(text: string, writer: Position): Position[] {
    const found = new Map<number, Position>();
    for (const capture of this.#all.slice(-RECENT_CAPTURES)) {
      const [inText, inCapture] = [text.indexOf(capture.text), capture.text.indexOf(text)];
      if (inText < 0 && inCapture < 0) continue;
      const shift = inText < 0 ? -inCapture : inText;
      for (const [index, offset] of tagOffsets(capture.text).entries())
        found.set(offset + shift, capture.origins[index]!);
    }
    return tagOffsets(text).map((offset) => found.get(offset) ?? writer);
  }
}

/**
 * By the offset of each opening in the render's output, or in the output that it captured last. It is empty where the trace
 * does not account for them all: for precompiled templates, and where an output filter has added or removed tags.
 */
export function originsOf(output: string, trace: OutputTrace): Map<number, Position> {
  const captures = new Captures();
  const outer: Position[][] = [];
  let origins: Position[] = [];
  for (const entry of trace) {
    if (entry === null) {
      outer.push(origins);
      origins = [];
    } else if (typeof entry === 'string') {
      captures.add({ text: entry, origins });
      origins = outer.pop()!;
    } else {
      const written =
        'text' in entry ? (captures.originsOf(entry.text) ?? captures.originsIn(entry.text, entry.at)) : entry;
      for (const origin of written) origins.push(origin);
    }
  }
  const all = trace.at(-1) === output ? (captures.originsOf(output) ?? []) : origins;
  const offsets = tagOffsets(output);
  return new Map(offsets.length === all.length ? offsets.map((offset, index) => [offset, all[index]!]) : []);
}
