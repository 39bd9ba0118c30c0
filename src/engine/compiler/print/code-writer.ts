/** A statement that writes text, and can still take more. */
interface OpenText {
  text: string;
}

/** Beyond these, copying text into the arms of a branch would bloat the code. */
const LONGEST_COPY = 400;
const MOST_COPIES = 6;

/** Collects statements, and merges neighbouring text into one write, also across branches. */
export class CodeWriter {
  readonly #parts: (string | OpenText)[] = [];
  /** The last write on each path that leads here, where that is text. */
  #open: OpenText[] = [];

  /** `printText` gives the statement that writes a text. */
  constructor(readonly printText: (text: string) => string) {}

  text(text: string): void {
    if (this.#open.length > 1 && (text.length > LONGEST_COPY || this.#open.length > MOST_COPIES)) this.#open = [];
    if (this.#open.length === 0) this.#parts.push((this.#open[0] = { text: '' }));
    for (let index = 0; index < this.#open.length; index++) this.#open[index]!.text += text;
  }

  /** Takes back the text, if it is what was written last on every path. */
  retract(text: string): boolean {
    if (this.#open.length === 0 || !this.#open.every((open) => open.text.endsWith(text))) return false;
    for (const open of this.#open) open.text = open.text.slice(0, open.text.length - text.length);
    return true;
  }

  /** Code that writes nothing, so that later text may be written before it. Returns a way to change it. */
  silent(code: string): (code: string) => void {
    const index = this.#parts.push(code) - 1;
    return (changed) => (this.#parts[index] = changed);
  }

  /** Code that writes, or that text must not cross. */
  barrier(code: string): (code: string) => void {
    this.#open = [];
    return this.silent(code);
  }

  /** With `carry`, the text just before moves into both arms. */
  branch(test: string, carry: boolean, then: () => void, otherwise: () => void): void {
    const last = this.#open[0];
    let carried = '';
    if (carry && last && this.#open.length === 1 && last.text.length <= LONGEST_COPY) {
      carried = last.text;
      last.text = '';
    }
    const arm = (opening: string, write: () => void): OpenText[] => {
      this.barrier(opening);
      this.text(carried);
      write();
      this.text('');
      return this.#open;
    };
    this.#open = arm(`if(${test}){`, then).concat(arm('}else{', otherwise));
    this.silent('}');
  }

  toString(): string {
    const lines: string[] = [];
    for (let index = 0; index < this.#parts.length; index++) {
      const part = this.#parts[index]!;
      const line = typeof part === 'string' ? part : part.text && this.printText(part.text);
      if (line !== '') lines.push(line);
    }
    return lines.join('\n');
  }
}
