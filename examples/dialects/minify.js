// Makes each run of white space in HTML output one space. Tags, comments and the elements below stay as they are.

const KEPT = 'pre|textarea|script|style';

/** One whole piece of output. It matches nothing where the piece may go on in the next chunk. */
const PIECE = new RegExp(
  [
    String.raw`(?<space>[ \t\r\n]+)(?=[^ \t\r\n])`,
    String.raw`[^< \t\r\n]+`,
    String.raw`<(?=[^a-z/!?])`,
    String.raw`<!--[^]*?-->`,
    String.raw`<(?<kept>${KEPT})[\s>][^]*?</\k<kept>\s*>`,
    String.raw`<(?!!--|(?:${KEPT})[\s>])(?:[^>"']|"[^"]*"|'[^']*')*>`,
  ].join('|'),
  'giy',
);

/** @type {import('natleaf').Dialect} */
export const minify = {
  name: 'minify',
  module: import.meta.url,
  processors: [
    {
      template: 'output',
      modes: ['HTML'],
      process() {
        let held = '';
        return {
          write(chunk) {
            const text = held + chunk;
            let [ready, length] = ['', 0];
            for (const piece of text.matchAll(PIECE)) {
              ready += piece.groups?.space ? ' ' : piece[0];
              length += piece[0].length;
            }
            held = text.slice(length);
            return ready;
          },
          end: () => held.trimEnd(),
        };
      },
    },
  ],
};
