/** The suffixes of localized files for a BCP 47 tag, most specific first: `de_AT`, `de`, `''`. */
export function localeSuffixes(locale: string): string[] {
  const parts = locale.replace(/-\w-.*/, '').split('-');
  const suffixes = parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('_'));
  // Files are rarely named with a script: zh-Hans-CN also reads zh_CN.
  if (parts.length > 2 && parts[1]?.length === 4) suffixes.splice(-1, 0, `${parts[0]}_${parts[2]}`);
  return [...suffixes, ''];
}
