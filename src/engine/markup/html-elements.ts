// What HTML's element names mean for the shape of the tree. All names are in lower case.
import type { OpenTag } from './tag.js';
import { wordSet } from '../support/patterns.js';

const BLOCK = /* @__PURE__ */ wordSet(
  'address article aside blockquote div dl fieldset footer form h1 h2 h3 h4 h5 h6 header hgroup hr main menu nav ol ' +
    'p pre section table ul',
);
/** A block inside one of these does not end the `<p>` or `<head>` around it. */
const TEMPLATE_HOLDERS = ['script', 'template', 'element', 'decorator', 'content', 'shadow'];
const SCRIPT_TYPE = /^(?:(?:text\/|application\/)?(?:java|ecma)script|module|)$/i;

/** An open tag ends the open elements named in `closes`, but none outside the nearest one named in `within`. */
interface ImpliedEnd {
  readonly closes: readonly string[];
  readonly within: readonly string[];
}

export { isVoid } from '../support/void-elements.js';

/** A component's content is written somewhere else, so a tag in it ends nothing outside it. */
export function isComponent(name: string): boolean {
  return name.startsWith('ui:');
}

export function impliedEnd(name: string): ImpliedEnd | undefined {
  switch (name) {
    case 'body':
      return { closes: ['head'], within: [] };
    case 'li':
      return { closes: ['li'], within: ['ul', 'ol'] };
    case 'dt':
    case 'dd':
      return { closes: ['dt', 'dd'], within: ['dl'] };
    case 'rb':
    case 'rtc':
      return { closes: ['rb', 'rt', 'rp', 'rtc'], within: ['ruby'] };
    case 'rt':
    case 'rp':
      return { closes: ['rb', 'rt', 'rp'], within: ['ruby', 'rtc'] };
    case 'caption':
    case 'colgroup':
    case 'thead':
    case 'tbody':
    case 'tfoot':
      return { closes: ['td', 'th', 'tr', 'thead', 'tbody', 'tfoot', 'caption', 'colgroup'], within: ['table'] };
    case 'col':
      return { closes: ['td', 'th', 'tr', 'thead', 'tbody', 'tfoot', 'caption'], within: ['table'] };
    case 'tr':
      return { closes: ['td', 'th', 'tr', 'caption', 'colgroup'], within: ['table', 'thead', 'tbody', 'tfoot'] };
    case 'td':
    case 'th':
      return { closes: ['td', 'th'], within: ['tr'] };
    case 'optgroup':
      return { closes: ['option', 'optgroup'], within: ['select'] };
    case 'option':
      return { closes: ['option'], within: ['select', 'optgroup', 'datalist'] };
    default:
      return BLOCK.has(name) ? { closes: ['p', 'head'], within: TEMPLATE_HOLDERS } : undefined;
  }
}

/** Finds the close tag of an element that holds no markup. A script of another type may be a client-side template. */
export function rawTextEnd({ name, form, attributes }: OpenTag): RegExp | undefined {
  if (form !== 'paired') return undefined;
  const key = name.toLowerCase();
  if (key === 'style') return /<\/style[ \t\n\f\r]*>/gi;
  if (key !== 'script') return undefined;
  const type = attributes.find((attribute) => attribute.name.toLowerCase() === 'type');
  return SCRIPT_TYPE.test(type?.value ?? '') ? /<\/script[ \t\n\f\r]*>/gi : undefined;
}
