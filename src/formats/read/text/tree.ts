import { createRequire } from 'node:module';
import { keyOf } from '../tables/columns.js';
import { atLine, quote, type Path, type Place, type Source } from './source.js';

export const MAX_DEPTH = 100;
const MAX_VALUES = 3_000_000;

export type Tree = Readonly<Record<string, unknown>>;

export type Pair = readonly [key: string, value: unknown];

export const isTree = (value: unknown): value is Tree =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A value of a JSON or YAML document that knows where it stands. */
export class Branch {
  constructor(
    readonly value: unknown,
    private readonly source: Source,
    readonly place: Place & { readonly path: Path } = { label: '', path: [] },
  ) {}

  get given(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  /** The first of these keys that is there, in any letter case. */
  get(...names: string[]): Branch {
    const tree = isTree(this.value) ? this.value : {};
    const key =
      names.find((name) => Object.hasOwn(tree, name)) ??
      Object.keys(tree).find((other) => names.some((name) => keyOf(name) === keyOf(other)));
    return this.child(key ?? names[0], key === undefined ? undefined : tree[key]);
  }

  /** Empty if it is missing. With a noun, its members are called by that and their number. */
  list(noun?: string): Branch[] {
    if (!this.given) return [];
    if (!Array.isArray(this.value)) throw this.refusal('a list');
    this.source.checkEntries(this.value.length, 'entries in one list');
    return this.value.map((value, i) => this.child(i, value, noun && `${noun} ${i + 1}`));
  }

  refusal(wanted: string): Error {
    const key = this.place.path.findLast((part) => typeof part === 'string') ?? 'it';
    return this.source.error(`${key} must be ${wanted}, not ${quote(this.value)}.`, this.place);
  }

  private child(key: string | number, value: unknown, label = this.place.label): Branch {
    return new Branch(value, this.source, { label, path: [...this.place.path, key] });
  }
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Refuses, before a parser builds anything, what would take too much stack or memory. Gives the number of colons. */
export function checkBrackets(text: string, source: Source): number {
  let [depth, values, colons, quoted] = [0, 0, 0, false];
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (quoted && character === '\\') i++;
    else if (character === '"' || character === '\n') quoted = character === '"' && !quoted;
    else if (quoted) continue;
    else if (character === ':') colons++;
    else if (character === ']' || character === '}') depth = Math.max(0, depth - 1);
    else if (character === ',' || character === '[' || character === '{') {
      source.checkEntries(++values, 'values', MAX_VALUES);
      if (character !== ',' && ++depth > MAX_DEPTH) throw tooDeep(source, atLine(lineAt(text, i)));
    }
  }
  return colons;
}

export const tooDeep = (source: Source, place: Place): Error =>
  source.error(`it is nested over ${MAX_DEPTH} deep.`, place);

const jsonc = (): typeof import('jsonc-parser') => createRequire(import.meta.url)('jsonc-parser');

function countKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const members: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return members.reduce<number>((sum, member) => sum + countKeys(member), Array.isArray(value) ? 0 : members.length);
}

/** JSON lets an object have a key twice, and a parser keeps the last value without a word. */
function warnOfRepeatedKeys(text: string, source: Source): void {
  const open: Set<string>[] = [];
  jsonc().visit(text, {
    onObjectBegin: () => void open.push(new Set()),
    onObjectEnd: () => void open.pop(),
    onObjectProperty: (key, _offset, _length, line) => {
      const keys = open[open.length - 1];
      if (keys.has(key)) source.warn(`${quote(key)} is given twice, and only the last is read.`, atLine(line + 1));
      keys.add(key);
    },
  });
}

/** Takes comments and trailing commas too. */
export function parseJson(text: string, source: Source): Branch {
  const colons = checkBrackets(text, source);
  const root = parseLoosely(text, source);
  // Each key has a colon, so the slow search is needed only where there are colons to spare.
  if (colons !== countKeys(root.value)) warnOfRepeatedKeys(text, source);
  return root;
}

function parseLoosely(text: string, source: Source): Branch {
  source.lineOf = (path) => {
    let found = 0;
    const enter = (offset: number, here: Path): boolean => {
      const onTheWay = here.length <= path.length && here.every((part, i) => part === path[i]);
      if (onTheWay) found = offset;
      return onTheWay;
    };
    jsonc().visit(text, {
      onObjectBegin: (offset, _length, _line, _column, here) => enter(offset, here()),
      onArrayBegin: (offset, _length, _line, _column, here) => enter(offset, here()),
      // Without these two, the parser never resumes after a branch that it was told to skip.
      onObjectEnd: () => {},
      onArrayEnd: () => {},
      onLiteralValue: (_value, offset, _length, _line, _column, here) => void enter(offset, here()),
    });
    return lineAt(text, found);
  };
  try {
    return new Branch(JSON.parse(text), source);
  } catch {
    const { visit, parse, printParseErrorCode } = jsonc();
    const options = { allowTrailingComma: true };
    const onError = (code: number, offset: number): never => {
      const reason = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
      const found = offset < text.length ? quote(text.slice(offset, offset + 30).split('\n')[0]) : 'its end';
      throw source.error(`it is not JSON: ${reason.toLowerCase()} at ${found}.`, atLine(lineAt(text, offset)));
    };
    // A quotation mark in a comment hides brackets from the first check.
    let [depth, count] = [0, 0];
    const enter = (offset: number): void => {
      source.checkCount(++count, 'values', MAX_VALUES);
      if (++depth > MAX_DEPTH) throw tooDeep(source, atLine(lineAt(text, offset)));
    };
    const leave = (): void => void depth--;
    visit(text, { onError, onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave }, options);
    return new Branch(parse(text, [], options), source);
  }
}
