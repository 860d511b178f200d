// An outline of corners and arcs, as a polygon that holds all of it.
import { localPlane } from '../../../earth/local-plane.js';
import type { LatLon } from '../../../model/request.js';
import { clockwiseArea } from './zones.js';

/** Metres by which the polygon may stand off an arc. */
const SLACK = 5;
const LONGEST_STEP = Math.PI / 18;
const TURN = 2 * Math.PI;

/** A place as seen from an arc's centre. The bearing is in radians clockwise from north. */
export interface Spoke {
  readonly bearing: number;
  readonly radius: number;
}

export interface Arc {
  readonly center: LatLon;
  readonly from: Spoke;
  readonly to: Spoke;
  readonly clockwise: boolean;
}

export function spokeTo(center: LatLon, position: LatLon): Spoke {
  const { x, y } = localPlane(center).toLocal(position);
  return { bearing: Math.atan2(x, y), radius: Math.hypot(x, y) };
}

export function endOf(center: LatLon, { bearing, radius }: Spoke): LatLon {
  return localPlane(center).toGeographic({ x: radius * Math.sin(bearing), y: radius * Math.cos(bearing) });
}

/**
 * An arc that bulges out of its zone is drawn by tangents, which lie outside the circle, and one that bites into it by
 * chords, which lie inside. Files round their positions, so the two ends differ in radius: the safer one is used.
 */
function cornersOf({ center, from, to, clockwise }: Arc, bulges: boolean): LatLon[] {
  const sign = clockwise ? 1 : -1;
  const turned = (((sign * (to.bearing - from.bearing)) % TURN) + TURN) % TURN;
  // An arc that ends where it began is a whole circle.
  const sweep = turned < 1e-9 ? TURN : turned;
  const radius = (bulges ? Math.max : Math.min)(from.radius, to.radius);
  const steps = Math.ceil(sweep / Math.min(LONGEST_STEP, 2 * Math.acos(radius / (radius + SLACK))));
  const step = sweep / steps;
  const at = (share: number, length: number): Spoke => ({
    bearing: from.bearing + sign * share * step,
    radius: length,
  });
  const between = bulges
    ? Array.from({ length: steps }, (_, i) => at(i + 0.5, radius / Math.cos(step / 2)))
    : Array.from({ length: steps - 1 }, (_, i) => at(i + 1, radius));
  const [first, last] = [from, to].map((end) => (Math.abs(end.radius - radius) > 0.01 ? [{ ...end, radius }] : []));
  return [from, ...first, ...between, ...last, to].map((spoke) => endOf(center, spoke));
}

/** @param count Is told of the corners as they are made, and may throw. */
export function outlineOf(parts: readonly (LatLon | Arc)[], count: (more: number) => void): LatLon[] {
  const drawn = (bulges: (arc: Arc) => boolean): LatLon[] =>
    parts.flatMap((part) => {
      if (!('center' in part)) return part;
      const corners = cornersOf(part, bulges(part));
      count(corners.length);
      return corners;
    });
  const tangents = drawn(() => true);
  // An arc bulges where it turns the way that the whole outline runs.
  const clockwise = clockwiseArea(tangents) > 0;
  const allBulge = parts.every((part) => !('center' in part) || part.clockwise === clockwise);
  return allBulge ? tangents : drawn((arc) => arc.clockwise === clockwise);
}

/** A rectangle that holds all within `reach` of the line between two positions. */
export function corridorOf(from: LatLon, to: LatLon, reach: number): LatLon[] {
  return [
    [from, to],
    [to, from],
  ].flatMap(([end, other]) => {
    const { bearing } = spokeTo(end, other);
    return [3, 5].map((eighths) => endOf(end, { bearing: bearing + (eighths * TURN) / 8, radius: reach * Math.SQRT2 }));
  });
}
