// The build for Node loads this module, and the classes with it, at the first call: see scripts/deferred.js.
import { javaClasses } from './classes.js';
import type { JavaClasses } from './entries.js';

export function loadJavaClasses(): JavaClasses {
  return javaClasses();
}
