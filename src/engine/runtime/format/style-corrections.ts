export function correctedStyle(locale: string, name: string, index: number): string | undefined {
  return locale + name + index === '' ? '' : undefined;
}
