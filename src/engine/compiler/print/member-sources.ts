// Which of the members that JavaScript's values lack a name may mean.
import type { Expr } from '../../ir/ir.js';
import { isJavaProperty } from '../../runtime/java/methods.js';
import { isOptionalMember, optionalMember } from '../../runtime/java/optional.js';
import { constantNumber, isConstantNumber } from '../../runtime/time/constants.js';
import { loadTimeMember } from '../../runtime/time/load.js';
import { isTimeName, mayBeTime } from '../../runtime/time/names.js';
import type { MemberSource } from '../../runtime/values/beans.js';
import { javaProperty } from '../../runtime/values/invoke.js';

/** `timeMember`, loaded when a value first needs it. A precompiled module imports the original. */
export const lateTimeMember: MemberSource = (render, target, name, args) =>
  mayBeTime(target, name) ? loadTimeMember()(render, target, name, args) : undefined;

/** `arity` is undefined for a property. */
export function sourcesFor(name: string, arity?: number): MemberSource[] {
  return [
    isOptionalMember(name, arity) && optionalMember,
    !arity && isConstantNumber(name) && constantNumber,
    isTimeName(name) && lateTimeMember,
    arity === undefined && isJavaProperty(name) && javaProperty,
  ].filter((source) => source !== false);
}

/** The target of a member. In `day.month.name` the month is Java's constant. */
export function ownerOf({ target, name }: Expr & { kind: 'property' | 'method' }): Expr {
  const isConstant =
    target.kind === 'property' &&
    target.reading === undefined &&
    (target.name === 'month' || target.name === 'dayOfWeek') &&
    (isConstantNumber(name) || /^(?:name|getDisplayName|plus|minus)$/.test(name));
  return isConstant ? { ...target, reading: 'constant' } : target;
}
