// A map in a zip archive: a KMZ, shapefiles, or one file that was zipped to be downloaded.
import { foreignArchive } from '../foreign.js';
import { listOf, quote, type Source } from '../text/source.js';
import { namesInZip, unzip } from '../zip.js';
import { companionsOf, readLayers, type LayerFiles } from './shapefile/layer.js';
import { leaveOut, type Feature } from './shapes.js';

const MAX_LAYERS = 200;
/** Files that hold shapes. */
const MAP = /\.(shp|kml|kmz|wpml|geojson|gpx|gpkg|gml|openair|zip)$/i;
/** Files that may, but beside a map are more likely its description. */
const TEXT = /\.(json|txt|air|csv|poly)$/i;

/** The shapes of an archive's shapefiles, or else the bytes of the one file to read: a KMZ's first document. */
export async function unpackMap(bytes: Uint8Array, source: Source): Promise<Feature[] | Uint8Array> {
  const names = namesInZip(bytes, source);
  const maps = names.filter((name) => MAP.test(name));
  const [shps, kmls] = [/\.shp$/i, /\.kml$/i].map((extension) => maps.filter((name) => extension.test(name)));
  const files = maps.length > 0 ? maps : names.filter((name) => TEXT.test(name));
  const read = shps.length > 0 ? shps : kmls.length > 0 ? kmls.slice(0, 1) : files;
  if (read.length === 0) throw foreignArchive(names, source);
  if (shps.length === 0 && (read.length > 1 || /\.(zip|kmz)$/i.test(read[0]))) {
    throw source.error(`the archive holds ${listOf(read.map(quote))}. Unpack it, and give the file to read.`);
  }
  source.checkCount(maps.length, 'maps', MAX_LAYERS);
  for (const name of maps.filter((other) => !read.includes(other))) {
    leaveOut(`The archive also holds ${quote(name)}, which is not read.`, source);
  }
  if (shps.length === 0) return [...unzip(bytes, read, source).values()][0];

  const parts = shps.map((shp) => [['shp', shp], ...companionsOf(shp, names)]);
  const unpacked = unzip(
    bytes,
    parts.flat().map(([, path]) => path),
    source,
  );
  const layers = parts.map((paths) => Object.fromEntries(paths.map(([kind, path]) => [kind, unpacked.get(path)])));
  return readLayers(new Map(shps.map((shp, i) => [shp, layers[i] as LayerFiles])), source);
}
