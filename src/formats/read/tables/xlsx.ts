// An Excel workbook (Office Open XML, ECMA-376) as the rows of a table. Spreadsheet libraries give a blank for a formula
// that was never calculated, and do not tell which rows are hidden, so the cells are taken from the XML itself.
import { posix } from 'node:path';
import { listOf, quote, type Source } from '../text/source.js';
import { childrenOf, descendants, parseXml, textOf, type Element } from '../text/xml.js';
import { namesInZip, unzip } from '../zip.js';
import { columnOf, LENGTH_UNITS } from './columns.js';
import { headerIn, isCommentRow, isData, MAX_CELLS, type Row } from './rows.js';

const WORKBOOK = 'xl/workbook.xml';
/** The built-in number formats of dates and times. */
const isDateFormat = (id: number): boolean => (id >= 14 && id <= 22) || (id >= 45 && id <= 47);

/** What the cells of all sheets refer to by number. */
interface Shared {
  readonly strings: readonly string[];
  /** The number format of each style. */
  readonly formats: readonly string[];
  /** Whether each style strikes its text through. */
  readonly struck: readonly boolean[];
}

interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly rows: readonly Row[];
  readonly hiddenRows: readonly Row[];
  readonly struckRows: readonly Row[];
}

/** Without the phonetic guides of Japanese text. */
const richText = (element?: Element): string =>
  [element, ...childrenOf(element, 'r')].flatMap((run) => childrenOf(run, 't').map(({ text }) => text)).join('');

function stylesIn(styles?: Element): Omit<Shared, 'strings'> {
  const listed = (list: string, name: string): Element[] => childrenOf(childrenOf(styles, list)[0], name);
  const codes = new Map(
    listed('numfmts', 'numfmt').map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  const strikes = listed('fonts', 'font').map((font) =>
    childrenOf(font, 'strike').some(({ attributes: { val = '1' } }) => /^(1|true)$/.test(val)),
  );
  const all = listed('cellxfs', 'xf').map(({ attributes }) => attributes);
  return {
    formats: all.map(({ numFmtId }) => codes.get(numFmtId) ?? (isDateFormat(Number(numFmtId)) ? 'ymd' : '')),
    struck: all.map(({ fontId }) => strikes[Number(fontId)] ?? false),
  };
}

/** A number as the sheet shows it, where its format changes what it means. */
function shown(number: number, format: string): unknown {
  const [positive] = format.slice(0, 200).split(';');
  const literal = [...positive.matchAll(/"([^"]*)"|\\(.)/g)]
    .map(([, text, letter]) => text ?? letter)
    .join('')
    .trim();
  const code = positive.replace(/"[^"]*"|\\.|\[(?!h+\])[^\]]*\]|general/gi, '');
  // Degrees, minutes and seconds are typed as hours, which are kept as days.
  if (/\[h+\]/i.test(code)) return number * 24;
  if (/[ymdhs]/i.test(code)) return `a date or a time (${number})`;
  return LENGTH_UNITS.has(literal.toLowerCase()) || /^°? ?[NSEW]$/.test(literal) ? `${number} ${literal}` : number;
}

function valueOf(cell: Element, { strings, formats }: Shared): unknown {
  const { t: type = 'n', s: style = 0 } = cell.attributes;
  const text = textOf(cell, 'v') ?? '';
  if (type === 'inlineStr') return richText(childrenOf(cell, 'is')[0]).trim();
  if (text === '')
    return type !== 'str' && childrenOf(cell, 'f').length > 0
      ? '=formula never calculated: open the file and save it'
      : '';
  if (type === 's') return strings[Number(text)]?.trim() ?? '#REF!';
  if (type === 'b') return text === '0' ? 'false' : 'true';
  return type === 'n' && Number.isFinite(Number(text)) ? shown(Number(text), formats[Number(style)] ?? '') : text;
}

/** From a reference like AB12. Both count from 0. */
function addressOf(reference = ''): { row: number; column: number } | undefined {
  const [, letters, digits] = /^([A-Z]{1,3})(\d{1,7})$/.exec(reference) ?? [];
  if (!letters) return undefined;
  return {
    row: Number(digits) - 1,
    column: [...letters].reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0) - 1,
  };
}

