import type { Contents } from '../contents.js';
import { markOf, type DecimalMark } from '../text/numbers.js';
import { quote, type Source } from '../text/source.js';
import {
  columnOf,
  GRID_NAME,
  hasPosition,
  keyOf,
  layoutOf,
  LENGTH_UNITS,
  qualifiersOf,
  SKIPPED,
  TIME_UNITS,
  withoutIgnored,
  type Field,
  type Layout,
} from './columns.js';
import { Entry, type Header } from './entry.js';
import { guessTitles } from './headerless.js';
import { checkMetres, locate } from './position.js';
import { contentsOf } from './roles.js';
import { headerIn, isData, isNumeric, type Row } from './rows.js';
import { accountFor } from './unread.js';

const LENGTHS: Field[] = ['x', 'y', 'x2', 'y2', 'altitude', 'altitude2', 'radius', 'runIn', 'course', 'time'];
/** Like "Altitudes in feet" or "heights: MSL". With a number, as in "field elevation 430 ft", it is about one place. */
const HEIGHT_NOTE = /\b(?:alt|altitudes?|heights?|elevations?|units?)\b(\D*)$/i;

export interface Table extends Header {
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

/** The titles of the `columns` setting. Each keeps the unit, frame and grid of the file's own, unless it has its own. */
function setTitles(columns: string, own: readonly string[], source: Source): string[] {
  const titles = columns.split(',').map((title) => title.trim() || SKIPPED);
  const layout = layoutOf(titles);
  if (titles.some((title) => title !== SKIPPED && !columnOf(title)) || !(hasPosition(layout) || layout.position)) {
    throw source.error(
      '--columns must have lat and lon, x and y, or coordinates, and may have alt, name, radius, course, zone or -. ' +
        `It is ${quote(columns)}.`,
    );
  }
  return titles.map((title, i) => {
    const [column, kept] = [columnOf(title), qualifiersOf(own[i] ?? '')];
    const isHeight = column?.field === 'altitude' || column?.field === 'altitude2';
    const words = [
      column && LENGTHS.includes(column.field) && !column.unit && kept.unit,
      isHeight && !column.frame && kept.frame,
      column?.field === 'x' && !column.grid && !source.settings.crs && GRID_NAME.exec(own[i] ?? '')?.[0],
    ];
    return [title, ...words].filter(Boolean).join(' ');
  });
}

/** A title or a comment may say what the heights are in or above. It is free text, so the user is asked to confirm. */
function checkHeightNotes(
  notes: readonly Row[],
  { altitude, altitudeFrame, altitudeUnit }: Layout,
  source: Source,
): void {
  const { settings } = source;
  if (!altitude || settings.ignoreAltitudes) return;
  for (const { cells, place } of notes) {
    const note = cells.join(' ').trim().slice(0, 500);
    const said = HEIGHT_NOTE.exec(note)?.[1] ?? '';
    const feet = /\b(ft|feet)\b/i.test(said) && !(altitude.unit ?? altitudeUnit ?? settings.altitudeUnit);
    const frame = /\b(a?msl|asl|agl|above (mean )?(sea|ground|terrain))\b/i.exec(said)?.[0];
    const framed = frame && !(altitude.frame ?? altitudeFrame ?? settings.altitudeFrame);
    const flags = [feet && '--altitude-unit ft', framed && `--altitude-frame ${qualifiersOf(frame).frame}`];
    if (feet || framed) {
      throw source.error(
        `${quote(note)} is no header, and is not read. If it holds, set ${flags.filter(Boolean).join(' ')}.`,
        place,
      );
    }
  }
}

/** The one UTM zone or EPSG code that these lines name. */
export function gridIn(notes: readonly string[]): string | undefined {
  const named = notes
    .filter((note) => /utm|epsg|zone\W*\d\d? ?[a-z]/i.test(note))
    .flatMap((note) => GRID_NAME.exec(note)?.[0] ?? []);
  return new Set(named.map(keyOf)).size === 1 ? named[0] : undefined;
}

/** Finds the header below any title rows, or does without one. */
export function tableOf(all: readonly Row[], source: Source): Table {
  const { columns, decimalMark, ignoreColumns } = source.settings;
  const rows = all.filter(({ comment }) => !comment);
  const at = headerIn(rows);
  const start = at >= 0 ? at + 1 : rows.findIndex(isData);
  if (start < 0) {
    const first = rows[0] && ` It begins with ${quote(rows[0].cells.join(','))}.`;
    throw source.error(
      'it holds no targets in a format that is known: a table of lat,lon or x,y, .xlsx, .plan, .mission, QGC WPL, ' +
        `KML, KMZ, GPX, GeoJSON, a shapefile, JSON, YAML or TSPLIB.${first ?? ''}`,
    );
  }
  const units = at >= 0 && rows[start] && isUnitsRow(rows[start]) ? rows[start].cells : undefined;
  const data = rows.slice(units ? start + 1 : start);
  const above = rows.slice(0, at >= 0 ? at : start);
  for (const row of above) {
    if (at >= 0 ? isData(row) : row.cells.some(isNumeric)) source.warn('it is skipped as a title.', row.place);
  }
  const own = (rows[start - 1]?.cells ?? []).map((title, i) => `${title} ${units?.[i] ?? ''}`.trim());
  const given = columns ? setTitles(columns, own, source) : at >= 0 ? own : guessTitles(data, rows[start - 1], source);
  const titles = withoutIgnored(given, ignoreColumns);
  const layout = layoutOf(titles);
  if (!hasPosition(layout) && !layout.position) throw source.error('--ignore-columns leaves it no position.');
  const notes = [...all.filter(({ comment }) => comment), ...above];
  checkHeightNotes(notes, layout, source);
  const grid = gridIn(notes.map(({ cells }) => cells.join(' ').slice(0, 500)));
  const header = { titles, layout, mark: decimalMark ?? markIn(data, layout), grid };

  // People type a position with a comma and no quotes. In the last column, that leaves no doubt.
  const last = titles.length - 1;
  const endsInPosition = !hasPosition(layout) && layout.position?.index === last;
  const entries = data.flatMap(({ cells, place }) => {
    const extra = cells.slice(titles.length).filter((cell) => cell !== '');
    if (extra.length > 0 && endsInPosition) {
      return new Entry(header, [...cells.slice(0, last), [cells[last], ...extra].join(', ')], place, source);
    }
    if (extra.length > 0 && !columns) {
      const message = `${quote(extra[0])} is beyond the ${titles.length} columns. Does a decimal comma or a name part a cell?`;
      throw source.error(message, place);
    }
    // Joined files repeat their header.
    return at >= 0 && cells.every((cell, i) => cell === rows[at].cells[i])
      ? []
      : new Entry(header, cells, place, source);
  });
  return { ...header, entries };
}

export function readTable(rows: readonly Row[], source: Source): Contents {
  const { titles, layout, entries } = tableOf(rows, source);
  const located = entries.map((entry) => locate(entry, source));
  const names = titles.map((title, index) => {
    const field = Object.values(layout).find((column) => column.index === index)?.field;
    return field ? (/^[xy]2?$/.test(field) ? field : title.replace(/\W+/g, '_')) : SKIPPED;
  });
  const degrees = names.map((name) => name.replace(/^x(?=2?$)/, 'lon').replace(/^y(?=2?$)/, 'lat'));
  const remedy = `Set --columns ${degrees.join()} to read them as longitude and latitude, or --columns ${names.join()} for metres.`;
  checkMetres(located, remedy, source);
  const contents = contentsOf(located, source);
  accountFor(entries, source);
  return contents;
}
