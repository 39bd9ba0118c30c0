import type { Element, Node } from 'slimdom';
import { declaredNamespaces, isAttribute, isElement, parentOf, typeOf } from './dom.js';

/** Names and namespaces that XPath can spell as they are. For others a step counts positions. */
const PLAIN_NAME = /^[\w.\-\xc0-\ud7ff]+$/;
const PLAIN_NAMESPACE = /^[\w.:/#?=%+~@,;-]*$/;

/** An XPath that selects this node from anywhere in its document, with no prefix to bind. */
export function pathOf(target: Node): string {
  // Where there is a default namespace, a bare name means different things at different nodes.
  const hasDefault = declaredNamespaces(target).has('');
  const steps: string[] = [];
  for (let node = target, parent; (parent = parentOf(node)); node = parent) steps.push(stepTo(node, hasDefault));
  return `/${steps.reverse().join('/')}`;
}

function stepTo(node: Node, hasDefault: boolean): string {
  if (isAttribute(node)) return PLAIN_NAME.test(node.name) ? `@${node.name}` : `@*[name()='${node.name}']`;
  if (!isElement(node)) {
    const type = typeOf(node);
    const test = type === 'instruction' ? 'processing-instruction' : type;
    return `${test}()[${positionOf(node, (other) => other.nodeType === node.nodeType)}]`;
  }
  const { localName, namespaceURI } = node;
  const namespace = namespaceURI ?? '';
  if (!PLAIN_NAME.test(localName) || !PLAIN_NAMESPACE.test(namespace)) return `*[${positionOf(node, isElement)}]`;
  const name = namespace || hasDefault ? `Q{${namespace}}${localName}` : localName;
  const isNamesake = (other: Node): boolean =>
    (other as Element).localName === localName && (other as Element).namespaceURI === namespaceURI;
  return node.parentElement ? `${name}[${positionOf(node, (other) => isElement(other) && isNamesake(other))}]` : name;
}

function positionOf(node: Node, counts: (sibling: Node) => boolean): number {
  let position = 1;
  for (let other = node.previousSibling; other; other = other.previousSibling) if (counts(other)) position++;
  return position;
}
