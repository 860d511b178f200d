import { CsvError, parse, type Options } from 'csv-parse/sync';
import { parseAngle } from '../text/numbers.js';
import { atLine, isComment, MAX_ENTRIES, type Place, type Source } from '../text/source.js';
import { hasPosition, layoutOf, type Layout } from './columns.js';
import { isWkt, parseCoordinates } from './coordinates.js';

export interface Row {
  readonly cells: readonly unknown[];
  readonly place: Place;
  /** A comment, which is kept only above the table, where it may tell a unit or a zone. */
  readonly comment?: boolean;
}

/** A space stands for any run of white space. Of two that do equally well, the earlier is taken. */
const DELIMITERS = ['\t', ';', '|', ' ', ','];
const SAMPLE = { rows: 60, characters: 200_000 };
/** A header is looked for this far down. */
const TITLE_ROWS = 50;
const LONGEST_ROW = 100_000;
export const MAX_CELLS = 2_000_000;
/** A quoted cell, or a word. */
const WORD = /"([^"]*)"(?!\S)|\S+/g;
/** A name like #12 starts none, and nor do the #### of a column too narrow for its number. */
export function isCommentRow([first = '', ...rest]: readonly string[]): boolean {
  if (/^#\d+$/.test(first) || (/^#{4,}$/.test(first) && rest.length > 0 && isNumeric(rest[0]) && !rest.includes(first)))
    return false;
  return isComment(first) || first.startsWith('//');
}

export const isNumeric = (cell: unknown): boolean =>
  typeof cell === 'number' || (typeof cell === 'string' && !Number.isNaN(parseAngle(cell).degrees));

export const isPosition = (cell: unknown): boolean => isWkt(cell) || parseCoordinates(cell) !== undefined;

const hasNumbers = ({ cells }: Row): boolean => cells.filter(isNumeric).length >= 2;

export const isData = (row: Row): boolean => hasNumbers(row) || row.cells.slice(0, 500).some(isPosition);

const layoutIn = ({ cells }: Row): Layout => layoutOf(cells.slice(0, 500).map(String));

export const isHeader = (row: Row): boolean => hasPosition(layoutIn(row));

/** The index of the header, or -1. A title may say "Location" too, so such a column needs a position below it. */
export function headerIn(all: readonly Row[]): number {
  const rows = all.slice(0, TITLE_ROWS);
  const titled = rows.findIndex(isHeader);
  if (titled >= 0) return titled;
  return rows.findLastIndex((row, i) => {
    const { position } = layoutIn(row);
    if (!position || row.comment || rows.slice(0, i + 1).some(isData)) return false;
    const holds = ({ cells }: Row): boolean =>
      [cells[position.index], cells.slice(position.index).join(', ')].some(isPosition);
    return rows.slice(i + 1, i + 6).some(holds);
  });
}

/** Leaves out blank rows, and the comments below the first row that is none. */
function split(text: string, delimiter: string, most: number, source?: Source): Row[] {
  const rows: Row[] = [];
  let [count, begun] = [0, false];
  const options: Options = {
    delimiter: delimiter === ' ' ? '\0' : delimiter,
    quote: delimiter !== ' ' && '"',
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    max_record_size: LONGEST_ROW,
    to: most,
    on_record: (record, { lines }) => {
      const words = delimiter === ' ' ? [...record[0].matchAll(WORD)].map(([word, inner]) => inner ?? word) : record;
      source?.checkCount((count += words.length), 'cells', MAX_CELLS);
      // A quote that follows a space is not one to the parser.
      const cells = words.map((cell) => cell.trim().replace(/^"([^"]*)"$/, '$1'));
      const comment = isCommentRow(cells);
      if (comment && cells[0] === '#' && delimiter === ' ') cells.shift();
      const row = { cells, place: atLine(lines) };
      if (cells.some(Boolean) && (!comment || (!begun && isHeader(row)))) {
        rows.push(row);
        begun = true;
      } else if (comment && isData({ ...row, cells: cells.map((cell) => cell.replace(/^[#/ ]+/, '')) })) {
        source?.warn('it is commented out.', row.place);
      } else if (comment && !begun && source) rows.push({ ...row, comment });
      return null;
    },
  };
  parse(text, options);
  return rows;
}

/** What a row says for its delimiter. One cell like `47.1 N 8.2 W` says more than its numbers and letters apart. */
function weightOf(row: Row, delimiter: string): number {
  const torn = (cell: unknown): boolean => delimiter === ' ' && /,$|,.*\.|\..*,/.test(String(cell).slice(0, 99));
  if (row.cells.some(torn)) return 0;
  const whole = row.cells.slice(0, 500).find(isPosition);
  if (isWkt(whole) || /^(?!.*[\t;|,]).*([a-df-z°]|e(?![+-]?\d))/i.test(String(whole ?? ''))) return 1.1;
  return hasNumbers(row) ? 1 : whole ? 0.5 : 0;
}

/** How many rows of a sample have a position. A header counts for more than all of them. */
function score(sample: string, delimiter: string): number {
  try {
    const rows = split(sample, delimiter, SAMPLE.rows);
    const header = rows.some(isHeader) ? 4 : headerIn(rows) >= 0 ? 2 : 0;
    return rows.reduce((sum, row) => sum + weightOf(row, delimiter), header * SAMPLE.rows);
  } catch {
    return 0;
  }
}

/** The rows of a table, whatever parts its cells. */
export function rowsOf(text: string, source: Source, most = MAX_ENTRIES): Row[] {
  for (let start = 0, line = 1; start < text.length; line++) {
    source.checkCount(line, 'lines', most);
    const end = text.indexOf('\n', start) + 1 || text.length;
    if (end - start > LONGEST_ROW) throw source.error('the row is too long.', atLine(line));
    start = end;
  }
  // Excel writes and obeys a first line of sep=;
  const [hint = '', declared] = /^"?sep=(.)"?\n/i.exec(text) ?? [];
  const body = hint ? text.slice(hint.length - 1) : text;
  const sample = body.trimStart().slice(0, SAMPLE.characters).split('\n', SAMPLE.rows).join('\n');
  const scores = DELIMITERS.map((delimiter) => score(sample, delimiter));
  const best = Math.max(...scores);
  try {
    return split(body, declared ?? (best > 0 ? DELIMITERS[scores.indexOf(best)] : ','), most + 1, source);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw source.error('a quotation mark is never closed.', atLine(Number(error.lines)));
  }
}
