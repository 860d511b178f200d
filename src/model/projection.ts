import { mapZone, type Zone } from '../airspace/zone.js';
import { localPlane, type LatLon, type LocalPlane } from '../earth/local-plane.js';
import { courseToHeading, type Point, type Pose } from '../geometry/pose.js';
import type { SavedPlan } from './mission.js';
import { isGeographic } from './positions.js';
import type { Fence, Home, Position } from './request.js';

/** Carries positions, of either kind, to the plane that a request is planned in, and back to the Earth. */
export class Projection {
  /** `origin` is where x and y are zero, if that is known. */
  constructor(origin?: LatLon) {
    this.known = origin && localPlane(origin);
  }

  private readonly known?: LocalPlane;

  /** False for targets in x,y with no home, which lie nowhere. */
  get isOnEarth(): boolean {
    return this.known !== undefined;
  }

  /** Only where `isOnEarth`. */
  get plane(): LocalPlane {
    if (!this.known) throw new TypeError('A plan with latitudes and longitudes must have an origin.');
    return this.known;
  }

  readonly point = (position: Position): Point =>
    isGeographic(position) ? this.plane.toLocal(position) : { x: position.x, y: position.y };

  readonly latLon = (position: Position): LatLon =>
    isGeographic(position) ? { lat: position.lat, lon: position.lon } : this.plane.toGeographic(position);

  pose(position: Position, course: number): Pose {
    const heading = isGeographic(position) ? this.plane.headingAt(position, course) : courseToHeading(course);
    return { ...this.point(position), heading };
  }

  /** All that the flight keeps to: the fence's zones, in their order, and then the edge of its map. */
  zones(fence: Fence | undefined): Zone[] {
    const edges = (fence?.mapped ?? []).map((circle) => ({ inclusion: true, ...circle }));
    return [...(fence?.zones ?? []), ...edges].map((zone) => mapZone<Position, Point>(zone, this.point));
  }
}

export function homeOf({ plan, mission }: SavedPlan): Home | undefined {
  return mission?.home ?? plan.request.home;
}

/** A plan's own plane. Geographic targets have an origin chosen for them; targets in x,y are measured from home. */
export function projectionOf(saved: SavedPlan): Projection {
  return new Projection(saved.plan.origin ?? homeOf(saved));
}
