import { expect, test } from 'vitest';
import { CodeWriter, NO_POSITION } from '../../src/engine/compiler/print/code-writer.js';

/** Takes a comma back after `write`. Gives whether it could, and what the code writes if `yes` is true and if not. */
function withoutComma(write: (code: CodeWriter) => void) {
  const code = new CodeWriter((text) => `out+=${JSON.stringify(text)};`);
  write(code);
  const wasTaken = code.retract(',');
  const run = new Function('yes', `let out='';${code}\nreturn out`);
  return [wasTaken, run(true), run(false)];
}

const either = (then: string, otherwise: string) => (code: CodeWriter) =>
  code.branch('yes', NO_POSITION, false, (outcome) => code.text(outcome ? then : otherwise));

test.each<[string, (code: CodeWriter) => void, unknown[]]>([
  ['ends the only path', (code) => code.text('a,'), [true, 'a', 'a']],
  ['stands earlier in the text', (code) => code.text(',a'), [false, ',a', ',a']],
  ['ends both arms of a branch', either('a,', 'b,'), [true, 'a', 'b']],
  ['ends only the first arm', either('a,', 'b'), [false, 'a,', 'b']],
  ['ends only the second arm', either('a', 'b,'), [false, 'a', 'b,']],
  ['stands before code that writes', (code) => (code.text('a,'), code.barrier('out+=1;')), [false, 'a,1', 'a,1']],
])('text is taken back only from the end of every path: one that %s', (_, write, expected) => {
  expect(withoutComma(write)).toEqual(expected);
});
