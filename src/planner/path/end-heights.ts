// The legs from the start and to the end may be kilometres long, with one end near the ground. An even slope would fly
// most of that way low, so these climb at once and descend late.
import type { HeightLimits, ProfilePoint } from '../../model/plan.js';
import { lengthToClimb, lengthToSettle, type Level } from '../problem/heights.js';

/** They slope at this share of the limit where there is room, and at this many degrees at most. */
const [SLOPE_SHARE, STEEPEST] = [0.9, 15];
/** Where two heights cannot be compared, the descent is given room for this many metres. */
const UNKNOWN_DROP = 100;

/** The corners inside such a leg, by their distance from its start. `arrives` tells that it leads to the end. */
export function cornersKeptHigh(
  from: Level,
  to: Level,
  length: number,
  limits: HeightLimits,
  arrives: boolean,
): ProfilePoint[] {
  const gentle = {
    ...limits,
    climbAngle: Math.min(limits.climbAngle, STEEPEST),
    descentAngle: Math.min(limits.descentAngle, STEEPEST),
  };
  if (from.altitudeFrame !== to.altitudeFrame) {
    const descent = lengthToClimb(from, { ...from, altitude: from.altitude - UNKNOWN_DROP }, gentle);
    return arrives && descent < length ? [{ distance: length - descent, ...from }] : [];
  }
  if (from.altitude === to.altitude) return [];
  const latest = Math.max(0, length - lengthToSettle(from, to, limits));
  const sloped = Math.min(latest, lengthToClimb(from, to, gentle) / SLOPE_SHARE);
  if (to.altitude > from.altitude) return [{ distance: sloped, ...to }];
  return [
    { distance: latest - sloped, ...from },
    { distance: latest, ...to },
  ];
}

/** The level that a leg of that length ends at, if it starts at `from` and climbs towards `least`. */
export function levelTowards(from: Level, least: Level | undefined, length: number, limits: HeightLimits): Level {
  if (least?.altitudeFrame !== from.altitudeFrame || least.altitude <= from.altitude) return from;
  const sloped = Math.max(length / 2, length - (limits.levelOff ?? 0));
  const most = SLOPE_SHARE * sloped * Math.tan((Math.min(limits.climbAngle, STEEPEST) * Math.PI) / 180);
  return { ...from, altitude: Math.min(least.altitude, from.altitude + Math.floor(most)) };
}
