import { Airspace } from '../airspace/airspace.js';
import type { Zone } from '../airspace/zone.js';
import { distance, type Point } from '../geometry/pose.js';
import { distanceToLine } from '../geometry/track-offset.js';

/** A zone, and what messages call it. */
export type NamedZone = Zone & { readonly label: string };

/** Measures how far inside a fence things are. */
export class FenceRoom {
  /** With no margin. */
  readonly airspace: Airspace;

  constructor(readonly zones: readonly NamedZone[]) {
    this.airspace = new Airspace(zones, 0);
  }

  /** How near a line comes to an edge, to a centimetre, or `most` if it stays further off. 0 where it crosses one. */
  along(from: Point, to: Point, most: number): number {
    if (this.airspace.isLineClear(from, to, most)) return most;
    let [low, high] = [0, most];
    while (high - low > 0.01) {
      const middle = (low + high) / 2;
      if (this.airspace.isLineClear(from, to, middle)) low = middle;
      else high = middle;
    }
    return low;
  }

  /** The zone that a point is nearest to the wrong side of, and its distance from that edge: negative on the wrong side. */
  at(point: Point): { room: number; zone: NamedZone } {
    const breached = this.zones[this.airspace.zoneBreached(point)];
    if (breached) return { room: -toEdge(breached, point), zone: breached };
    const rooms = this.zones.map((zone) => ({ room: toEdge(zone, point), zone }));
    return rooms.reduce((least, other) => (other.room < least.room ? other : least));
  }
}

function toEdge(zone: Zone, point: Point): number {
  if (!('polygon' in zone)) return Math.abs(distance(zone.center, point) - zone.radius);
  const { polygon } = zone;
  return polygon.reduce(
    (least, a, i) => Math.min(least, distanceToLine(a, polygon[(i + 1) % polygon.length], point)),
    Infinity,
  );
}
