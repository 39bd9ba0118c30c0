// The build for Node loads this module, and the classes with it, at the first call: see scripts/deferred.js.
import * as classes from './classes.js';

export function loadClasses(): typeof classes {
  return classes;
}
