const START_TAG = /<(?:=\s*(?:"[^"]*"|'[^']*')|[^>])*>/y;
/** White space, also as references or in CDATA, a comment, or a processing instruction. */
const BLANK = /[ \t\r\n]+|&#(?:x[9ad]|9|1[03]);|<!\[CDATA\[[ \t\r\n]*]]>|<!--[^]*?-->|<\?[^]*?\?>/iy;

/**
 * The markup of one element, or nothing if it has no text and no child elements.
 * @helper
 */
export function unlessEmpty(markup: string, hasTags: boolean): string {
  START_TAG.lastIndex = 0;
  if (!hasTags || !START_TAG.test(markup)) return markup;
  let index = (BLANK.lastIndex = START_TAG.lastIndex);
  while (BLANK.test(markup)) index = BLANK.lastIndex;
  const isEndTag = markup.startsWith('</', index) && markup.indexOf('>', index) === markup.length - 1;
  return isEndTag || index === markup.length ? '' : markup;
}
