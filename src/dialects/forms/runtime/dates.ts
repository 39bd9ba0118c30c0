import { isoClock } from '../../../engine/runtime/format/dates.js';
import { pad } from '../../../engine/runtime/format/digits.js';
import { Moment } from '../../../engine/runtime/format/moment.js';
import { weekOfYear, weekYear } from '../../../engine/runtime/format/weeks.js';

/** A locale that numbers weeks as ISO 8601 does. */
const ISO_WEEKS = 'de-DE';

/** The date as an input of this type needs it, or undefined for a type that has no rule. */
export function dateForInput(date: Date, type: string, timeZone: string | undefined): string | undefined {
  if (!/^(?:date|time|datetime-local|month|week)$/.test(type)) return undefined;
  const moment = Moment.at(date.getTime(), timeZone);
  if (type === 'week') return `${pad(weekYear(moment, ISO_WEEKS), 4)}-W${pad(weekOfYear(moment, ISO_WEEKS), 2)}`;
  const [day, clock] = isoClock(moment.clock.getTime()).split('T') as [string, string];
  if (type === 'date') return day;
  if (type === 'month') return day.slice(0, -3);
  const time = clock.slice(0, moment.clock.getUTCSeconds() === 0 ? 5 : 8);
  return type === 'time' ? time : `${day}T${time}`;
}
