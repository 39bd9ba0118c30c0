// Sets up the project `compiled`. Most tests render a template once, and would otherwise try only the interpreter.
import { THRESHOLDS } from '../../src/engine/compiler/compile-settings.js';

THRESHOLDS.rendersBeforeCompiling = 0;
