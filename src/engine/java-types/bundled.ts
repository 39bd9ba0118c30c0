// For natleaf/runtime, which loads no file on demand. A bundler drops all this where it is not imported.
import { javaClasses } from './classes.js';
import { entriesFor } from './entries.js';

/** Java's everyday classes. After `withOptions({ types: javaTypes })`, `${T(Math).max(a, b)}` works as in Spring. */
export const javaTypes = /* @__PURE__ */ entriesFor(javaClasses);
