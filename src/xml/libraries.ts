// As engine/support/libraries.ts. It is apart, so that a bundle without natleaf/xml holds no XPath.
import fontoxpath from 'fontoxpath';

export function loadFontoxpath(): typeof import('fontoxpath') {
  return fontoxpath;
}
