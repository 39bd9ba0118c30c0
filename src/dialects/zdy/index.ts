import type { Dialect } from '../../dialect-api.js';
import { attr, attrs } from './attr.js';
import { name } from './name.js';
import { nil } from './nil.js';
import { optional } from './optional.js';
import { Xs } from './runtime/xs.js';

/** For protocol XML: `zdy:attr`, `zdy:attrs`, `zdy:name`, `zdy:nil`, `zdy:optional` and `#xs`. */
export function zdyDialect(): Dialect {
  return {
    name: 'zdy',
    prefix: 'zdy',
    module: 'natleaf/runtime',
    precedence: 1000,
    dropNamespace: true,
    compiledObjects: { xs: (ir) => ir.instance(Xs) },
    helpers: [{ value: Xs, readsMessages: false, meaning: { kind: 'object', passesNull: true } }],
    processors: [attr, attrs, name, nil, optional],
  };
}
