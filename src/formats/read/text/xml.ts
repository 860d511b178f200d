import { SaxesParser } from 'saxes';
import { atLine, MAX_ENTRIES, quote, type Source } from './source.js';
import { MAX_DEPTH, tooDeep } from './tree.js';

export interface Element {
  /** In lower case, without its prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: Element[];
  readonly line: number;
  text: string;
}

export const childrenOf = (element: Element | undefined, name: string): Element[] =>
  element?.children.filter((child) => child.name === name) ?? [];

export const textOf = (element: Element | undefined, name: string): string | undefined =>
  childrenOf(element, name)[0]?.text.trim();

export function* descendants(element: Element, name: string): Generator<Element> {
  for (const child of element.children) {
    if (child.name === name) yield child;
    else yield* descendants(child, name);
  }
}

/** The root element. No entity is defined or fetched, and no link is followed. */
export function parseXml(text: string, source: Source): Element {
  const body = text.trimStart();
  const blankLines = text.slice(0, text.length - body.length).split('\n').length - 1;
  const parser = new SaxesParser({ position: false, xmlns: false });
  const line = (): number => parser.line + blankLines;
  const open: Element[] = [{ name: '', attributes: {}, children: [], line: 0, text: '' }];
  let count = 0;
  parser.on('doctype', (doctype) => {
    if (doctype.includes('<!ENTITY')) throw source.error('it defines XML entities, which are refused.', atLine(line()));
  });
  parser.on('attribute', () => source.checkEntries(++count, 'XML elements and attributes', 5 * MAX_ENTRIES));
  parser.on('opentag', ({ name, attributes }) => {
    source.checkEntries(++count, 'XML elements and attributes', 5 * MAX_ENTRIES);
    const local = name.slice(name.indexOf(':') + 1).toLowerCase();
    const element = { name: local, attributes, children: [], line: line(), text: '' };
    open[open.length - 1].children.push(element);
    if (open.push(element) > MAX_DEPTH) throw tooDeep(source, atLine(line()));
  });
  parser.on('closetag', () => open.pop());
  for (const event of ['text', 'cdata'] as const) parser.on(event, (text) => (open[open.length - 1].text += text));
  parser.on('error', ({ message }) => {
    const near = body.slice(Math.max(0, parser.position - 40), parser.position).trim();
    const reason = message.slice(0, 100).replace(/\.$/, '');
    throw source.error(`it is not XML: ${reason}, at ${quote(near.split('\n').at(-1)?.trim())}.`, atLine(line()));
  });
  parser.write(body).close();
  return open[0].children[0];
}
