// Where an entry is: by latitude and longitude, by x and y on a grid or from home, or by one cell that holds it all.
import type { LatLon, Target } from '../../../model/request.js';
import { readDegrees, readLatLon } from '../text/numbers.js';
import { asText, quote, type Source } from '../text/source.js';
import { keyOf, LENGTH_UNITS, type Field } from './columns.js';
import { parseCoordinates } from './coordinates.js';
import type { Entry, Located } from './entry.js';
import { fromGrid, gridNamed, gridSet, KNOWN_GRIDS, type Grid } from './grid.js';
import { looksLikeDegrees } from './headerless.js';

/** Metres from the origin. No field is this far from its home, and nearly all places on a map grid are. */
const FAR = 50_000;

/** Receivers write 424000 mE and 5205700 mN. */
const AXIS_UNITS = {
  x: new Map([...LENGTH_UNITS, ['me', 1], ['e', 1]]),
  y: new Map([...LENGTH_UNITS, ['mn', 1], ['n', 1]]),
};

/** The grid that the entry names, or else its titles, or else the setting, or else a line above the table. */
export function gridOf(entry: Entry, source: Source, far: boolean): Grid | undefined {
  const set = gridSet(source);
  const named = (field: Field, text: string): Grid =>
    gridNamed(text) ?? entry.refuse(field, `${KNOWN_GRIDS} (or export the file in WGS 84)`);
  // Near home, a zone is a part of the field.
  const zone = far && set !== 'local' ? entry.text('zone') : undefined;
  const crs = entry.text('crs');
  const own = crs === undefined ? undefined : named('crs', crs);
  // Beside a zone, "WGS 84" is its datum.
  if (own && !(own === 'degrees' && far)) return own;
  if (zone !== undefined) {
    const band = /\d$/.test(zone) ? (entry.text('band') ?? '') : '';
    const south = /^s/i.test(band) && keyOf(entry.layout.band?.title ?? '') === 'hemisphere';
    return named('zone', `${zone} ${south ? 'south' : band}`);
  }
  const titled = entry.layout.x?.grid ?? entry.layout.y?.grid ?? entry.layout.position?.grid;
  const stated = titled ?? (set || !far ? undefined : entry.header.grid);
  if (stated === undefined) return !set && far && entry.layout.zone ? entry.refuse('zone', 'a UTM zone like 32T') : set;
  const grid = gridNamed(stated) ?? set;
  if (grid) return grid;
  throw source.error(
    `the grid ${quote(stated)} is not known. Export the file in WGS 84, or set --crs to its PROJ text.`,
  );
}

export const isFar = (x: number, y: number): boolean => Math.hypot(x, y) > FAR;

/** Undefined for metres from home. */
export function onGrid(grid: Grid | undefined, x: number, y: number, entry: Entry, source: Source): LatLon | undefined {
  if (grid === undefined || grid === 'local') return undefined;
  return grid === 'degrees' ? readLatLon(y, x, source, entry.place) : fromGrid(grid, x, y, source, entry.place);
}

function inDegrees(entry: Entry, source: Source): Target {
  const crs = entry.peek('crs');
  // Any other grid is left for `accountFor` to ask about.
  if (crs !== undefined && gridNamed(asText(crs)) === 'degrees') entry.value('crs');
  const read = (field: Field, axis: 'lat' | 'lon'): number => readDegrees(entry.raw(field), axis, source, entry.place);
  const first = { lat: read('lat', 'lat'), lon: read('lon', 'lon') };
  const isLine = entry.peek('lat2') !== undefined || entry.peek('lon2') !== undefined;
  return isLine ? { ...first, lat2: read('lat2', 'lat'), lon2: read('lon2', 'lon') } : first;
}

