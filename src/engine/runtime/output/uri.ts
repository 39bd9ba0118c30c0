// Percent-encoding for the parts of a URI (RFC 3986).

/** For each part, a run of the characters that it may not hold. */
const UNSAFE = {
  path: /[^\w\-.~!$&'()*+,;=:@/]+/g,
  pathSegment: /[^\w\-.~!$&'()*+,;=:@]+/g,
  queryParam: /[^\w\-.~!$'()*,;:@/?]+/g,
  fragmentId: /[^\w\-.~!$&'()*+,;=:@/?]+/g,
};

export type UriPart = keyof typeof UNSAFE;

export function escapePath(text: string): string {
  return escapeRuns(text, UNSAFE.path, encodeUtf8);
}

export function escapePathSegment(text: string): string {
  return escapeRuns(text, UNSAFE.pathSegment, encodeUtf8);
}

/** For the name or the value of one parameter. */
export function escapeQueryParam(text: string): string {
  return escapeRuns(text, UNSAFE.queryParam, encodeUtf8);
}

export function escapeFragmentId(text: string): string {
  return escapeRuns(text, UNSAFE.fragmentId, encodeUtf8);
}

/** For other encodings: `encode` turns a run of characters into its `%XX` form. */
export function escapeUriPart(text: string, part: UriPart, encode = encodeUtf8): string {
  return escapeRuns(text, UNSAFE[part], encode);
}

/** Up to this length, a loop is quicker than the call to a regular expression. */
const SHORT = 12;

function isUnreserved(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const letter = code | 0x20;
    if ((letter < 0x61 || letter > 0x7a) && (code < 0x30 || code > 0x39) && code !== 0x2d) return false;
  }
  return true;
}

function escapeRuns(text: string, unsafe: RegExp, encode: (run: string) => string): string {
  if (text.length <= SHORT && isUnreserved(text)) return text;
  // A failed test, like any replace, leaves lastIndex at 0.
  return unsafe.test(text) ? text.replace(unsafe, encode) : text;
}

/** A lone surrogate has no bytes, and becomes a question mark as in Java. */
function encodeUtf8(run: string): string {
  return encodeURIComponent(run.replace(/\p{Surrogate}/gu, '?'));
}
