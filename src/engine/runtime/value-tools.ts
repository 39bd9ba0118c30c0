// How the engine reads the model's numbers, dates and maps, for dialects. Apart from `dialectTools`, so that a bundle
// which needs only those leaves this out.
import { Moment, toMoment } from './format/moment.js';
import { integerArgument, isNull } from './java/arguments.js';
import { roundingArgument, withScale } from './java/rounding.js';
import { Decimal } from './values/decimal.js';
import { entriesOf, isMapLike } from './values/values.js';

/** A date, a time of day or both. */
export interface ClockReading {
  /** Its UTC fields are what a clock in the zone shows. Fields that the value lacks are filled in. */
  readonly clock: Date;
  /** The whole fraction of the second. */
  readonly nanosecond: number;
  /** Seconds east of Greenwich. Undefined for a time that has neither a date nor an offset. */
  readonly offset: number | undefined;
  readonly hasDay: boolean;
  readonly hasTime: boolean;
}

export interface ValueTools {
  /**
   * The exact digits, with no exponent, of a finite number, a bigint, a numeral or a decimal. Undefined for anything
   * else. `scale` is the number of places, and `rounding` a mode of Java's, by default `HALF_UP`.
   */
  decimalText(value: unknown, scale?: unknown, rounding?: unknown): string | undefined;
  /** Any date that `#temporals` takes, in the zone. A time without a date stays as it is. Throws for other values. */
  clockReading(value: unknown, timeZone: string | undefined): ClockReading;
  /** Undefined for anything but a map or an object. The values may be lazy or promises. */
  entries(value: unknown): readonly { readonly key: unknown; readonly value: unknown }[] | undefined;
}

function decimalText(value: unknown, scale?: unknown, rounding?: unknown): string | undefined {
  const mode = roundingArgument(rounding ?? 'HALF_UP');
  const decimal = Decimal.from(value);
  if (!decimal) return undefined;
  return String(isNull(scale) ? decimal : withScale(decimal, integerArgument(scale, 'The scale'), mode));
}

function clockReading(value: unknown, timeZone: string | undefined): ClockReading {
  const given = toMoment(value, timeZone);
  const { kind, hasDate, hasTime, nanosecond } = given;
  // By way of the instant, a reading that the zone skips becomes one that it has.
  const moment = hasDate ? Moment.at((hasTime ? given : given.inZone(timeZone)).time, timeZone) : given;
  const offset = kind === 'time' ? undefined : moment.offset;
  return { clock: moment.clock, nanosecond, offset, hasDay: hasDate && kind !== 'yearMonth', hasTime };
}

export const valueTools: ValueTools = /* @__PURE__ */ Object.freeze<ValueTools>({
  decimalText,
  clockReading,
  entries: (value) => (isMapLike(value) ? entriesOf(value) : undefined),
});