function inMetres(entry: Entry, source: Source): Target {
  const read = (field: Field, like: 'x' | 'y'): number =>
    entry.number(field, AXIS_UNITS[like], entry.layout[like]?.unit) ?? entry.refuse(field, 'a number');
  const [x, y] = [read('x', 'x'), read('y', 'y')];
  const grid = gridOf(entry, source, isFar(x, y));
  const first = onGrid(grid, x, y, entry, source);
  if (entry.peek('x2') === undefined && entry.peek('y2') === undefined) return first ?? { x, y };
  const [x2, y2] = [read('x2', 'x'), read('y2', 'y')];
  const second = onGrid(grid, x2, y2, entry, source);
  return first && second ? { ...first, lat2: second.lat, lon2: second.lon } : { x, y, x2, y2 };
}

function inOneCell(entry: Entry, source: Source): Target {
  const found = parseCoordinates(entry.value('position'));
  if (!found) return entry.refuse('position', 'a position like 47.004, 8.016 or 47°0′14″N 8°0′58″E, UTM, MGRS or WKT');
  if ('zone' in found) {
    const grid = gridNamed(found.zone) ?? entry.refuse('position', 'in a UTM zone like 32T');
    return onGrid(grid, found.x, found.y, entry, source) ?? entry.refuse('position', 'in a UTM zone like 32T');
  }
  const title = entry.layout.position?.title ?? '';
  const titled = /lat|lon|lng/.exec(keyOf(title))?.[0];
  const first = found.first ?? titled;
  if (!first) {
    source.warn(
      `${quote(title)} is read latitude first. If longitude is first, call it lonlat, with --columns in a table.`,
    );
  }
  const [a, b] = found.angles;
  const [lat, lon] = (first ?? 'lat') === 'lat' ? [a, b] : [b, a];
  const position = readLatLon(lat, lon, source, entry.place);
  if (found.z === undefined) return position;
  if (entry.peek('altitude') !== undefined) {
    source.warn(`The third number of ${quote(title)} is not used, as the altitude has its own column.`);
    return position;
  }
  const altitude = found.z * (LENGTH_UNITS.get(entry.altitudeUnit ?? 'm') ?? 1);
  return { ...position, altitude, altitudeFrame: entry.frame ?? source.settings.altitudeFrame };
}

/** With the second end, if it has one. */
export function positionIn(entry: Entry, source: Source): Target {
  const { lat, lon, x, y } = entry.layout;
  return (lat && lon ? inDegrees : x && y ? inMetres : inOneCell)(entry, source);
}

export const locate = (entry: Entry, source: Source): Located => ({
  entry,
  position: { ...positionIn(entry, source), ...entry.height },
});

/**
 * Refuses x and y that are surely not metres from home: degrees, which would give a field a few millimetres wide, and
 * a map grid, which would give a flight of days. With no home, a grid is a plane like any other, and gets a warning.
 */
export function checkMetres(located: readonly Located[], asDegrees: string, source: Source, hasHome = false): void {
  const { columns, crs, home } = source.settings;
  const points = located.flatMap(({ position }) => ('x' in position ? [[position.x, position.y]] : []));
  if (points.length === 0 || crs) return;
  const example = points[0].join(', ');
  if (!columns && points.length > 1 && looksLikeDegrees(points)) {
    throw source.error(
      `x and y are metres, but these look like degrees: ${example}, with the rest close by. ${asDegrees}`,
    );
  }
  // A point at 0, 0 may stand for home, or for a blank.
  const placed = points.filter(([x, y]) => x !== 0 || y !== 0);
  if (placed.length === 0 || !placed.every(([x, y]) => isFar(x, y))) return;
  const message =
    `x and y are metres from home, but these look like UTM or another map grid: ${example}. ` +
    `Set --crs to ${KNOWN_GRIDS}; or to local if they are metres from home.`;
  const titledAsGrid = /ing|wert|utm/i.test(located[0].entry.layout.x?.title ?? '');
  if (hasHome || home !== undefined || titledAsGrid || located.length > points.length) throw source.error(message);
  source.warn(message);
}
