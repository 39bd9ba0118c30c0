/**
 * Runs synchronous work with whatever was assigned to `Object.prototype` set aside. The compiler, its parsers and
 * dialects all read optional properties, and none of those reads may turn pollution into code.
 */
export function unpolluted<T>(work: () => T): T {
  const names = Object.keys(Object.prototype);
  if (names.length === 0) return work();
  const pollution = names.map((name) => [name, Object.getOwnPropertyDescriptor(Object.prototype, name)!] as const);
  for (const name of names) Reflect.deleteProperty(Object.prototype, name);
  try {
    return work();
  } finally {
    for (const [name, descriptor] of pollution)
      Object.defineProperty(Object.prototype, name, Object.setPrototypeOf(descriptor, null));
  }
}
