// The escapes of markup, and of JavaScript and Java string literals.

const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Characters with an escape of their own, and at the same index what follows the backslash. */
const SHORT = '\b\t\n\f\r"\'\\/';
const SHORT_NAMES = 'btnfr"\'\\/';

export function escapeXml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => REFERENCES[character] ?? character);
}

/** The result is ASCII, and cannot close a script element or start a character reference. */
export function escapeJavaScript(text: string): string {
  return text.replace(/[^ -~]|["'\\&]|(?<=<)\//g, (character, index: number) => {
    // Before a digit, \0 would be read as part of an octal escape.
    if (character === '\0' && !/\d/.test(text.charAt(index + 1))) return '\\0';
    return shortEscape(character) ?? (character <= '\xff' ? `\\x${hex(character, 2)}` : `\\u${hex(character, 4)}`);
  });
}

export function escapeJava(text: string): string {
  return text.replace(/[^ -~]|["\\]/g, (character) => shortEscape(character) ?? `\\u${hex(character, 4)}`);
}

/** A malformed escape stays as it is. */
export function unescapeJavaScript(text: string): string {
  return text.replace(/\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|[0-3]?[0-7]{1,2}|[^xu89\r\u2028\u2029])/g, (_, body: string) =>
    body === '\n' ? '' : body === 'v' ? '\v' : unescaped(body),
  );
}

/** As in Java source, `\u` escapes are read first, and what they give may start another escape. */
export function unescapeJava(text: string): string {
  return text
    .replace(/\\\\|\\u+([\da-fA-F]{4})/g, (escape, digits?: string) => (digits ? unescaped(`u${digits}`) : escape))
    .replace(/\\([0-3]?[0-7]{1,2}|[btnfr"'\\])/g, (_, body: string) => unescaped(body));
}

function shortEscape(character: string): string | undefined {
  const index = SHORT.indexOf(character);
  return index < 0 ? undefined : `\\${SHORT_NAMES.charAt(index)}`;
}

function hex(character: string, digits: number): string {
  return character.charCodeAt(0).toString(16).toUpperCase().padStart(digits, '0');
}

/** The character for what follows a backslash. */
function unescaped(body: string): string {
  if (/^\d/.test(body)) return String.fromCharCode(parseInt(body, 8));
  if (body.length > 1) return String.fromCharCode(parseInt(body.slice(1), 16));
  return SHORT.charAt(SHORT_NAMES.indexOf(body)) || body;
}
