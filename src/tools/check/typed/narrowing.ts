// What is left of a type where a condition holds, by the engine's rules for truth and equality.
import type { Property } from './members.js';
import type { Anything, IfOpen, Nothing, Present, Scalar, Settled } from './values.js';

type Text<T> = `${T & Scalar}`;

export type Only<T, Trait, Value = never> = IfOpen<T, T, Kept<T, Trait, Value>>;

type Kept<T, Trait, Value> = T extends Nothing
  ? Trait extends 'absent' | 'falsy' | 'isNot'
    ? T
    : never
  : Trait extends 'absent'
    ? never
    : Trait extends 'truthy'
      ? Exclude<T, false | 0>
      : Trait extends 'falsy'
        ? T extends string | number | bigint | false
          ? T
          : never
        : T extends Scalar
          ? Compared<T, Trait, Value>
          : T;

type Compared<T, Trait, Value> = Trait extends 'is'
  ? T extends object
    ? T
    : Text<Value> extends Text<T>
      ? T
      : never
  : Trait extends 'isNot'
    ? Text<T> extends Text<Value>
      ? never
      : T
    : T;

/** The value at the end of a path of properties. It is undefined where the path ends early. */
type Reached<T, Path> = Path extends [infer Name extends string, ...infer Rest]
  ? IfOpen<T, Anything, T extends Nothing ? undefined : Reached<Step<Property<T, Name>>, Rest>>
  : T;
type Step<Found> = [Found] extends [never] ? undefined : Found extends [infer Value] ? Settled<Value> : never;

type Matching<T, Path, Trait, Value> = T extends unknown
  ? [Only<Reached<T, Path>, Trait, Value>] extends [never]
    ? never
    : T
  : never;

/** The parts of a union whose property may have the trait. */
export type Where<T, Path, Trait, Value = never> = IfOpen<
  T,
  T,
  Trait extends 'is' ? Matching<Present<T>, Path, Trait, Value> : Matching<T, Path, Trait, Value>
>;

/** Types often promise more than the data keeps, so markup for a case that they rule out is still checked. */
export type OrAll<Narrowed, T> = [Narrowed] extends [never] ? T : Narrowed;
