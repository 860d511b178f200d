import { CsvError, parse, type Options } from 'csv-parse/sync';
import { parseAngle } from '../text/numbers.js';
import { atLine, MAX_ENTRIES, type Place, type Source } from '../text/source.js';
import { hasPosition, layoutOf } from './columns.js';

export interface Row {
  readonly cells: readonly unknown[];
  readonly place: Place;
}

/** A space stands for any run of white space. Of two that do equally well, the earlier is taken. */
const DELIMITERS = ['\t', ';', '|', ' ', ','];
const SAMPLE = { rows: 60, characters: 200_000 };
const LONGEST_ROW = 100_000;
const MAX_CELLS = 2_000_000;
/** A quoted cell, or a word. */
const WORD = /"([^"]*)"(?!\S)|\S+/g;
/** A name like #12 starts none, and nor does a spreadsheet's error like #DIV/0! or #N/A. */
const COMMENT = /^(#(?!\d+$|N\/A$|[A-Z/0]+[!?]$)|\/\/)/;

export const isNumeric = (cell: unknown): boolean =>
  typeof cell === 'number' || (typeof cell === 'string' && !Number.isNaN(parseAngle(cell).degrees));

export const isData = ({ cells }: Row): boolean => cells.filter(isNumeric).length >= 2;

export const isHeader = ({ cells }: Row): boolean => hasPosition(layoutOf(cells.slice(0, 500).map(String)));

/** Leaves out blank rows, and comments unless one is the header. */
function split(text: string, delimiter: string, most: number, source?: Source): Row[] {
  const rows: Row[] = [];
  let count = 0;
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
      const comment = COMMENT.test(cells[0] ?? '');
      if (comment && cells[0] === '#' && delimiter === ' ') cells.shift();
      const row = { cells, place: atLine(lines) };
      if (cells.some(Boolean) && (!comment || (rows.length === 0 && isHeader(row)))) rows.push(row);
      else if (isData(row)) source?.warn('it is commented out.', row.place);
      return null;
    },
  };
  parse(text, options);
  return rows;
}

/** How many rows of a sample have two numbers. A header counts for more than all of them. */
function score(sample: string, delimiter: string): number {
  try {
    const rows = split(sample, delimiter, SAMPLE.rows);
    const torn = (cell: unknown): boolean => delimiter === ' ' && /,$|,.*\.|\..*,/.test(String(cell).slice(0, 99));
    const numeric = rows.filter((row) => isData(row) && !row.cells.some(torn));
    return numeric.length + (rows.some(isHeader) ? SAMPLE.rows : 0);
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
