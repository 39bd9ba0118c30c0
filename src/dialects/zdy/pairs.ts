import { isXmlName } from '../../engine/runtime/output/attributes.js';
import { describe, toText } from '../../engine/runtime/values/values.js';
import { fail } from '../../engine/support/errors.js';

export function checkedName(name: string): string {
  return isXmlName(name)
    ? name
    : fail('INVALID_OUTPUT', `${describe(name)} is not an XML name, so it cannot name an attribute`);
}

export function pairName(pair: unknown): string {
  const text = toText(pair);
  const equals = text.indexOf('=');
  if (equals < 0)
    return fail('EVALUATION', `Each part of zdy:attr must give name=value, but one gave ${describe(pair)}`);
  return checkedName(text.slice(0, equals).trim());
}

export function pairValue(pair: unknown): string {
  const text = toText(pair);
  return text.slice(text.indexOf('=') + 1);
}
