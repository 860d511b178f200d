// A shapefile is several files of one name: .shp for the shapes, .dbf for their properties, .prj and .cpg.
import { readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fromGrid, gridSet } from '../../tables/grid.js';
import { decodeText } from '../../text/decode.js';
import { openSource, type Source } from '../../text/source.js';
import { propertiesOf } from '../properties.js';
import { positionCounter, repeatCounter, reportEmpty, type Feature, type Vertex } from '../shapes.js';
import { clockwiseArea } from '../zones.js';
import { readDbf } from './dbf.js';
import type { Locate } from './prj.js';
import { readShp, type Coordinates, type ShapeRecord } from './shp.js';

const COMPANIONS = ['dbf', 'prj', 'cpg'] as const;

export type LayerFiles = { readonly shp: Uint8Array } & Partial<Record<(typeof COMPANIONS)[number], Uint8Array>>;

const stemOf = (path: string): string => path.replace(/\.[^./\\]*$/, '');

/** Which of these paths go with a .shp, by their extensions. Letter case does not matter, as on Windows. */
export function companionsOf(shp: string, paths: readonly string[]): [extension: string, path: string][] {
  return COMPANIONS.flatMap((extension) => {
    const wanted = `${stemOf(shp)}.${extension}`;
    const path = paths.includes(wanted) ? wanted : paths.find((other) => other.toLowerCase() === wanted.toLowerCase());
    return path === undefined ? [] : [[extension, path] as [string, string]];
  });
}

/** A ring that runs the same way as the largest is an outline, and any other is a hole in the outline before it. */
function polygonsOf(rings: readonly Vertex[][]): Pick<Feature, 'vertices' | 'holes'>[] {
  const areas = rings.map(clockwiseArea);
  const largest = areas.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a), 0);
  const isHole = areas.map((area) => area * largest < 0);
  const polygons = rings.filter((_, i) => !isHole[i]).map((vertices) => ({ vertices, holes: [] as Vertex[][] }));
  let outlines = 0;
  rings.forEach((ring, i) => (isHole[i] ? polygons[Math.max(0, outlines - 1)].holes.push(ring) : outlines++));
  return polygons;
}

async function locatorOf(prj: string | undefined, records: readonly ShapeRecord[], source: Source): Promise<Locate> {
  if (prj) return (await import('./prj.js')).readPrj(prj, source);
  const grid = gridSet(source);
  if (typeof grid === 'object') return (x, y) => fromGrid(grid, x, y, source, { label: '' });
  const inDegrees = ([x, y]: Coordinates): boolean => Math.abs(x) <= 180 && Math.abs(y) <= 90;
  if (!records.every(({ parts }) => parts.every((part) => part.every(inDegrees)))) {
    throw source.error(
      'its coordinates are not degrees, and it has no .prj to say what they are. Put that beside the .shp, or set --crs.',
    );
  }
  source.warn('The shapefile has no .prj, so its coordinates are read as longitude and latitude in WGS 84.');
  return (lon, lat) => ({ lat, lon });
}

/** The shapes of each layer, by its path. */
export async function readLayers(layers: ReadonlyMap<string, LayerFiles>, source: Source): Promise<Feature[]> {
  const [count, countRepeats] = [positionCounter(source), repeatCounter(source)];
  const features: Feature[] = [];
  for (const [path, files] of layers) {
    const name = stemOf(basename(path));
    const [prj, cpg] = [files.prj, files.cpg].map((bytes) => bytes && decodeText(bytes).text.trim());
    const records = readShp(files.shp, layers.size > 1 ? `${name.replace(/\p{Cc}/gu, ' ')} ` : '', count, source);
    const rows = files.dbf ? readDbf(files.dbf, cpg, source) : records.map(() => []);
    if (!files.dbf) source.warn('The shapefile has no .dbf, so its shapes have no names, heights or other properties.');
    if (rows.length !== records.length) {
      throw source.error(
        `the .shp has ${records.length} shapes and the .dbf ${rows.length} rows, so they do not belong together.`,
      );
    }
    const locate = await locatorOf(prj, records, source);
    const { altitudeUnit, ignoreAltitudes } = source.settings;
    const needsUnit = /foot|feet/i.test(prj ?? '') && !altitudeUnit && !ignoreAltitudes && !source.isFence;

    for (const [i, { kind, parts, place }] of records.entries()) {
      const row = rows[i];
      const vertex = ([x, y, altitude]: Coordinates): Vertex => {
        const { lat, lon } = locate(x, y);
        if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && Number.isFinite(altitude ?? 0))) {
          throw source.error(
            `${[x, y, altitude ?? []].flat().join(', ')} is nowhere on Earth. Is the .prj the right one?`,
            place,
          );
        }
        if (altitude && needsUnit)
          throw source.error('its .prj has feet, so its heights may too. Set --altitude-unit.', place);
        return { lat, lon, altitude };
      };
      if (!row) source.warn('it is marked as deleted, and is left out.', place);
      else if (!kind || parts.length === 0) reportEmpty(row, source, place);
      else {
        const lists = parts.map((part) => part.map(vertex));
        // Among several layers, a layer's name is as a folder's. A single one's is only the name of a file.
        const label = layers.size > 1 ? { folder: name } : { title: name };
        const shared = { kind, ...propertiesOf(row, source, place), usualFrame: 'sea' as const, ...label };
        const shapes = kind === 'polygon' ? polygonsOf(lists) : lists.map((vertices) => ({ vertices }));
        for (const shape of shapes) {
          countRepeats(row);
          features.push({ ...shape, ...shared });
        }
      }
    }
  }
  return features;
}

/** A .shp that is not in an archive, with the files that lie beside it. */
export async function readPlainShapefile(shp: Uint8Array, source: Source): Promise<Feature[]> {
  if (/\.shx$/i.test(source.name)) throw source.error("it is a shapefile's index. Give the .shp of the same name.");
  const folder = dirname(source.name);
  const beside = await readdir(folder).catch(() => []);
  const companions = companionsOf(basename(source.name), beside).map(
    async ([extension, name]) => [extension, (await openSource(join(folder, name))).bytes] as const,
  );
  return readLayers(new Map([[source.name, { shp, ...Object.fromEntries(await Promise.all(companions)) }]]), source);
}
