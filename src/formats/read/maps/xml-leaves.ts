import type { Element } from '../text/xml.js';
import type { Pair } from '../text/tree.js';

/** Each element with no children as its name and its text, or else its attributes. */
function leavesOf({ name, children, text, attributes }: Element): Pair[] {
  if (children.length > 0) return children.flatMap(leavesOf);
  const given = Object.entries(attributes).filter(([key]) => !key.startsWith('xmlns'));
  return [[name, text.trim() || (given.length > 0 ? Object.fromEntries(given) : '')]];
}

/** All that an element holds in the children that its reader does not know, to be accounted for as properties are. */
export function leavesBesides(element: Element, isKnown: (name: string) => boolean): Pair[] {
  return element.children.filter(({ name }) => !isKnown(name)).flatMap(leavesOf);
}
