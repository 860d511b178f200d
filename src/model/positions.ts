import type { Height } from '../earth/altitude.js';
import type { Home, LatLon, PlanRequest, Position, Target } from './request.js';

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

/** A point's position, or a line's two ends. */
export function endsOf(target: Target): Position[] {
  const second = secondEnd(target);
  return second ? [target, second] : [target];
}

/** Whether a request says where on Earth it is flown, as a mission needs. */
export function hasPlace({ home, targets }: PlanRequest): boolean {
  return home !== undefined || isGeographic(targets[0]);
}

/** Undefined where home's own height is needed and not known. The terrain is taken to be level with home. */
export function aboveHome({ altitude, altitudeFrame }: Height, home: Home | undefined): number | undefined {
  if (altitude === undefined || altitudeFrame !== 'sea') return altitude;
  return home?.altitude === undefined ? undefined : altitude - home.altitude;
}
