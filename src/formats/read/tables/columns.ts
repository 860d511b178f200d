import type { AltitudeFrame } from '../../../model/request.js';

/** What each field may be called, in lower case without spaces, accents or a unit. The likelier name comes first. */
const NAMES = {
  lat: 'lat latitude lat1 latitude1 startlat latstart startlatitude gpslat gpslatitude breite breitengrad latitud latitudine xlat',
  lon: 'lon lng long longitude lon1 lng1 longitude1 startlon lonstart startlongitude gpslon gpslongitude lange laenge langengrad laengengrad longitud longitudine ylong',
  lat2: 'lat2 latitude2 endlat latend endlatitude',
  lon2: 'lon2 lng2 long2 longitude2 endlon lonend endlongitude',
  x: 'x east easting x1 startx xstart xcoord pointx posx eastings rechtswert ostwert',
  y: 'y north northing y1 starty ystart ycoord pointy posy northings hochwert nordwert',
  x2: 'x2 endx xend',
  y2: 'y2 endy yend',
  /** A whole position or shape in one cell. */
  position:
    'wkt geometry geom thegeom wktgeom wktgeometry latlon latlng latlong latitudelongitude coordinateslatlon coordinateslatlong lonlat lnglat longlat longitudelatitude coordinateslonlat coordinates coordinate coords coord gpscoordinates koordinaten coordonnees coordenadas utm mgrs usng position gpsposition gps location gpslocation',
  zone: 'utmzone zone zonenumber gridzone',
  band: 'band latitudeband zoneletter hemisphere',
  crs: 'crs epsg srid srs',
  altitude:
    'altitude alt height z up alt1 altitude1 z1 flightaltitude flightheight gpsaltitude hohe hoehe flughohe altura altitud hauteur zalt elevation elev ele',
  altitude2: 'altitude2 alt2 height2 z2 endalt endaltitude',
  altitudeFrame: 'altitudeframe altframe frame altitudemode altmode altitudereference coordframe',
  altitudeUnit: 'altitudeunit altitudeunits altunit altunits heightunit heightunits',
  name: 'name label title pointname waypointname waypoint wp ident nom nombre nome bezeichnung target point id desc description',
  radius: 'radius visitradius',
  course: 'course requiredcourse',
  runIn: 'runin leadin',
  oneWay: 'oneway',
  role: 'role',
  time: 'seconds t time timeboot timestamp elapsed datetime',
  command: 'command cmd mavcmd mavcommand commandid action type wptype waypointtype',
  seq: 'seq',
  current: 'current iscurrent currentwp',
  autocontinue: 'autocontinue',
  param1: 'param1 p1 parameter1',
  param2: 'param2 p2 parameter2',
  param3: 'param3 p3 parameter3',
  param4: 'param4 p4 parameter4',
  param5: 'param5 p5 parameter5',
  param6: 'param6 p6 parameter6',
  param7: 'param7 p7 parameter7',
};

export type Field = keyof typeof NAMES;

export interface Column {
  readonly field: Field;
  /** As the file has it. */
  readonly title: string;
  /** Lower is likelier, of two columns for one field. */
  readonly rank: number;
  readonly unit?: string;
  /** Of an altitude whose title tells it. */
  readonly frame?: AltitudeFrame;
  /** The title is one that the height of the ground goes by. */
  readonly ground?: boolean;
  /** The grid that the title names, as in "Easting (UTM 32N)". */
  readonly grid?: string;
}

/** After every name. */
const LAST_RANK = 1000;

const FIELDS = new Map(
  Object.entries(NAMES).flatMap(([field, names]) =>
    names.split(' ').map((name, rank) => [name, { field: field as Field, rank }] as const),
  ),
);

const words = <T>(table: Record<string, T>): Map<string, T> =>
  new Map(Object.entries(table).flatMap(([names, value]) => names.split(' ').map((name) => [name, value] as const)));

/** In metres. */
export const LENGTH_UNITS = words({
  'm meter meters metre metres': 1,
  "ft feet foot ' ′ fuß fuss pied pieds pies piedi voet": 0.3048,
  km: 1000,
  cm: 0.01,
  mm: 0.001,
});
/** In seconds. */
export const TIME_UNITS = words({ 's sec secs': 1, ms: 1e-3, 'us usec': 1e-6, ns: 1e-9 });

