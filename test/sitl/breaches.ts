// Holds a true track to a mission's limits, with plain code that shares nothing with the check.
import { localPlane } from '../../src/earth/local-plane.js';
import type { Point } from '../../src/geometry/pose.js';
import type { LatLon, Mission, Zone } from '../../src/index.js';
import { CMD } from '../../src/mavlink/commands.js';
import type { Truth } from './simulator.js';
import { isReturning } from './whole-flight.js';

/** The distance from a polygon's edge, positive inside it. */
function depthIn(corners: readonly Point[], { x, y }: Point) {
  let [inside, nearest] = [false, Infinity];
  corners.forEach((a, i) => {
    const b = corners[(i + 1) % corners.length];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const share = Math.max(0, Math.min(1, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy || 1)));
    nearest = Math.min(nearest, Math.hypot(a.x + share * dx - x, a.y + share * dy - y));
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * dx) / dy) inside = !inside;
  });
  return inside ? nearest : -nearest;
}

const least = (values: readonly number[]) => values.reduce((a, b) => Math.min(a, b), Infinity);

/** A bank of more degrees than this is a turn. */
const TURNING = 20;

/** How many metres the flight kept in hand of each limit: negative for a breach, and Infinity where there is none. */
export function roomKept(mission: Mission, zones: readonly Zone[], track: readonly Truth[]) {
  const { ceiling = Infinity, floor = -Infinity, turnHeight } = mission.limits!;
  const { toLocal } = localPlane(mission.home!);
  const points = track.map(toLocal);
  const rooms = zones.flatMap((zone) => {
    const sign = zone.inclusion ? 1 : -1;
    if ('polygon' in zone) {
      const corners = zone.polygon.map((corner) => toLocal(corner as LatLon));
      return points.map((point) => sign * depthIn(corners, point));
    }
    const center = toLocal(zone.center as LatLon);
    return points.map(({ x, y }) => sign * (zone.radius - Math.hypot(x - center.x, y - center.y)));
  });
  // The floor holds from the first target to the last, and the turn height everywhere but on the leg to a landing.
  const [first, last] = [Math.min(...mission.visitItems), Math.max(...mission.visitItems)];
  const amongTargets = track.filter((fix) => fix.item > first && fix.item <= last && !isReturning(fix));
  const isLanding = ({ item }: Truth) => [CMD.land, CMD.vtolLand].some((id) => id === mission.items[item]?.command);
  const turns = track.filter((fix) => Math.abs(fix.roll) > TURNING && !isLanding(fix));
  return {
    fence: least(rooms),
    ceiling: least(track.map(({ altitude }) => ceiling - altitude)),
    floor: least(amongTargets.map(({ altitude }) => altitude - floor)),
    turnHeight: least(turns.map(({ altitude }) => altitude - turnHeight)),
  };
}
