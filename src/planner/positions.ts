import type { LatLon, Position, Target } from './request.js';

/** Goes by value and not by key, because a caller may write `lat: undefined`. */
export function isGeographic(position: Position): position is LatLon {
  const { lat, lon } = position as Partial<LatLon>;
  return lat !== undefined || lon !== undefined;
}

/** The second end of a target that is a line. */
export function secondEnd(target: Target): Position | undefined {
  const { lat2, lon2, x2, y2 } = target as Partial<Record<'lat2' | 'lon2' | 'x2' | 'y2', number>>;
  if (lat2 !== undefined || lon2 !== undefined) return { lat: lat2, lon: lon2 } as Position;
  return x2 !== undefined || y2 !== undefined ? ({ x: x2, y: y2 } as Position) : undefined;
}
