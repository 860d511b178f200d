import type { Position } from '../../../model/request.js';
import type { Place, Source } from '../text/source.js';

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
