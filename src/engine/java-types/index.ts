import { entriesFor } from './entries.js';
import { loadJavaClasses } from './load.js';

/** Java's everyday classes, for the option `types`. */
export const javaTypes = /* @__PURE__ */ entriesFor(loadJavaClasses);
