import { advance, TURN, type Path } from '../geometry/path.js';
import { distance, mod2pi, shift, TAU, type Point, type Pose } from '../geometry/pose.js';
import { chain, cluster, crossCircles, crossOutlines, leaf, touchesLine, type Capsule } from './capsule.js';
import type { Zone } from './zone.js';

/** The circle that a pose turns on, by its centre, and how many radians of it are clear each way (perhaps Infinity). */
export interface Turn extends Point {
  readonly ahead: number;
  readonly behind: number;
}

/** Added to the margin, so that rounding along a path cannot use any of it up, and a margin of 0 is still kept. */
const SLACK = 0.005;

/** For a polygon, by whether a ray to the east crosses its edges an odd number of times. */
function isInside(zone: Zone, { x, y }: Point): boolean {
  if (!('polygon' in zone)) return distance(zone.center, { x, y }) < zone.radius;
  let inside = false;
  let a = zone.polygon[zone.polygon.length - 1];
  for (const b of zone.polygon) {
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) inside = !inside;
    a = b;
  }
  return inside;
}

/**
 * Where an aircraft may be: inside every inclusion zone, outside every other, and a margin from each edge. Whatever
 * starts there and never meets the margin stays there, so the tests of lines and turns take their start as allowed.
 */
export class Airspace {
  readonly margin: number;
  private readonly walls?: Capsule;
  /** The inclusion circles, less the margin. */
  private readonly rims: { readonly center: Point; readonly radius: number }[] = [];

  constructor(
    readonly zones: readonly Zone[],
    margin: number,
  ) {
    this.margin = margin + SLACK;
    const walls: Capsule[] = [];
    for (const zone of zones) {
      if ('polygon' in zone) walls.push(chain([...zone.polygon, zone.polygon[0]], this.margin));
      else if (zone.inclusion) this.rims.push({ center: zone.center, radius: zone.radius - this.margin });
      else walls.push(leaf(zone.center, zone.center, zone.radius + this.margin));
    }
    if (walls.length > 0) this.walls = cluster(walls);
  }

  /** The index of the first zone that has the point on its wrong side, margin apart; or −1. */
  zoneBreached(point: Point): number {
    return this.zones.findIndex((zone) => isInside(zone, point) !== zone.inclusion);
  }

  /** Whether the point is allowed, and all within `room` of it. */
  contains(point: Point, room = 0): boolean {
    return this.isLineClear(point, point, room) && this.zoneBreached(point) < 0;
  }

  /** Whether the line, and all within `room` of it, keeps the margin. */
  isLineClear(from: Point, to: Point, room = 0): boolean {
    for (const { center, radius } of this.rims) {
      if (distance(center, from) > radius - room || distance(center, to) > radius - room) return false;
    }
    const length = distance(from, to);
    const ux = length === 0 ? 1 : (to.x - from.x) / length;
    const uy = length === 0 ? 0 : (to.y - from.y) / length;
    return !this.walls || !touchesLine(this.walls, from.x, from.y, ux, uy, length, room);
  }

  /** The turn from a pose to its left (`side` 1) or right (−1). */
  turn(pose: Pose, side: number, turnRadius: number): Turn {
    const centre = shift(pose, 0, side * turnRadius);
    let ahead = Infinity;
    let behind = Infinity;
    const found = (angle: number): void => {
      // A crossing lies at `angle` about the centre, and the pose a quarter turn short of its heading.
      const turned = mod2pi(side * (angle - pose.heading) + Math.PI / 2);
      ahead = Math.min(ahead, turned);
      behind = Math.min(behind, TAU - turned);
    };
    for (const rim of this.rims) crossCircles(centre, turnRadius, rim.center, rim.radius, found);
    if (this.walls) crossOutlines(this.walls, centre, turnRadius, found);
    return { x: centre.x, y: centre.y, ahead, behind };
  }

  isPathClear({ start, segments, turnRadius }: Path): boolean {
    let from = start;
    for (const segment of segments) {
      const to = advance(from, segment, turnRadius);
      const clear =
        segment.kind === 'straight'
          ? this.isLineClear(from, to)
          : this.turn(from, TURN[segment.kind], turnRadius).ahead * turnRadius >= segment.length;
      if (!clear) return false;
      from = to;
    }
    return true;
  }

  /** The index of the first point of a track that is not allowed, or not reached by a clear line; or −1. */
  firstBreach(track: readonly Point[]): number {
    return track.findIndex((point, i) => !(i === 0 ? this.contains(point) : this.isLineClear(track[i - 1], point)));
  }
}
