// Accessors: the small functions with which compiled code reads a property, calls a method or settles a value.
import type { Reading } from '../../ir/ir.js';
import { missingProperty, readProperty } from '../../runtime/values/access.js';
import { beanProperty, beanRest, type MemberSource } from '../../runtime/values/beans.js';
import { now } from '../../runtime/values/deferred.js';
import { callBeanMethod, callMethod } from '../../runtime/values/invoke.js';
import { isForbiddenName } from '../../runtime/values/members.js';
import { memo } from '../../support/memo.js';
import { lateTimeMember, sourcesFor } from './member-sources.js';

/** Gives the code for a value, which may be the member's name. */
export type CodeFor = (value: unknown) => string;

/** Gives the code for a function. In it, `O` is `Object.prototype`. */
export type Accessor = (codeFor: CodeFor) => string;

/** Names that the shortcut of a plain JavaScript read must not take, because a built-in type gives them a meaning. */
function isSpecialProperty(name: string): boolean {
  return isForbiddenName(name) || name in Map.prototype;
}

function isSpecialMethod(name: string): boolean {
  // Temporal and java.time both have `until`.
  return (
    name === 'until' || isSpecialProperty(name) || [Array, Set, Date, Uint8Array].some((type) => name in type.prototype)
  );
}

/** Lazy values and promises both have a `then`, so other values get by with one read. */
export function mayBeDeferred(first: string, again: string): string {
  return `typeof ${first}==="object"&&${again}!==null&&${again}.then!==undefined`;
}

/** Tested at each read, since `Object.prototype` may be polluted later. V8 folds the test away until it is. */
function isOrdinary(t: string, key: string): string {
  return `typeof ${t}==="object"&&${t}!==null&&!(${key} in O)`;
}

/** Whether `w` is a property's value as it stands. V8 tests for a string or a number in fewer steps than for the rest. */
const IS_FINAL =
  'typeof w==="string"||typeof w==="number"||(typeof w==="object"?w===null||w.then===undefined:typeof w==="boolean")';

function listed(sources: readonly MemberSource[], codeFor: CodeFor): string {
  return sources.length === 0 ? '' : ',' + sources.map(codeFor).join();
}

/** Does what `now` does. */
export const settler: Accessor = (codeFor) => `(v)=>${mayBeDeferred('v', 'v')}?${codeFor(now)}(v):v`;

/** An expression that reads a property of the variable `t`, and may change `w`. Stepwise code settles the result itself. */
export function readCode(t: string, name: string, reading: Reading, stepwise: boolean, codeFor: CodeFor): string {
  if (reading === 'constant') {
    const getter = codeFor(`get${name.charAt(0).toUpperCase()}${name.slice(1)}`);
    return `${codeFor(lateTimeMember)}(r,${t},${getter},[])??(${readCode(t, name, 'bean', stepwise, codeFor)})`;
  }
  const isBean = reading === 'bean';
  const key = codeFor(name);
  const settle = stepwise ? '' : codeFor(now);
  const sources = isBean ? listed(sourcesFor(name), codeFor) : '';
  const general = (): string => `${settle}(${codeFor(isBean ? beanProperty : readProperty)}(r,${t},${key}${sources}))`;
  if (isSpecialProperty(name)) return general();
  // The less code a reader has, the more of them V8 inlines.
  const rest = isBean
    ? `${settle}(${codeFor(beanRest)}(r,${t},${key},w${sources}))`
    : `w===O?${general()}:${settle}(w===undefined?${codeFor(missingProperty)}(r,${t},${key}):w)`;
  return `w=O,${isOrdinary(t, key)}&&(w=${t}[${key}],${IS_FINAL})?w:${rest}`;
}

export function propertyReader(name: string, reading: Reading, stepwise: boolean): Accessor {
  return (codeFor) => `(r,t)=>{let w;return ${readCode('t', name, reading, stepwise, codeFor)}}`;
}

/** `ordinary` says that the target is known to be no array, map, set or date. */
export function methodCaller(name: string, arity: number, ordinary: boolean, isTimeField: boolean): Accessor {
  return (codeFor) => {
    const known = ordinary ? [] : sourcesFor(name, arity, isTimeField);
    const key = codeFor(name);
    let args = '';
    for (let index = 0; index < arity; index++) args += `${index === 0 ? '' : ','}a${index}`;
    const call = codeFor(known.length > 0 ? callBeanMethod : callMethod);
    const general = `${call}(r,t,${key},[${args}]${listed(known, codeFor)})`;
    if (ordinary ? isForbiddenName(name) : isSpecialMethod(name)) return `(r,t,${args})=>${general}`;
    return `(r,t,${args})=>${isOrdinary('t', key)}&&typeof t[${key}]==="function"?t[${key}](${args}):${general}`;
  };
}

/** Accessors that differ only in their values, such as the member's name, have the same code here. */
const makerOf = /* @__PURE__ */ memo(
  (code) => new Function('c', `"use strict";const O=Object.prototype;return ${code}`),
  50,
);

const standIns = /* @__PURE__ */ memo((): { made: unknown } => ({ made: undefined }));

/** A function that does the accessor's work for any unit. V8 cannot specialise it, but need not compile it either. */
export function sharedAccessor(key: string, accessor: Accessor): unknown {
  const values: unknown[] = [];
  return (standIns(key).made ??= makerOf(accessor((value) => `c[${values.push(value) - 1}]`))(values));
}
