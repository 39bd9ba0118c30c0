/** Norwegian is `no`, and its written forms are `nb` and `nn`. Browsers and applications use all three. */
const STAND_INS: Readonly<Record<string, string>> = { nb: 'no', nn: 'no', no: 'nb' };

/** The language that serves where this one is not to be had. */
export function standInFor(language: string): string | undefined {
  return Object.hasOwn(STAND_INS, language) ? STAND_INS[language] : undefined;
}

/** The suffixes of localized files for a BCP 47 tag, most specific first: `de_AT`, `de`, `''`. */
export function localeSuffixes(locale: string): string[] {
  const parts = locale.replace(/-\w-.*/, '').split('-');
  const suffixes = parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('_'));
  // Files are rarely named with a script: zh-Hans-CN also reads zh_CN.
  if (parts.length > 2 && parts[1]?.length === 4) suffixes.splice(-1, 0, `${parts[0]}_${parts[2]}`);
  const standIn = standInFor(parts[0]!);
  if (standIn) suffixes.push(...suffixes.map((suffix) => standIn + suffix.slice(parts[0]!.length)));
  return [...suffixes, ''];
}
