import type { Target } from '../../../model/request.js';
import type { Contents } from '../contents.js';
import { markOf, type DecimalMark } from '../text/numbers.js';
import { listOf, quote, type Source } from '../text/source.js';
import {
  columnOf,
  hasPosition,
  keyOf,
  layoutOf,
  LENGTH_UNITS,
  TIME_UNITS,
  type Field,
  type Layout,
} from './columns.js';
import { contentsOf, Entry } from './entry.js';
import { guessTitles, looksLikeDegrees } from './headerless.js';
import { isData, isHeader, isNumeric, type Row } from './rows.js';

/** A header is looked for this far down. */
const TITLE_ROWS = 50;
const LENGTHS: Field[] = ['x', 'y', 'x2', 'y2', 'altitude', 'altitude2', 'radius', 'runIn', 'course', 'time'];

export interface Table {
  readonly titles: readonly string[];
  readonly layout: Layout;
  readonly entries: readonly Entry[];
}

const isUnit = (key: string): boolean => LENGTH_UNITS.has(key) || TIME_UNITS.has(key) || /^(deg(rees)?)?$/.test(key);
const isUnitsRow = ({ cells }: Row): boolean => cells.every((cell) => isUnit(keyOf(String(cell))));

/** The mark that the table's numbers show, unless they show both or neither. Degrees are never in thousands. */
function markIn(rows: readonly Row[], layout: Layout): DecimalMark | undefined {
  const marks = new Set<DecimalMark | undefined>();
  for (const { cells } of rows.slice(0, 1000)) {
    const text = (field: Field): string => String(cells[layout[field]?.index ?? -1] ?? '');
    for (const field of LENGTHS) marks.add(markOf(text(field)));
    for (const degrees of [text('lat'), text('lon')]) marks.add(markOf(degrees.replace(/[.,](?=\d)/, '$&0')));
  }
  marks.delete(undefined);
  return marks.size === 1 ? [...marks][0] : undefined;
}

function setTitles(columns: string, source: Source): string[] {
  const titles = columns.split(',').map((title) => title.trim());
  const unknown = titles.find((title) => title !== '' && title !== '-' && !columnOf(title));
  if (unknown === undefined && hasPosition(layoutOf(titles))) return titles;
  throw source.error(
    `--columns must have lat and lon, or x and y, and may have alt, name, radius, course or -. It is ${quote(columns)}.`,
  );
}

/** Finds the header below any title rows, or does without one. */
export function tableOf(rows: readonly Row[], source: Source): Table {
  const { columns, decimalMark } = source.settings;
  const header = rows.slice(0, TITLE_ROWS).findIndex(isHeader);
  const start = header >= 0 ? header + 1 : rows.findIndex(isData);
  if (start < 0) {
    const first = rows[0] && ` It begins with ${quote(rows[0].cells.join(','))}.`;
    throw source.error(
      'it holds no targets in a format that is known: a table of lat,lon or x,y, .plan, .mission, QGC WPL, KML, KMZ, ' +
        `GPX, GeoJSON, JSON, YAML or TSPLIB.${first ?? ''}`,
    );
  }
  const units = header >= 0 && rows[start] && isUnitsRow(rows[start]) ? rows[start].cells : undefined;
  const data = rows.slice(units ? start + 1 : start);
  for (const row of rows.slice(0, header >= 0 ? header : start)) {
    if (header >= 0 ? isData(row) : row.cells.some(isNumeric)) source.warn('it is skipped as a title.', row.place);
  }
  const titles = columns
    ? setTitles(columns, source)
    : header >= 0
      ? rows[header].cells.map((title, i) => `${title} ${units?.[i] ?? ''}`.trim())
      : guessTitles(data, rows[start - 1], source);
  const layout = layoutOf(titles);
  const mark = decimalMark ?? markIn(data, layout);

  const entries = data.flatMap((row) => {
    const { cells, place } = row;
    const [extra] = cells.slice(titles.length).filter((cell) => cell !== '');
    if (extra !== undefined && !columns) {
      const message = `${quote(extra)} is beyond the ${titles.length} columns. Does a decimal comma or a name part a cell?`;
      throw source.error(message, place);
    }
    // Joined files repeat their header.
    return header >= 0 && cells.every((cell, i) => cell === rows[header].cells[i])
      ? []
      : [new Entry(layout, cells, place, source, mark)];
  });
  return { titles, layout, entries };
}

/** Refuses metres that are surely degrees, which would give a field a few millimetres wide. */
export function refuseDegreesAsMetres(targets: readonly Target[], remedy: string, source: Source): void {
  const points = targets.flatMap((target) => ('x' in target ? [[target.x, target.y]] : []));
  if (points.length < 2 || !looksLikeDegrees(points)) return;
  throw source.error(
    `x and y are metres, but these look like degrees: ${points[0].join(', ')}, with the rest close by. ${remedy}`,
  );
}

export function warnOfUnused(titles: Iterable<string>, source: Source): void {
  const unused = [...titles].filter((title) => !/^(|-|#|no\.?|nr\.?|id|index|order|seq)$/i.test(title));
  if (unused.length === 0) return;
  const heading = unused.some((title) => /^heading/i.test(title)) ? ' A direction to fly is called "course".' : '';
  source.warn(`Not used: ${listOf(unused.map(quote))}.${heading}`);
}

export function unusedTitles(titles: readonly string[], layout: Layout): string[] {
  const ignored = layout.lat && layout.lon ? /^([xy]2?|time)$/ : /^((lat|lon)2?|time)$/;
  const used = new Set(Object.values(layout).flatMap(({ field, index }) => (ignored.test(field) ? [] : index)));
  return titles.filter((_, index) => !used.has(index));
}

export function readTable(rows: readonly Row[], source: Source): Contents {
  const { titles, layout, entries } = tableOf(rows, source);
  const unused = unusedTitles(titles, layout);
  const twice = unused.find((title) => layout[columnOf(title)?.field ?? 'time']?.title === title && isPlace(title));
  if (twice) throw source.error(`two columns are called ${quote(twice)}. Say which to read with --columns.`);
  warnOfUnused(unused, source);

  const located = entries.map((entry) => ({ entry, position: { ...entry.position, ...entry.height } }));
  const contents = contentsOf(located, source);
  if (!source.settings.columns) {
    const names = titles.map((title, index) => {
      const field = Object.values(layout).find((column) => column.index === index)?.field;
      return field ? (/^[xy]2?$/.test(field) ? field : title.replace(/\W+/g, '_')) : '-';
    });
    const degrees = names.map((name) => name.replace(/^x(?=2?$)/, 'lon').replace(/^y(?=2?$)/, 'lat'));
    const remedy = `Set --columns ${degrees.join()} to read them as longitude and latitude, or --columns ${names.join()} for metres.`;
    refuseDegreesAsMetres(contents.targets, remedy, source);
  }
  return contents;
}

const isPlace = (title: string): boolean => /^(lat|lon|x|y|altitude)$/.test(columnOf(title)?.field ?? '');
