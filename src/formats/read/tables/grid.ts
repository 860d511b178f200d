// Map grids: eastings and northings in UTM or another projection, as latitudes and longitudes.
import { createRequire } from 'node:module';
import type { LatLon } from '../../../model/request.js';
import { quote, type Place, type Source } from '../text/source.js';

interface UtmZone {
  readonly number: number;
  /** A latitude band from C to X, or NORTH or SOUTH. */
  readonly letter?: string;
}

/** A zone, the text of another projection for PROJ, degrees, or metres from home. */
export type Grid = UtmZone | { readonly definition: string } | 'degrees' | 'local';

/** Of 8° each, from 80° S. X has 12°. */
const BANDS = 'CDEFGHJKLMNPQRSTUVWX';
/** The EPSG code of zone 0 and the zones in use, for the UTM grids whose datum is within 2 m of WGS 84. */
const UTM_CODES = [
  { base: 32600, zones: [1, 60], letter: 'NORTH' }, // WGS 84
  { base: 32700, zones: [1, 60], letter: 'SOUTH' },
  { base: 25800, zones: [28, 37], letter: 'NORTH' }, // ETRS89
  { base: 26900, zones: [1, 23], letter: 'NORTH' }, // NAD83
  { base: 28300, zones: [48, 58], letter: 'SOUTH' }, // GDA94
  { base: 7800, zones: [46, 59], letter: 'SOUTH' }, // GDA2020
];
/** Longitude and latitude on WGS 84 or a datum as good: by its name, its EPSG code, or a URN that has either. */
const DEGREES =
  /(^|\D)(4326|4979|4258|4269|4283|7844)(\D|$)|crs:?84|^((d|gcs)_)?(wgs[\W_]*(19)?84|etrs[\W_]*(19)?89|nad\W*83)$|^geographic$/i;
const ZONE = /^(?:wgs\W*84\W*)?(?:utm)?[ _-]*(?:zone)?[ _:=-]*(\d{1,2})[ _-]*(north|south|[c-hj-np-x])?$/i;

/** Undefined if the text names no grid that is known. */
export function gridNamed(name: string): Grid | undefined {
  const text = name.trim();
  if (text.startsWith('+proj=')) return { definition: text };
  if (text.length > 100) return undefined;
  if (/^local$/i.test(text)) return 'local';
  if (DEGREES.test(text)) return 'degrees';
  const [, zone, letter] = ZONE.exec(text) ?? [];
  if (Number(zone) >= 1 && Number(zone) <= 60) return { number: Number(zone), letter: letter?.toUpperCase() };
  const code = Number(/^(?:epsg[ _:]*)?(\d{4,5})$/i.exec(text)?.[1]);
  if (code === 3857) return { definition: 'EPSG:3857' };
  const family = UTM_CODES.find(({ base, zones }) => code - base >= zones[0] && code - base <= zones[1]);
  return family && { number: code - family.base, letter: family.letter };
}

export const KNOWN_GRIDS = 'a UTM zone like 32N or "56 south", the EPSG code of one, or PROJ text that begins +proj=';

/** The grid of the `crs` setting. */
export function gridSet(source: Source): Grid | undefined {
  const { crs } = source.settings;
  const grid = crs === undefined ? undefined : gridNamed(crs);
  // proj4 takes a datum that it does not know for WGS 84, which may be hundreds of metres off.
  if (crs?.includes('+proj=') && (crs.includes('+nadgrids') || !/\+towgs84=|=(WGS84|GRS80|NAD83)\b/.test(crs))) {
    throw source.error(
      '--crs must say how its datum lies to WGS 84, with +towgs84= or +datum=WGS84, and name no +nadgrids.',
    );
  }
  if (crs === undefined || grid) return grid;
  throw source.error(`--crs must be local, ${KNOWN_GRIDS}. It is ${quote(crs)}.`);
}

const isZone = (grid?: Grid): grid is UtmZone => typeof grid === 'object' && 'number' in grid;

let last: { definition: string; inverse: (xy: number[]) => number[] } | undefined;

/** Keeps the last projection, which nearly always is the next row's too. */
function unproject(definition: string, x: number, y: number): LatLon {
  if (last?.definition !== definition) {
    const proj4 = createRequire(import.meta.url)('proj4') as typeof import('proj4');
    last = { definition, inverse: proj4('EPSG:4326', definition).inverse };
  }
  const [lon, lat] = last.inverse([x, y]);
  return { lat, lon };
}

function fromUtm(zone: UtmZone, x: number, y: number, source: Source, place: Place): LatLon {
  if (x < 100_000 || x > 900_000 || y < 0 || y > 10_000_000) {
    const message = `a UTM easting is 100,000 to 900,000 m and a northing up to 10,000,000 m, not ${x} and ${y}.`;
    throw source.error(message + (x > 900_000 && y < 900_000 ? ' Are they swapped?' : ''), place);
  }
  const inHemisphere = (south: boolean): LatLon =>
    unproject(`+proj=utm +zone=${zone.number}${south ? ' +south' : ''} +datum=WGS84`, x, y);
  const set = gridSet(source);
  // S is both the south and the band from 32° to 40° north, so the setting may say which.
  const letter = isZone(set) && (zone.letter ?? 'S') === 'S' ? (set.letter ?? zone.letter) : zone.letter;
  const choice = `--crs "${zone.number} north" or --crs "${zone.number} south"`;
  if (!letter) throw source.error(`UTM zone ${zone.number} does not tell the hemisphere. Set ${choice}.`, place);
  if (/^(N|NORTH|SOUTH)$/.test(letter)) return inHemisphere(letter === 'SOUTH');

  const position = inHemisphere(letter < 'N');
  const bottom = -80 + 8 * BANDS.indexOf(letter);
  // A survey that crosses into the next band often keeps its letter.
  const inBand = position.lat > bottom - 0.5 && position.lat < bottom + (letter === 'X' ? 12.5 : 8.5);
  if (letter === 'S') {
    if (!inBand) return inHemisphere(true);
    source.warn(`The S of zone ${zone.number}S is read as the band from 32° to 40° north. To be sure, set ${choice}.`);
  }
  if (inBand) return position;
  throw source.error(`the northing ${y} is not in band ${letter} of UTM zone ${zone.number}.`, place);
}

export function fromGrid(grid: Exclude<Grid, string>, x: number, y: number, source: Source, place: Place): LatLon {
  if (isZone(grid)) return fromUtm(grid, x, y, source, place);
  try {
    const position = unproject(grid.definition, x, y);
    if (Math.abs(position.lat) <= 90 && Math.abs(position.lon) <= 180) return position;
  } catch {
    throw source.error(`the projection ${quote(grid.definition)} is not understood.`, place);
  }
  throw source.error(`${x}, ${y} is nowhere in the projection ${quote(grid.definition)}.`, place);
}
