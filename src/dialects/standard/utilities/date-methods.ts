// What #dates, #calendars and #temporals have in common.
import type { Printer } from '../../../engine/runtime/format/date-fields.js';
import type { Moment } from '../../../engine/runtime/format/moment.js';
import { isAbsent, type DateArgument } from './format-arguments.js';

/** The part of a value that a method needs. */
export type Part = 'month' | 'day' | 'time';

const FIELD_METHODS = [
  'format',
  'formatISO',
  'day',
  'month',
  'monthName',
  'monthNameShort',
  'year',
  'dayOfWeek',
  'dayOfWeekName',
  'dayOfWeekNameShort',
  'hour',
  'minute',
  'second',
] as const;

/** The methods that have twins: the shared ones, and the one for the fraction of a second. */
export function twinned<Name extends string>(fraction: Name): ((typeof FIELD_METHODS)[number] | Name)[] {
  return [...FIELD_METHODS, fraction];
}

export class DateFieldMethods {
  readonly #locale: string;
  readonly #read: (target: unknown, needed?: Part) => Moment;
  readonly #compile: (pattern: string) => Printer;

  constructor(locale: string, read: (target: unknown, needed?: Part) => Moment, compile: (pattern: string) => Printer) {
    this.#locale = locale;
    this.#read = read;
    this.#compile = compile;
  }

  day(target: DateArgument): number | null {
    return isAbsent(target) ? null : this.#read(target, 'day').clock.getUTCDate();
  }

  /** January is 1. */
  month(target: DateArgument): number | null {
    return isAbsent(target) ? null : this.#read(target, 'month').clock.getUTCMonth() + 1;
  }

  monthName(target: DateArgument): string | null {
    return this.#print(target, 'MMMM');
  }

  monthNameShort(target: DateArgument): string | null {
    return this.#print(target, 'MMM');
  }

  year(target: DateArgument): number | null {
    return isAbsent(target) ? null : this.#read(target, 'month').clock.getUTCFullYear();
  }

  dayOfWeekName(target: DateArgument): string | null {
    return this.#print(target, 'EEEE');
  }

  dayOfWeekNameShort(target: DateArgument): string | null {
    return this.#print(target, 'EEE');
  }

  hour(target: DateArgument): number | null {
    return isAbsent(target) ? null : this.#read(target, 'time').clock.getUTCHours();
  }

  minute(target: DateArgument): number | null {
    return isAbsent(target) ? null : this.#read(target, 'time').clock.getUTCMinutes();
  }

  second(target: DateArgument): number | null {
    return isAbsent(target) ? null : this.#read(target, 'time').clock.getUTCSeconds();
  }

  #print(target: unknown, pattern: string): string | null {
    return isAbsent(target) ? null : this.#compile(pattern)(this.#read(target), this.#locale);
  }
}
