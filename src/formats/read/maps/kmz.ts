import type { Source } from '../text/source.js';
import { namesInZip, unzip } from '../zip.js';

/** The first KML document of an archive. */
export function unpackKml(bytes: Uint8Array, source: Source): Uint8Array {
  const name = namesInZip(bytes, source).find((path) => /\.kml$/i.test(path));
  if (name === undefined) throw source.error('the archive holds no KML. Save a spreadsheet as CSV.');
  return [...unzip(bytes, [name], source).values()][0];
}