export const FRAME_WORDS = words<AltitudeFrame>({
  'home rel relative abovehome takeoff abovetakeoff ato relativetostart': 'home',
  'sea msl amsl asl abs absolute sealevel abovesealevel': 'sea',
  'terrain agl ground aboveground aboveterrain relativetoground relativetoseafloor': 'terrain',
  'ellipsoid ellipsoidal hae aboveellipsoid': 'ellipsoid',
});

/** Words of a title that change nothing. */
const FILLERS = new Set('deg degree degrees dd dms decimal wgs 84 wgs84 in above over level'.split(' '));

export function wordsOf(title: string): string[] {
  return title
    .slice(0, 100)
    .normalize('NFKD')
    .replace(/\p{M}|\p{Cf}/gu, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);
}

/** Text as it is compared: "One-way" is "oneway". */
export const keyOf = (text: string): string => wordsOf(text).join('');

/** A UTM zone or an EPSG code, among other words. */
export const GRID_NAME =
  /(?:utm[ _-]*(?:zone)?|zone)[ _:=-]*\d{1,2}(?!\d)(?: ?(?:north|south|[c-x])(?![a-z]))?|epsg[ _:]*\d{4,5}/i;

/** The unit and the frame that a title tells, whatever else it says. */
export function qualifiersOf(title: string): Pick<Column, 'unit' | 'frame'> {
  const parts = wordsOf(title);
  return {
    unit: parts.find((word) => LENGTH_UNITS.has(word) || TIME_UNITS.has(word)),
    frame: parts.map((word) => FRAME_WORDS.get(word)).find(Boolean),
  };
}

/** What a title like "Altitude (ft AGL)" stands for. */
export function columnOf(title: string): Column | undefined {
  const whole = FIELDS.get(keyOf(title));
  if (whole) return { ...whole, title, ground: keyOf(title).startsWith('ele') };
  const grid = GRID_NAME.exec(title.slice(0, 100))?.[0];
  // Logs put the message's name first: GLOBAL_POSITION_INT.lat.
  const bare = title.replace(/^[A-Z_]+\.(?=[a-zA-Z])/, '').replace(grid ?? '', ' ');
  const { unit, frame } = qualifiersOf(bare);
  const parts = wordsOf(bare).filter((word) => word !== unit && !FRAME_WORDS.has(word) && !FILLERS.has(word));
  const name = parts.filter((word) => word !== 'utm').join('');
  // "E" and "N" alone are more often hemispheres than titles.
  const onGrid = (grid !== undefined || parts.includes('utm')) && /^[en]$/.test(name);
  const isHeight = name === '' && /agl|msl|asl|hae/i.test(title);
  const found = FIELDS.get(isHeight ? 'altitude' : onGrid ? (name === 'e' ? 'x' : 'y') : name);
  if (!found || (frame && !found.field.startsWith('altitude'))) return undefined;
  // "Ground elevation" is that of the ground, and "height above ground" is not.
  if (found.field === 'altitude' && /^(ground|terrain)(level)?(ele|alt|height)/.test(keyOf(bare))) {
    return { ...found, rank: LAST_RANK, title, unit, ground: true };
  }
  return { ...found, title, unit, frame, grid, ground: name.startsWith('ele') && (!frame || frame === 'sea') };
}

export type Layout = Partial<Record<Field, Column & { readonly index: number }>>;

/** Which of these titles gives each field. */
export function layoutOf(titles: readonly string[]): Layout {
  const layout: Layout = {};
  titles.forEach((title, index) => {
    const column = columnOf(title);
    if (column && column.rank < (layout[column.field]?.rank ?? Infinity)) layout[column.field] = { ...column, index };
  });
  return layout;
}

export const hasPosition = ({ lat, lon, x, y }: Layout): boolean => Boolean((lat && lon) || (x && y));

/** The title of a column that the user has set aside. */
export const SKIPPED = '-';

/** What messages and `--ignore-columns` call a column. */
export const labelOf = (title: string, index: number): string => title || `column ${index + 1}`;

/** The titles, with `SKIPPED` for those that the setting names. */
export function withoutIgnored(titles: readonly string[], ignoreColumns?: string): readonly string[] {
  if (!ignoreColumns) return titles;
  const ignored = new Set(ignoreColumns.split(',').map(keyOf));
  return titles.map((title, index) => (ignored.has(keyOf(labelOf(title, index))) ? SKIPPED : title));
}