function rowsIn(sheet: Element, shared: Shared, source: Source): Omit<Sheet, 'name' | 'hidden'> {
  const grid = new Map<number, Row & { cells: unknown[]; hidden: boolean; struck: boolean }>();
  let [number, count] = [0, 0];
  const put = (cells: unknown[], column: number, value: unknown): void => {
    if (value === '') return;
    source.checkCount((count += Math.max(1, column + 1 - cells.length)), 'cells', MAX_CELLS);
    while (cells.length < column) cells.push('');
    cells[column] = value;
  };
  for (const row of descendants(sheet, 'row')) {
    number = Number(row.attributes.r ?? number + 1);
    const cells: unknown[] = [];
    let column = -1;
    for (const cell of childrenOf(row, 'c')) {
      column = addressOf(cell.attributes.r)?.column ?? column + 1;
      put(cells, column, valueOf(cell, shared));
    }
    const hidden = /^(1|true)$/.test(row.attributes.hidden ?? '');
    const struck = childrenOf(row, 'c').some(
      ({ attributes, children }) => children.length > 0 && shared.struck[Number(attributes.s ?? 0)],
    );
    if (cells.length > 0) grid.set(number - 1, { cells, hidden, struck, place: { label: `row ${number}` } });
  }
  source.checkCount(grid.size, 'rows');
  // Cells that are merged down a column show one value for all their rows, which only the first holds.
  for (const { attributes } of descendants(sheet, 'mergecell')) {
    const [from, to] = (attributes.ref ?? '').split(':').map(addressOf);
    if (!from || !to) continue;
    const value = grid.get(from.row)?.cells[from.column] ?? '';
    source.checkCount((count += Math.max(0, to.row - from.row)), 'cells', MAX_CELLS);
    if (typeof value === 'string' && columnOf(value)) continue;
    for (let row = from.row + 1; row <= to.row; row++) {
      const below = grid.get(row);
      if (below) put(below.cells, from.column, value);
    }
  }
  const rows = [...grid.values()];
  return { rows, hiddenRows: rows.filter(({ hidden }) => hidden), struckRows: rows.filter(({ struck }) => struck) };
}

function sheetsIn(bytes: Uint8Array, names: readonly string[], source: Source): Sheet[] {
  const parts = names.filter((name) =>
    /^xl\/(workbook|styles|sharedStrings|_rels\/workbook|worksheets\/[^/]+)\.xml(\.rels)?$/i.test(name),
  );
  const files = new Map([...unzip(bytes, parts, source)].map(([name, file]) => [name.toLowerCase(), file]));
  const xml = (name: string): Element | undefined => {
    const file = files.get(name.toLowerCase());
    // A part is parsed once, however many sheets claim it.
    files.delete(name.toLowerCase());
    return file && parseXml(source.decode(file), source);
  };
  const shared = {
    strings: childrenOf(xml('xl/sharedStrings.xml'), 'si').map(richText),
    ...stylesIn(xml('xl/styles.xml')),
  };
  const links = childrenOf(xml('xl/_rels/workbook.xml.rels'), 'relationship');
  const paths = new Map(
    links.map(({ attributes: { Id, Target = '' } }) => [Id, posix.resolve('/xl', Target).slice(1)]),
  );
  return childrenOf(childrenOf(xml(WORKBOOK), 'sheets')[0], 'sheet').flatMap(({ attributes }) => {
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '';
    // A chart has a sheet, and no cells.
    const sheet = xml(paths.get(id) ?? '');
    const { name = '', state = 'visible' } = attributes;
    return sheet ? { name, hidden: state !== 'visible', ...rowsIn(sheet, shared, source) } : [];
  });
}

/** The sheet that the setting names, or else the only one with positions. */
function chosenOf(sheets: readonly Sheet[], source: Source): Sheet {
  const wanted = source.settings.sheet?.trim().toLowerCase();
  const namesOf = (list: readonly Sheet[]): string => listOf(list.map(({ name }) => quote(name)));
  if (wanted !== undefined) {
    const named = sheets.find(({ name }) => name.trim().toLowerCase() === wanted);
    if (named) return named;
    throw source.error(`it has no sheet ${quote(source.settings.sheet)}, only ${namesOf(sheets)}.`);
  }
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const visible = filled.filter(({ hidden }) => !hidden);
  const titled = visible.filter(({ rows }) => headerIn(rows) >= 0);
  const numeric = visible.filter(({ rows }) => rows.some(isData));
  const candidates = [titled, numeric, visible, filled].find((list) => list.length > 0) ?? [];
  if (candidates.length === 0) throw source.error('the workbook is empty.');
  if (source.isFence && filled.length > 1) {
    throw source.error(`a fence is read whole, and it has the sheets ${namesOf(filled)}. Save the zones on their own.`);
  }
  if (candidates.length > 1)
    throw source.error(`the sheets ${namesOf(candidates)} may each hold targets. Choose with --sheet.`);
  const others = filled.filter((sheet) => sheet !== candidates[0]);
  if (others.length > 0)
    source.warn(`Only the sheet ${namesOf(candidates)} is read, and not ${namesOf(others)}. --sheet chooses.`);
  return candidates[0];
}

/** Undefined if the zip archive is no workbook. */
export function rowsOfWorkbook(bytes: Uint8Array, source: Source): Row[] | undefined {
  const names = namesInZip(bytes, source);
  if (!names.includes(WORKBOOK)) return undefined;
  const { rows, hiddenRows, struckRows } = chosenOf(sheetsIn(bytes, names, source), source);
  for (const { place } of hiddenRows) source.warn('it is hidden or filtered out, and is read all the same.', place);
  for (const { place } of struckRows)
    source.warn('it has a cell that is struck through, and is read all the same.', place);
  if (names.some((name) => /^xl\/(threaded)?comments/i.test(name)))
    source.warn("The notes on the workbook's cells are not read.");
  const header = rows[headerIn(rows)];
  return rows.map((row) => {
    const comment = row !== header && isCommentRow(row.cells.map(String));
    if (comment && row.cells.length > 1) source.warn('it is commented out.', row.place);
    return { ...row, comment };
  });
}
