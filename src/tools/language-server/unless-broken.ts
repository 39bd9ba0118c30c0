import { TemplateError } from '../../engine/support/errors.js';

/** A file with a mistake in it has a diagnostic of its own. */
export function unlessBroken<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof TemplateError) return undefined;
    throw error;
  }
}
