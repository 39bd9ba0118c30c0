// java.time. A date or a time is ISO 8601 text, as in a model and as `#temporals` creates it.
import { fail } from '../support/errors.js';
import { parseByPattern } from '../runtime/format/date-parser.js';
import { isoClock } from '../runtime/format/dates.js';
import {
  daysInMonth,
  localMoment,
  Moment,
  offsetName,
  parseIso,
  toIso,
  toMoment,
  type Kind,
} from '../runtime/format/moment.js';
import { temporalPattern } from '../runtime/format/temporal-pattern.js';
import { DAY, isZone } from '../runtime/format/zones.js';
import { refuseArgument } from '../runtime/java/arguments.js';
import type { RenderContext } from '../runtime/render/options.js';
import type { JavaClass } from '../runtime/values/types.js';
import { describe, isDate, isObject, isPlainObject, toText } from '../runtime/values/values.js';
import { constants, integer, localeTag, text } from './arguments.js';
import type { JavaClasses } from './entries.js';
import {
  DAYS,
  daysBetween,
  Duration,
  MILLISECONDS,
  millisBetween,
  MONTHS,
  monthsBetween,
  Period,
  periodBetween,
  whole,
} from './spans.js';

const MONTH_NAMES = 'JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER';
const DAY_NAMES = 'MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY';

class Formatter {
  readonly #render: RenderContext;

  constructor(
    readonly pattern: string,
    readonly locale: string,
    render: RenderContext,
  ) {
    // Only for its check of the pattern.
    temporalPattern(pattern);
    this.#render = render;
  }

