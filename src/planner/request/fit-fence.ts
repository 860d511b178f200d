// Fits a fence to one flight: sets aside the zones that begin above it, and checks that a map of zones covers it.
import { convertAltitude } from '../../earth/altitude.js';
import { localPlane } from '../../earth/local-plane.js';
import { badInput } from '../../errors.js';
import { isNavigation } from '../../mavlink/commands.js';
import { heightOf } from '../../mavlink/parameters.js';
import { allZones, zoneMatters } from '../../model/height-band.js';
import { nameZones } from '../../model/naming.js';
import { isGeographic } from '../../model/positions.js';
import type { Height, PlanRequest } from '../../model/request.js';

/** Above home. Undefined if any height of the flight is missing, or cannot be compared with home's. */
function greatestHeight(request: PlanRequest, ownHeights: readonly number[]): number | undefined {
  const { targets, home, start, end, takeoff = [], landing = [], rallyPoints = [], fence } = request;
  if (targets.some(({ altitude }) => altitude === undefined)) return undefined;
  const carried = targets.flatMap(({ hold, actions = [] }) => (hold ? [hold, ...actions] : actions));
  const heights: (Height | undefined)[] = [
    ...targets,
    ...targets.map(({ altitude2, altitudeFrame }) => ({ altitude: altitude2, altitudeFrame })),
    ...[...takeoff, ...carried, ...landing].filter(isNavigation).map(heightOf),
    ...[start, end, fence?.breachReturn, ...rallyPoints],
  ];
  const facts = { homeAltitude: home?.altitude, position: home ?? (isGeographic(targets[0]) ? targets[0] : undefined) };
  let greatest = Math.max(0, ...ownHeights);
  for (const { altitude, altitudeFrame = 'home' } of heights.filter((height) => height !== undefined)) {
    const aboveHome = altitude ? convertAltitude(altitude, altitudeFrame, 'home', facts) : 0;
    if (aboveHome === undefined) return undefined;
    greatest = Math.max(greatest, aboveHome);
  }
  return greatest;
}

/** The zones of a map are chosen when it is read, and home or the targets may have been changed since. */
function checkMapped({ fence, home, targets }: PlanRequest): void {
  for (const { center, radius } of fence?.mapped ?? []) {
    const plane = localPlane(center);
    const places = [...(home ? [home] : []), ...targets].filter(isGeographic).map(plane.toLocal);
    if (places.every(({ x, y }) => Math.hypot(x, y) < radius)) continue;
    throw badInput(
      `The fence has only the zones within ${Math.round(radius / 1000)} km of ${center.lat.toFixed(4)}, ` +
        `${center.lon.toFixed(4)}, and this flight goes further. Read the map of zones again, with home set.`,
    );
  }
}

/**
 * The request with the zones that begin above the flight moved to `fence.overhead`, where nothing plans round them or
 * sends them to an autopilot, whose fences hold at all heights.
 *
 * @param ownHeights The heights above home that the aircraft climbs to besides the request's: on takeoff and on return.
 */
export function fitFence(
  request: PlanRequest,
  ownHeights: readonly number[],
): { request: PlanRequest; warnings: string[] } {
  checkMapped(request);
  const all = allZones(request.fence);
  if (!request.fence?.overhead && !all.some(({ band }) => band?.lower)) return { request, warnings: [] };

  const height = greatestHeight(request, ownHeights);
  const zones = all.filter((zone) => zoneMatters(zone, height, request.home));
  const overhead = all.filter((zone) => !zoneMatters(zone, height, request.home));
  // Only a zone whose floor cannot be compared matters to a flight however low.
  const lowest = height === undefined ? undefined : -1e6;
  const unknown = zones.filter((zone) => zone.band?.lower && zoneMatters(zone, lowest, request.home));
  const warnings = [
    overhead.length > 0 &&
      `The flight climbs to ${Math.ceil(height ?? 0)} m above home, and may pass under ${nameZones(overhead)}. ` +
        "What it may pass under is left out of the autopilot's fence, so nothing there stops a climb.",
    unknown.length > 0 &&
      `The flight keeps out of ${nameZones(unknown)} at all heights, as its own cannot be compared with theirs. ` +
        "That takes home's height above sea level, and no height above terrain.",
  ].filter((warning) => warning !== false);
  const fence = { ...request.fence, zones, overhead: overhead.length > 0 ? overhead : undefined };
  return { request: { ...request, fence }, warnings };
}
