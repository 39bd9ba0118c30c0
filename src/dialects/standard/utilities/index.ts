import type { Dialect, Ir } from '../../../engine/dialect.js';
import type { RenderState } from '../../../engine/runtime/settings.js';
import { Aggregates } from './aggregates.js';
import { Arrays } from './arrays.js';
import { Bools } from './bools.js';
import { Calendars } from './calendars.js';
import { Conversions } from './conversions.js';
import { Dates } from './dates.js';
import { ExecInfo } from './exec-info.js';
import { Ids } from './ids.js';
import { Lists } from './lists.js';
import { Locale } from './locale.js';
import { Maps } from './maps.js';
import { Messages } from './messages.js';
import { Numbers } from './numbers.js';
import { Objects } from './objects.js';
import { Sets } from './sets.js';
import { Strings } from './strings.js';
import { Temporals } from './temporals.js';
import { Uris } from './uris.js';

export const UTILITY_CLASSES: Readonly<Record<string, new (render: RenderState) => object>> = {
  aggregates: Aggregates,
  arrays: Arrays,
  bools: Bools,
  calendars: Calendars,
  conversions: Conversions,
  dates: Dates,
  execInfo: ExecInfo,
  ids: Ids,
  lists: Lists,
  locale: Locale,
  maps: Maps,
  messages: Messages,
  numbers: Numbers,
  objects: Objects,
  sets: Sets,
  strings: Strings,
  temporals: Temporals,
  uris: Uris,
};

export const utilityObjects: NonNullable<Dialect['compiledObjects']> = {
  ...Object.fromEntries(Object.entries(UTILITY_CLASSES).map(([name, type]) => [name, (ir: Ir) => ir.instance(type)])),
  // As a concatenation, its literal parts are escaped, and can be looked at, while compiling.
  'strings.concat': (ir, args) => ir.concat(...args.map(ir.string)),
};
