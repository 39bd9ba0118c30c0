// The linker needs the interface as an object. Made in a module of its own, that object stays out of the runtime's
// bundle, where it would keep users' bundlers from dropping anything.
export * from './interface.js';
