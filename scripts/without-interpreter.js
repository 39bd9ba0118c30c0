// For `node --import`: makes the built package compile each template before its first render. Without it, a program
// that renders each template once, as the conformance cases do, tries only the interpreter.
import { TemplateEngine } from 'natleaf';

for (const name of ['process', 'processString', 'stream']) {
  const render = TemplateEngine.prototype[name];
  TemplateEngine.prototype[name] = function (...args) {
    Object.assign(this.internals.cache.settings, { rendersBeforeCompiling: 0 });
    return render.apply(this, args);
  };
}
