import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { badInput, PlannerError } from '../../../errors.js';
import type { ReadSettings } from '../../settings.js';
import { decodeText } from './decode.js';

export const MAX_BYTES = 50_000_000;
/** Rows, items or positions. Well over what can be planned: this bounds the memory that a refusal takes. */
export const MAX_ENTRIES = 100_000;
const LISTED = 12;

export type Path = readonly (string | number)[];

/** Somewhere in a file. In JSON and YAML it has a path, whose line is looked up only for an error. */
export interface Place {
  readonly label: string;
  readonly path?: Path;
}

export const atLine = (line: number): Place => ({ label: `line ${line}` });

/** Any value as text. `String` would throw on an object of the file that has a key `toString`. */
export const asText = (value: unknown): string => (typeof value === 'object' ? JSON.stringify(value) : String(value));

/** A value as a message shows it: short, and with nothing that a terminal would obey. */
export function quote(value: unknown): string {
  const text = typeof value === 'string' ? value : typeof value === 'number' ? String(value) : JSON.stringify(value);
  if (text === undefined) return 'blank';
  const shown = (text.length > 60 ? `${text.slice(0, 60)}…` : text).replace(/\p{Cc}/gu, ' ');
  return typeof value === 'string' ? `"${shown}"` : shown;
}

export function listOf(words: readonly string[]): string {
  const more = words.length - LISTED;
  return words.slice(0, LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** A file being read. It words the errors and gathers the warnings. */
export class Source {
  /** Set by the parser of a document that has paths. */
  lineOf?: (path: Path) => number | undefined;
  /** Set where the file is read for its fence: every shape must then be read, and it may be a whole country's map. */
  isFence = false;
  private readonly notes = new Map<string, Set<string>>();
  private readonly lists = new Map<string, Set<string>>();

  constructor(
    readonly name: string,
    readonly settings: ReadSettings = {},
  ) {}

  error(message: string, place?: Place): PlannerError {
    const line = place?.path && this.lineOf?.(place.path);
    return badInput(`${[this.name, line && `line ${line}`, place?.label].filter(Boolean).join(', ')}: ${message}`);
  }

  /** Takes a sentence. One that is said of several places is said once. */
  warn(message: string, place?: Place): void {
    const places = this.notes.get(message) ?? new Set();
    this.notes.set(message, place ? places.add(place.label) : places);
  }

  /** Adds a name to the one warning that has this heading. */
  warnOf(heading: string, name: string): void {
    this.lists.set(heading, (this.lists.get(heading) ?? new Set<string>()).add(name));
  }

  get warnings(): string[] {
    const notes = [...this.notes].map(([message, places]) =>
      places.size > 0 ? `${listOf([...places]).replace(/^./, (first) => first.toUpperCase())}: ${message}` : message,
    );
    return [...notes, ...[...this.lists].map(([heading, names]) => `${heading}: ${listOf([...names])}.`)];
  }

  checkCount(count: number, what: string, most = MAX_ENTRIES): void {
    if (count > most) throw this.error(`it has over ${most.toLocaleString('en')} ${what}, which is too many.`);
  }

  /** As `checkCount`, for what a map of zones has many of. */
  checkEntries(count: number, what: string, most = MAX_ENTRIES): void {
    this.checkCount(count, what, this.isFence ? 4 * most : most);
  }

  checkSize(bytes: number): void {
    if (bytes > MAX_BYTES) throw this.error(`it is over ${MAX_BYTES / 1e6} MB, which is too large.`);
  }

  /** With its line ends as \n. */
  decode(bytes: Uint8Array): string {
    this.checkSize(bytes.length);
    const { text, guessed } = decodeText(bytes, this.settings.encoding);
    if (guessed) this.warn('The file is not UTF-8 and is read as windows-1252. If names look wrong, set --encoding.');
    if (text.includes('\0')) throw this.error('it is not text, or in an encoding that it does not show.');
    if (!/\S/.test(text)) throw this.error('it is empty.');
    return text;
  }
}

const REASONS: Record<string, string | undefined> = {
  ENOENT: 'there is no such file.',
  ENOTDIR: 'there is no such file.',
  EISDIR: 'it is a folder.',
  EACCES: 'there is no permission to read it.',
};

function failureOf(error: unknown, source: Source): PlannerError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return error instanceof PlannerError ? error : source.error(REASONS[code] ?? message);
}

const nameOf = (path: string): string => (path === '-' ? 'standard input' : path);

/** A pipe or a device may be endless, so it is given up at the size limit. */
export async function drain(stream: AsyncIterable<Buffer>, source: Source): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    source.checkSize((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Reads a file, or standard input for `-`. */
export async function openSource(path: string, settings?: ReadSettings): Promise<{ source: Source; bytes: Buffer }> {
  const source = new Source(nameOf(path), settings);
  try {
    if (path === '-') return { source, bytes: await drain(process.stdin, source) };
    const stats = await stat(path);
    source.checkSize(stats.size);
    return { source, bytes: await (stats.isFile() ? readFile(path) : drain(createReadStream(path), source)) };
  } catch (error) {
    throw failureOf(error, source);
  }
}

/** As `openSource`, for a file that may be too large to hold: it is read a piece at a time. */
export function streamSource(path: string): { source: Source; chunks: AsyncGenerator<Buffer> } {
  const source = new Source(nameOf(path));
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      yield* path === '-' ? process.stdin : createReadStream(path, { highWaterMark: 1 << 20 });
    } catch (error) {
      throw failureOf(error, source);
    }
  }
  return { source, chunks: chunks() };
}

export interface Line {
  /** Trimmed. */
  readonly text: string;
  readonly place: Place;
}

/** What a spreadsheet leaves in place of a value, in any language: #DIV/0!, #NAME?, #¡REF!, #N/A, #NV. */
const SPREADSHEET_ERROR = /^#(?:[¡¿]?[\p{Lu}/0_.]{2,12}[!?]|N\/[ABD]|NV|Н\/Д)(?=$|[\s,;|"])/u;

/** Whether a line or a cell begins a # comment. */
export const isComment = (text: string): boolean => text.startsWith('#') && !SPREADSHEET_ERROR.test(text);

/** The lines that are neither blank nor a # comment. */
export function* linesOf(text: string, source: Source): Generator<Line> {
  let count = 0;
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const line = text.slice(start, end).trim();
    start = end + 1;
    if (line === '' || isComment(line)) continue;
    source.checkCount(++count, 'lines');
    if (line.length > 10_000) throw source.error(`the line ${quote(line)} is too long.`, atLine(number));
    yield { text: line, place: atLine(number) };
  }
}
