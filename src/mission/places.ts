import { Airspace } from '../airspace/airspace.js';
import { mapZone } from '../airspace/zone.js';
import type { LocalPlane } from '../earth/local-plane.js';
import type { Point } from '../geometry/pose.js';
import type { LatLon, PlanRequest, Position } from '../planner/request.js';

export function isOnEarth(position: Position): position is LatLon {
  return (position as Partial<LatLon>).lat !== undefined;
}

export function pointOf(position: Position, plane: LocalPlane): Point {
  return isOnEarth(position) ? plane.toLocal(position) : { x: position.x, y: position.y };
}

/** What the request's fence allows, with a margin. */
export function airspaceOf({ fence }: PlanRequest, plane: LocalPlane, margin: number): Airspace {
  return new Airspace(fence?.zones.map((zone) => mapZone(zone, (position) => pointOf(position, plane))) ?? [], margin);
}
