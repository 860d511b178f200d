// The .shp of a shapefile, which holds its shapes, as ESRI's technical description of 1998 lays them out.
import type { Place, Source } from '../../text/source.js';
import type { Feature } from '../shapes.js';

const HEADER = 100;
/** By a shape type's last digit. The types from 11 have heights too, and those from 21 only measures. */
const KINDS = new Map<number, Feature['kind']>([
  [1, 'point'],
  [3, 'path'],
  [5, 'polygon'],
  [8, 'point'],
]);

export type Coordinates = readonly [x: number, y: number, z?: number];

export interface ShapeRecord {
  readonly place: Place;
  /** Undefined for a record that is empty. */
  readonly kind?: Feature['kind'];
  /** Each is a point, a path or a ring. */
  readonly parts: readonly (readonly Coordinates[])[];
}

function partsOf(content: Buffer, type: number, count: (more: number) => void): Coordinates[][] {
  const hasHeights = type > 10 && type < 20;
  if (type % 10 === 1) {
    count(1);
    return [[[content.readDoubleLE(4), content.readDoubleLE(12), hasHeights ? content.readDoubleLE(20) : undefined]]];
  }
  // After the type and a bounding box come the counts, where each part starts, the points, and their heights.
  const isMultiPoint = type % 10 === 8;
  const partCount = isMultiPoint ? 0 : content.readUInt32LE(36);
  const size = content.readUInt32LE(isMultiPoint ? 36 : 40);
  const pointsAt = isMultiPoint ? 40 : 44 + 4 * partCount;
  const heightsAt = pointsAt + 16 * size + 16;
  if (heightsAt - 16 > content.length || partCount > size) throw new RangeError();
  count(size);
  const points = Array.from({ length: size }, (_, i): Coordinates => {
    const z = hasHeights ? content.readDoubleLE(heightsAt + 8 * i) : undefined;
    return [content.readDoubleLE(pointsAt + 16 * i), content.readDoubleLE(pointsAt + 16 * i + 8), z];
  });
  if (isMultiPoint) return points.map((point) => [point]);
  const starts = Array.from({ length: partCount }, (_, i) => content.readUInt32LE(44 + 4 * i));
  const ends = [...starts.slice(1), size];
  if ((size > 0 && starts[0] !== 0) || starts.some((start, i) => start >= ends[i])) throw new RangeError();
  return starts.map((start, i) => points.slice(start, ends[i]));
}

/** Every record, or an error: a file that is cut short is never read as far as it goes. */
export function readShp(
  bytes: Uint8Array,
  layer: string,
  count: (more: number) => void,
  source: Source,
): ShapeRecord[] {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const records: ShapeRecord[] = [];
  try {
    // Lengths are counted in words of two bytes.
    if (file.readInt32BE(0) !== 9994 || file.length < Math.max(HEADER, 2 * file.readUInt32BE(24)))
      throw new RangeError();
    for (let at = HEADER; at < file.length;) {
      const place = { label: `${layer}shape ${records.length + 1}` };
      source.checkEntries(records.length + 1, 'shapes');
      const end = at + 8 + 2 * file.readUInt32BE(at + 4);
      if (end > file.length) throw new RangeError();
      const content = file.subarray(at + 8, end);
      const type = content.readUInt32LE(0);
      const kind = type < 30 ? KINDS.get(type % 10) : undefined;
      if (type !== 0 && !kind)
        throw source.error(`shapes of type ${type} are not read: only points, lines and polygons.`, place);
      records.push({ place, kind, parts: kind ? partsOf(content, type, count) : [] });
      at = end;
    }
  } catch (error) {
    throw error instanceof RangeError
      ? source.error('the .shp is damaged or cut short.', { label: layer.trim() })
      : error;
  }
  return records;
}
