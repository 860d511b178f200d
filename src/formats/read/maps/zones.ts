import type { LatLon, Position } from '../../../model/request.js';
import type { Place, Source } from '../text/source.js';

/** Of latitude, to within 1%. */
export const METRES_PER_DEGREE = 111_200;

export function samePosition(a: Position, b: Position): boolean {
  return 'lat' in a ? 'lat' in b && a.lat === b.lat && a.lon === b.lon : 'x' in b && a.x === b.x && a.y === b.y;
}

export const isRing = (positions: readonly Position[]): boolean =>
  positions.length >= 4 && samePosition(positions[0], positions[positions.length - 1]);

/** The corners, with none said twice running and the first not repeated at the end. */
export function polygonOf<P extends Position>(ring: readonly P[], source: Source, place?: Place): P[] {
  const corners = ring.filter((corner, i) => !samePosition(corner, ring[(i + 1) % ring.length]));
  if (corners.length >= 3) return corners;
  throw source.error(`a polygon needs 3 corners, and this one has ${corners.length}.`, place);
}

/** Whether a position is inside a ring whose edges are straight in degrees: a line due east of it crosses an odd number. */
export function ringHolds(ring: readonly LatLon[], { lat, lon }: LatLon): boolean {
  let inside = false;
  for (let i = 0, a = ring[ring.length - 1]; i < ring.length; a = ring[i++]) {
    const b = ring[i];
    if (a.lat > lat !== b.lat > lat && lon < a.lon + ((lat - a.lat) * (b.lon - a.lon)) / (b.lat - a.lat))
      inside = !inside;
  }
  return inside;
}

/** Degrees east of a meridian, from -180 to 180. */
export const eastOf = (meridian: number, lon: number): number => ((lon - meridian + 540) % 360) - 180;

/** In square degrees: positive where the ring runs clockwise, and negative where it runs the other way. */
export function clockwiseArea(ring: readonly LatLon[]): number {
  const twice = ring.reduce((sum, b, i) => {
    const a = ring[(i || ring.length) - 1];
    return sum + eastOf(a.lon, b.lon) * (a.lat + b.lat - 2 * ring[0].lat);
  }, 0);
  return twice / 2;
}

/** The rings of a list of corners that is several closed ones in a row. Any other list is one ring. */
export function ringsIn<P extends Position>(corners: readonly P[]): (readonly P[])[] {
  const rings: P[][] = [];
  let from = 0;
  for (let to = 3; to < corners.length; to++) {
    if (to - from < 3 || !samePosition(corners[from], corners[to])) continue;
    rings.push(corners.slice(from, to + 1));
    from = to + 1;
  }
  // The last may be left open.
  if (corners.length - from >= 3) return [...rings, corners.slice(from)];
  return from === corners.length && from > 0 ? rings : [corners];
}
