import type { JavaClasses } from './entries.js';
import { fieldClasses } from './fields.js';
import { languageClasses } from './language.js';
import { numberClasses } from './numbers.js';
import { spanClasses } from './spans.js';
import { textClasses } from './text.js';
import { timeClasses } from './time.js';
import { utilityClasses } from './utilities.js';

export function javaClasses(): JavaClasses {
  return {
    ...languageClasses(),
    ...numberClasses(),
    ...textClasses(),
    ...timeClasses(),
    ...spanClasses(),
    ...fieldClasses(),
    ...utilityClasses(),
  };
}
