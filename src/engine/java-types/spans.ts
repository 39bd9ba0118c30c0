// The time between two dates: ChronoUnit, Duration and Period.
import { fail } from '../support/errors.js';
import { clockOf, daysInMonth, type Moment } from '../runtime/format/moment.js';
import { DAY } from '../runtime/format/zones.js';
import { integer } from './arguments.js';

export const MILLISECONDS = { MILLIS: 1, SECONDS: 1000, MINUTES: 60_000, HOURS: 3_600_000, HALF_DAYS: 43_200_000 };
export const DAYS = { DAYS: 1, WEEKS: 7 };
export const MONTHS = { MONTHS: 1, YEARS: 12, DECADES: 120, CENTURIES: 1200 };

function isLocal({ kind }: Moment): boolean {
  return kind === 'date' || kind === 'dateTime' || kind === 'time' || kind === 'yearMonth';
}

/** The two readings on the clock of `start`. */
function clocks(start: Moment, end: Moment): [Date, Date] {
  const last = (isLocal(start) || isLocal(end) ? end : end.inZone(start.zone)).clock;
  return [start.clock, start.hasTime ? last : new Date(Math.floor(last.getTime() / DAY) * DAY)];
}

export function millisBetween(start: Moment, end: Moment): number {
  if (!start.hasTime || !end.hasTime) fail('EVALUATION', 'A date without a time has no hours, minutes or seconds');
  return isLocal(start) ? end.clock.getTime() - start.clock.getTime() : end.time - start.time;
}

export function daysBetween(start: Moment, end: Moment): number {
  const [first, last] = start.kind === 'instant' ? [start.time, end.time] : clocks(start, end).map(Number);
  return Math.trunc((last! - first!) / DAY);
}

export function monthsBetween(start: Moment, end: Moment): number {
  const [first, last] = clocks(start, end);
  const months = (last.getUTCFullYear() - first.getUTCFullYear()) * 12 + last.getUTCMonth() - first.getUTCMonth();
  const intoMonth = (clock: Date): number =>
    clock.getTime() - clockOf([clock.getUTCFullYear(), clock.getUTCMonth() + 1]);
  return months * (intoMonth(last) - intoMonth(first)) < 0 ? months - Math.sign(months) : months;
}

export function whole(amount: number, size: number): number {
  return Math.trunc(amount / size) || 0;
}

export class Duration {
  readonly #millis: number;

  constructor(millis: number) {
    this.#millis = millis;
  }

  get seconds(): number {
    return Math.floor(this.#millis / 1000);
  }

  toMillis(): number {
    return this.#millis;
  }

  toSeconds(): number {
    return this.seconds;
  }

  toMinutes(): number {
    return whole(this.seconds, 60);
  }

  toHours(): number {
    return whole(this.seconds, 3600);
  }

  toDays(): number {
    return whole(this.seconds, 86_400);
  }

  toDaysPart(): number {
    return this.toDays();
  }

  toHoursPart(): number {
    return this.toHours() % 24;
  }

  toMinutesPart(): number {
    return this.toMinutes() % 60;
  }

  toSecondsPart(): number {
    return this.seconds % 60;
  }

  isNegative(): boolean {
    return this.#millis < 0;
  }

  isZero(): boolean {
    return this.#millis === 0;
  }

  abs(): Duration {
    return new Duration(Math.abs(this.#millis));
  }

  compareTo(other: Duration): number {
    return Math.sign(this.#millis - other.toMillis());
  }

  equals(other: unknown): boolean {
    return other instanceof Duration && this.compareTo(other) === 0;
  }

  toJSON(): string {
    return this.toString();
  }

  toString(): string {
    const millis = this.#millis;
    return `PT${amounts([whole(millis, 3_600_000), whole(millis, 60_000) % 60, (millis % 60_000) / 1000], 'HMS')}`;
  }
}

/** `1H5M`: the amounts that are not zero, with their letters. */
function amounts(values: readonly number[], letters: string): string {
  return values.map((value, index) => (value ? value + letters[index]! : '')).join('') || `0${letters.at(-1)}`;
}

export class Period {
  constructor(
    readonly years: number,
    readonly months: number,
    readonly days: number,
  ) {}

  toTotalMonths(): number {
    return this.years * 12 + this.months;
  }

  equals(other: unknown): boolean {
    return String(other) === this.toString();
  }

  toString(): string {
    return `P${amounts([this.years, this.months, this.days], 'YMD')}`;
  }
}

export function periodBetween(start: Moment, end: Moment): Period {
  const months = monthsBetween(start, end);
  const [year, month] = [start.clock.getUTCFullYear(), start.clock.getUTCMonth() + 1 + months];
  const day = start.clock.getUTCDate();
  const isCut = months > 0 && end.clock.getUTCDate() < day;
  const reached = clockOf([year, month, isCut ? Math.min(day, daysInMonth(year, month)) : day]);
  return new Period(whole(months, 12), integer(months % 12), end.epochDay - reached / DAY);
}
