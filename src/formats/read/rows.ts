import { CsvError, parse, type Options } from 'csv-parse/sync';
import { hasPosition, layoutOf } from './columns.js';
import { parseAngle } from './numbers.js';
import { atLine, MAX_ENTRIES, type Place, type Source } from './source.js';

export interface Row {
  readonly cells: readonly unknown[];
  readonly place: Place;
}

/** A space stands for any run of white space. Of two that do equally well, the earlier is taken. */
const DELIMITERS = ['\t', ';', '|', ' ', ','];
const SAMPLE = { rows: 60, characters: 200_000 };
const LONGEST_ROW = 100_000;
/** A quoted cell, or a word. */
const WORD = /"([^"]*)"(?!\S)|\S+/g;

export const isNumeric = (cell: unknown): boolean =>
  typeof cell === 'number' || (typeof cell === 'string' && !Number.isNaN(parseAngle(cell).degrees));

export const isHeader = ({ cells }: Row): boolean => hasPosition(layoutOf(cells.slice(0, 500).map(String)));

/** Leaves out blank rows and # comments, unless the comment is the header. */
function split(text: string, delimiter: string, most: number): Row[] {
  const rows: Row[] = [];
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
      // A quote that follows a space is not one to the parser.
      const cells = words.map((cell) => cell.trim().replace(/^"([^"]*)"$/, '$1'));
      const comment = /^(#(?!\d)|\/\/)/.test(cells[0] ?? '');
      if (comment && cells[0] === '#' && delimiter === ' ') cells.shift();
      const row = { cells, place: atLine(lines) };
      if (cells.some(Boolean) && (!comment || (rows.length === 0 && isHeader(row)))) rows.push(row);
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
    const numeric = rows.filter(({ cells }) => cells.filter(isNumeric).length >= 2 && !cells.some(torn));
    return numeric.length + (rows.some(isHeader) ? SAMPLE.rows : 0);
  } catch {
    return 0;
  }
}

/** The rows of a table, whatever parts its cells. */
export function rowsOf(text: string, source: Source, most = MAX_ENTRIES): Row[] {
  let lines = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) source.checkCount(++lines, 'lines', most);
  // Excel writes and obeys a first line of sep=;
  const [hint = '', declared] = /^"?sep=(.)"?\n/i.exec(text) ?? [];
  const body = hint ? text.slice(hint.length - 1) : text;
  const sample = body.trimStart().slice(0, SAMPLE.characters).split('\n', SAMPLE.rows).join('\n');
  const scores = DELIMITERS.map((delimiter) => score(sample, delimiter));
  const best = Math.max(...scores);
  try {
    return split(body, declared ?? (best > 0 ? DELIMITERS[scores.indexOf(best)] : ','), most + 1);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const reason = error.code === 'CSV_MAX_RECORD_SIZE' ? 'the row is too long.' : 'a quotation mark is never closed.';
    throw source.error(reason, atLine(Number(error.lines)));
  }
}
