import { entriesFor } from './entries.js';
import { loadJavaClasses } from './load.js';

/** Java's everyday classes. With the engine option `types: javaTypes`, `${T(Math).max(a, b)}` works as in Spring. */
export const javaTypes = /* @__PURE__ */ entriesFor(loadJavaClasses);
