// The names of time zones.
import { memo } from '../memo.js';
import { intlDates, partOf } from './intl.js';
import type { Moment } from './moment.js';
import { fixedOffset } from './zones.js';

type NameStyle = 'short' | 'long' | 'shortGeneric' | 'longGeneric';

/** Abbreviations that are not the initials of the English name, by the start of that name. */
const ABBREVIATIONS =
  'Central European Standard=CET,Eastern European Standard=EET,Western European Standard=WET,Moscow Standard=MSK,' +
  'Singapore=SGT,Hong Kong Standard=HKT,Taipei Standard=CST,Brasilia Standard=BRT,Brasilia Summer=BRST,' +
  'Argentina Standard=ART,Colombia Standard=COT,Peru Standard=PET,Chile Standard=CLT,Chile Summer=CLST,' +
  'Venezuela=VET,Indochina=ICT,Western Indonesia=WIB,Central Indonesia=WITA,Eastern Indonesia=WIT,Malaysia=MYT,' +
  'Pakistan Standard=PKT,Nepal=NPT,Bangladesh Standard=BDT,Iran Standard=IRST,Türkiye Standard=TRT,' +
  'West Africa=WAT,Alaska Standard=AKST,Alaska Daylight=AKDT,Hawaii-Aleutian Standard=HST,Coordinated=UTC';

const formats = /* @__PURE__ */ memo((key) => {
  const [locale = '', timeZoneName, timeZone] = key.split(' ') as [string, NameStyle, string];
  return intlDates(locale, { timeZoneName, timeZone: timeZone || undefined });
});

function intlName({ time, zone }: Moment, style: NameStyle, locale: string): string {
  return partOf(formats(`${locale} ${style} ${zone ?? ''}`).formatToParts(time), 'timeZoneName') ?? '';
}

export function zoneId({ zone }: Moment): string {
  return zone ?? formats('en short ').resolvedOptions().timeZone;
}

export function zoneName(moment: Moment, style: NameStyle, locale: string): string {
  const { zone } = moment;
  if (zone === 'GMT') return style.startsWith('long') ? intlName(asAbidjan(moment), 'long', locale) : zone;
  if (zone === 'UTC') return style.startsWith('long') ? intlName(moment, 'long', locale) : zone;
  if (zone !== undefined && fixedOffset(zone) !== undefined) return zone;
  const name = intlName(moment, style, locale);
  if (style !== 'short' || !/\d/.test(name)) return name;
  // Intl has abbreviations only for the zones near a locale. Java falls back on the English ones.
  const english = intlName(moment, 'long', 'en');
  if (/\d/.test(english)) return english;
  const entries = ABBREVIATIONS.split(',').map((entry) => entry.split('='));
  return entries.find(([start = '']) => english.startsWith(start))?.[1] ?? english.replace(/[^A-Z]/g, '');
}

/** Intl takes `GMT` for UTC; this zone has its name. */
function asAbidjan(moment: Moment): Moment {
  return moment.inZone('Africa/Abidjan');
}