  format(value: unknown): string {
    return temporalPattern(this.pattern)(toMoment(value, this.#render.timeZone), this.locale);
  }

  withLocale(locale: unknown): Formatter {
    return new Formatter(this.pattern, localeTag(locale, this.locale), this.#render);
  }
}

class Year {
  constructor(readonly value: number) {}

  isLeap(): boolean {
    return daysInMonth(this.value, 2) === 29;
  }

  plusYears(years: unknown): Year {
    return new Year(this.value + integer(years));
  }

  minusYears(years: unknown): Year {
    return new Year(this.value - integer(years));
  }

  compareTo(other: Year): number {
    return this.value - other.value;
  }

  equals(other: unknown): boolean {
    return other instanceof Year && other.value === this.value;
  }

  toJSON(): number {
    return this.value;
  }

  toString(): string {
    return String(this.value);
  }
}

function zoneOf(value: unknown): string {
  return isZone(text(value)) ? text(value) : refuseArgument('The argument', 'a time zone', value);
}

function systemZone({ timeZone }: RenderContext): string {
  return timeZone ?? new Intl.DateTimeFormat().resolvedOptions().timeZone;
}

function printAs(kind: Kind, { clock, zone, offset, extraNanos }: Moment): string {
  if (kind === 'yearMonth') return isoClock(clock.getTime()).replace(/-\d\dT.*/, '');
  const printed = kind === 'time' ? 'dateTime' : kind === 'offsetDateTime' ? 'zoned' : kind;
  const iso = toIso(
    new Moment(printed, clock.getTime(), kind === 'offsetDateTime' ? undefined : zone, offset, extraNanos),
  );
  return kind === 'time' ? iso.slice(iso.indexOf('T') + 1) : iso;
}

function fromFields(kind: Kind, given: readonly unknown[]): string {
  const fields = given.map((field) => MONTH_NAMES.split(' ').indexOf(toText(field)) + 1 || integer(field));
  const needed = kind === 'date' ? 3 : kind === 'dateTime' ? 5 : 2;
  const moment = fields.length >= needed && localMoment(kind, kind === 'time' ? [1970, 1, 1, ...fields] : fields, 'Z');
  return printAs(kind, moment || fail('EVALUATION', `There is no date or time with the fields ${fields.join(', ')}`));
}

/** The kinds whose text a kind can be parsed from. */
function canBeRead(kind: Kind, found: Kind): boolean {
  return found === kind || (found === 'offsetDateTime' && (kind === 'instant' || kind === 'zoned'));
}

function temporalClass(kind: Kind, render: RenderContext, more: object): JavaClass {
  const parse = (source: unknown, formatter?: unknown): string => {
    const isByPattern = formatter instanceof Formatter && (kind === 'date' || kind === 'dateTime');
    if (formatter !== undefined && !isByPattern)
      fail('EVALUATION', 'Only LocalDate and LocalDateTime can be parsed with a DateTimeFormatter');
    const moment = isByPattern
      ? parseByPattern(text(source), formatter.pattern, kind, formatter.locale)
      : parseIso(text(source), 'Z');
    if (moment && canBeRead(kind, moment.kind)) return printAs(kind, moment);
    return fail(
      'EVALUATION',
      `${describe(source)} is not in the form ${isByPattern ? formatter.pattern : 'of ISO 8601'} for this class`,
    );
  };
  return {
    statics: {
      now: (zone?: unknown) =>
        printAs(
          kind,
          Moment.at(
            Date.now(),
            zone === undefined ? (kind === 'zoned' ? systemZone(render) : render.timeZone) : zoneOf(zone),
          ),
        ),
      from: (value: unknown) => printAs(kind, toMoment(value, render.timeZone)),
      ofInstant: (value: unknown, zone: unknown) =>
        printAs(kind, toMoment(value, render.timeZone).inZone(zoneOf(zone))),
      parse,
      ...more,
    },
    isInstance(value) {
      if (isDate(value)) return kind === 'instant';
      const mayBeIso = typeof value === 'string' || (isObject(value) && !isPlainObject(value));
      const found = mayBeIso && parseIso(toText(value), 'Z')?.kind;
      return !!found && canBeRead(kind, found);
    },
  };
}

function enumClass(list: string): JavaClass {
  const names = list.split(' ');
  const of = (number: unknown): string =>
    names[integer(number) - 1] ?? refuseArgument('The argument', `from 1 to ${names.length}`, number);
  return { statics: { ...constants(names), of }, isInstance: (value) => names.includes(value as string) };
}

function between<T>({ timeZone }: RenderContext, measure: (start: Moment, end: Moment) => T) {
  return (start: unknown, end: unknown): T => measure(toMoment(start, timeZone), toMoment(end, timeZone));
}

function chronoUnit(render: RenderContext): JavaClass {
  const units = (sizes: Record<string, number>, measure: typeof daysBetween): [string, object][] =>
    Object.entries(sizes).map(([name, size]) => [
      name,
      {
        between: between(render, (start, end) => whole(measure(start, end), size)),
        name: () => name,
        toString: () => name,
      },
    ]);
  const all = [...units(MILLISECONDS, millisBetween), ...units(DAYS, daysBetween), ...units(MONTHS, monthsBetween)];
  return { statics: Object.fromEntries(all) };
}

function durationClass(render: RenderContext): JavaClass {
  const of = (size: number) => (amount: unknown) => new Duration(integer(amount) * size);
  return {
    statics: {
      ZERO: new Duration(0),
      between: between(render, (start, end) => new Duration(millisBetween(start, end))),
      ofMillis: of(1),
      ofSeconds: of(MILLISECONDS.SECONDS),
      ofMinutes: of(MILLISECONDS.MINUTES),
      ofHours: of(MILLISECONDS.HOURS),
      ofDays: of(DAY),
    },
    isInstance: (value) => value instanceof Duration,
  };
}

function formatterClass(render: RenderContext): JavaClass {
  const ofPattern = (pattern: unknown, locale?: unknown): Formatter =>
    new Formatter(text(pattern), localeTag(locale, render.locale), render);
  return { statics: { ofPattern, ISO_LOCAL_DATE: ofPattern('uuuu-MM-dd'), ISO_DATE: ofPattern('uuuu-MM-dd') } };
}

export function timeClasses(): JavaClasses {
  const of =
    (kind: Kind) =>
    (...fields: unknown[]) =>
      fromFields(kind, fields);
  const instant = (size: number) => (amount: unknown) => toIso(Moment.at(integer(amount) * size, 'Z'));
  const ofDateTime = (...args: unknown[]): string =>
    args.length === 2 ? printAs('dateTime', toMoment(args.map(text).join('T'), 'Z')) : fromFields('dateTime', args);
  const ofEpochDay = (day: unknown): string => toIso(Moment.at(integer(day) * DAY, 'Z', 'date'));
  const ofZoned = (local: unknown, zone: unknown): string =>
    printAs('zoned', toMoment(local, zoneOf(zone)).inZone(zoneOf(zone)));
  return {
    LocalDate: (render) => temporalClass('date', render, { of: of('date'), ofEpochDay }),
    LocalTime: (render) => temporalClass('time', render, { of: of('time'), MIDNIGHT: '00:00', NOON: '12:00' }),
    LocalDateTime: (render) => temporalClass('dateTime', render, { of: ofDateTime }),
    YearMonth: (render) => temporalClass('yearMonth', render, { of: of('yearMonth') }),
    ZonedDateTime: (render) => temporalClass('zoned', render, { of: ofZoned }),
    OffsetDateTime: (render) => temporalClass('offsetDateTime', render, {}),
    Instant: (render) => temporalClass('instant', render, { ofEpochMilli: instant(1), ofEpochSecond: instant(1000) }),
    Year: ({ timeZone }) => ({
      statics: {
        now: (zone?: unknown) =>
          new Year(Moment.at(Date.now(), zone === undefined ? timeZone : zoneOf(zone)).clock.getUTCFullYear()),
        of: (year: unknown) => new Year(integer(year)),
        isLeap: (year: unknown) => new Year(integer(year)).isLeap(),
      },
      isInstance: (value) => value instanceof Year,
    }),
    Month: () => enumClass(MONTH_NAMES),
    DayOfWeek: () => enumClass(DAY_NAMES),
    ZoneId: (render) => ({ statics: { of: zoneOf, systemDefault: () => systemZone(render) } }),
    ZoneOffset: () => ({
      statics: { UTC: 'Z', of: zoneOf, ofHours: (hours: unknown) => zoneOf(offsetName(integer(hours) * 3600)) },
    }),
    DateTimeFormatter: formatterClass,
    ChronoUnit: chronoUnit,
    Duration: durationClass,
    Period: (render) => ({
      statics: { between: between(render, periodBetween) },
      isInstance: (value) => value instanceof Period,
    }),
  };
}
