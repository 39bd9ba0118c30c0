const URL_ATTRIBUTE =
  /^(?:(?:.*:)?href|src|(?:form)?action|data|poster|background|cite|longdesc|codebase|manifest|ping)$/i;

export function isUrlAttribute(name: string): boolean {
  return URL_ATTRIBUTE.test(name);
}

/** Whether a browser would run the URL. It skips leading control characters, and tabs and line ends anywhere. */
export function isScriptUrl(url: string): boolean {
  const first = url.charCodeAt(0) | 0x20;
  if (url.charCodeAt(0) > 0x20 && first !== 0x6a && first !== 0x76) return false;
  return /^[\0- ]*(?:java|vb)script:/i.test(url.replace(/[\t\n\r]/g, ''));
}

export function disarmUrl<T>(url: T): T | string {
  return typeof url === 'string' && isScriptUrl(url) ? 'about:invalid' : url;
}

/** Whether a URL that starts like this has its scheme, or the lack of one, settled. */
export function settlesScheme(start: string): boolean {
  return /[:/?#]/.test(start);
}
