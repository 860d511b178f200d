// A table with a column of well-known text, as QGIS and PostGIS export one, is a map.
import { GeoJsonReader } from '../maps/geojson.js';
import { leaveOut, type Feature } from '../maps/shapes.js';
import { quote, type Source } from '../text/source.js';
import { Branch, checkBrackets } from '../text/tree.js';
import { hasPosition, labelOf, SKIPPED } from './columns.js';
import { isWkt } from './coordinates.js';
import type { Entry } from './entry.js';
import { gridNamed, gridSet, KNOWN_GRIDS } from './grid.js';
import { gridOf, isFar, onGrid } from './position.js';

/** Gives a geometry of GeoJSON. */
type Parser = (text: string) => object | null;

export const areShapes = (entries: readonly Entry[]): boolean =>
  entries.some((entry) => !hasPosition(entry.layout) && isWkt(entry.peek('position')));

/** The parser stops at the end of the first shape, and reads 1.2.3 as 1.2, so both are checked for here. */
function isOneShape(text: string): boolean {
  let depth = 0;
  const end = [...text].findIndex((character) =>
    character === '(' ? ++depth < 0 : character === ')' && --depth === 0,
  );
  const words = text.split(/[\s(),]+/);
  return (
    (end === text.length - 1 || !text.includes('(')) &&
    words.every((w) => /^[a-z]*$/i.test(w) || Number.isFinite(Number(w)))
  );
}

function geometryIn(entry: Entry, parse: Parser, source: Source): { geometry: object | null; srid?: string } {
  const [, srid, text = ''] = /^(?:srid=(\d+);\s*)?(.*)$/is.exec(entry.text('position') ?? '') ?? [];
  if (text === '') return { geometry: null };
  checkBrackets(text.replaceAll('(', '[').replaceAll(')', ']'), source);
  // PostGIS leaves out the Z that announces a third coordinate.
  const marked = text
    .replace(/\s/g, ' ')
    .replace(/(point|linestring|polygon)(?= ?[( ]+[^\s(),]+ +[^\s(),]+ +[^\s(),])/gi, '$1 Z');
  try {
    if (isOneShape(text)) return { geometry: parse(marked), srid };
  } catch {
    // Refused below.
  }
  return entry.refuse('position', 'well-known text like POINT (8.016 47.004)');
}

/** From the grid that the text or the table names. Where none is named, it must be in degrees already. */
function inDegrees(
  [x, y, ...rest]: readonly number[],
  srid: string | undefined,
  entry: Entry,
  source: Source,
): number[] {
  const grid = srid ? (gridNamed(srid) ?? gridSet(source)) : gridOf(entry, source, isFar(x, y));
  const { lat, lon } = onGrid(grid, x, y, entry, source) ?? { lat: y, lon: x };
  if (grid !== 'local' && (grid || (!srid && Math.hypot(x, y) < 360))) return [lon, lat, ...rest];
  const given = srid ? `EPSG:${srid}` : quote(`${x} ${y}`);
  throw source.error(
    `${given} is neither in degrees nor on a grid that is known. Set --crs to ${KNOWN_GRIDS}.`,
    entry.place,
  );
}

/** The other columns are each shape's properties. */
export async function featuresOfEntries(entries: readonly Entry[], source: Source): Promise<Feature[]> {
  const { wktToGeoJSON } = await import('betterknown');
  const reader = new GeoJsonReader(source);
  for (const entry of entries) {
    const { place, header, values } = entry;
    const { geometry, srid } = geometryIn(entry, wktToGeoJSON, source);
    if (!geometry) {
      leaveOut('it has no geometry.', source, place);
      continue;
    }
    const converted: unknown = JSON.parse(JSON.stringify(geometry), (_, part: unknown) =>
      Array.isArray(part) && typeof part[0] === 'number' ? inDegrees(part, srid, entry, source) : part,
    );
    const properties = header.titles.flatMap((title, i) =>
      entry.wasRead(i) || title === SKIPPED ? [] : [[labelOf(title, i), values[i]] as const],
    );
    reader.read(new Branch(converted, source, { path: [], ...place }), { properties, others: [] });
  }
  // A GIS keeps heights above sea level, whatever GeoJSON does.
  return reader.features.map((feature) => ({ ...feature, usualFrame: 'sea' }));
}
