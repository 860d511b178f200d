import { ErrorCode } from '../errors.js';

const CLEAR_LINE = '\r\x1b[K';
const REDRAW_MS = 100;

let progressShown = false;

/** Names from a file must not be able to move the cursor or recolour the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

function clearProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}

/** A result, on stdout. */
export function print(text: string): void {
  clearProgress();
  process.stdout.write(`${printable(text)}\n`);
}

/** Untouched, since JSON escapes its own control characters. */
export function printJson(json: string): void {
  process.stdout.write(`${json.trimEnd()}\n`);
}

/** Anything else, on stderr. */
export function say(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) say(`warning: ${warning}`);
}

/** While `work` runs, a terminal shows the latest `line`. A pipe or a file gets nothing. */
export async function withProgress<T>(line: () => string, work: Promise<T>): Promise<T> {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return work;
  const timer = setInterval(() => {
    process.stderr.write(CLEAR_LINE + printable(line()).slice(0, (process.stderr.columns || 80) - 1));
    progressShown = true;
  }, REDRAW_MS);
  try {
    return await work;
  } finally {
    clearInterval(timer);
    clearProgress();
  }
}

/** A reader that has seen enough, as `head` soon has, is no failure, and must not break off an upload. */
export function endQuietlyWhenUnread(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || process.exitCode) return;
    say(`error: Cannot write to standard output: ${error.message}.`);
    process.exitCode = ErrorCode.BadInput;
  });
}

/** Rows of cells as aligned columns. A column with nothing below its first row is left out if `dropEmpty`. */
export function table(rows: readonly (readonly string[])[], { dropEmpty = false } = {}): string {
  const columns = [...(rows[0] ?? []).keys()].filter((c) => !dropEmpty || rows.some((row, r) => r > 0 && row[c]));
  const widths = columns.map((c) => rows.reduce((width, row) => Math.max(width, row[c].length), 0));
  const line = (row: readonly string[]): string =>
    columns.map((c, i) => row[c].replaceAll('\n', ' ').padEnd(widths[i])).join('  ');
  return rows.map((row) => line(row).trimEnd()).join('\n');
}

/** Lines that fit the terminal after an indent. A pipe or a file gets one line, which suits grep. */
export function wrapped(text: string, indent: number): string[] {
  const width = Math.max(30, (process.stdout.columns || Infinity) - indent - 1);
  const lines: string[] = [];
  for (const word of text.split(/\s+/)) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
