// The compiler and its parsers read optional properties everywhere, and none of those reads may turn a property of
// `Object.prototype` into code. So such properties are set aside while they run, and put back for the application's code.

type Properties = readonly (readonly [name: string, descriptor: PropertyDescriptor])[];

/** Undefined outside `unpolluted`. */
let setAside: Properties | undefined;

function takeAway(): void {
  setAside = Object.keys(Object.prototype).map((name) => {
    const descriptor = Object.getOwnPropertyDescriptor(Object.prototype, name)!;
    Reflect.deleteProperty(Object.prototype, name);
    return [name, Object.setPrototypeOf(descriptor, null) as PropertyDescriptor];
  });
}

function putBack(): void {
  for (const property of setAside!) Object.defineProperty(Object.prototype, property[0], property[1]);
  setAside = undefined;
}

/** Runs synchronous work of our own with whatever was assigned to `Object.prototype` set aside. */
export function unpolluted<T>(work: () => T): T {
  if (setAside) return work();
  takeAway();
  try {
    return work();
  } finally {
    putBack();
  }
}

/** Runs the application's code, such as a dialect's, with `Object.prototype` as the application left it. */
export function asApplication<T>(work: () => T): T {
  if (!setAside) return work();
  putBack();
  try {
    return work();
  } finally {
    takeAway();
  }
}
