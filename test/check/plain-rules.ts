// The check's rules once more, in plain code that shares nothing with it: on a flat Earth, from the items and the track.
import type { Mission, Options, PlanRequest, Zone } from '../../src/index.js';
import { metresOf, placeOf } from './missions.js';

type Point = { x: number; y: number };
const apart = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);
const degrees = (radians: number) => (radians * 180) / Math.PI;

/** How far a point is on the allowed side of a zone. Polygons are boxes along the meridians. */
function room(zone: Zone, p: Point) {
  let inside;
  if ('center' in zone) inside = zone.radius - apart(metresOf(zone.center as never), p);
  else {
    const corners = zone.polygon.map((corner) => metresOf(corner as never));
    const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
    inside = Math.min(p.x - Math.min(...xs), Math.max(...xs) - p.x, p.y - Math.min(...ys), Math.max(...ys) - p.y);
  }
  return zone.inclusion ? inside : -inside;
}

function circleOf(center: Point, radius: number) {
  return Array.from({ length: 36 }, (_, i) => ({
    x: center.x + radius * Math.cos((i * Math.PI) / 18),
    y: center.y + radius * Math.sin((i * Math.PI) / 18),
  }));
}

/** What is wrong with a mission from home, in words. */
export function flaws(mission: Mission, request: PlanRequest, options: Options) {
  const { climbAngle = 8, descentAngle = 6, ceiling = Infinity, floor, fenceMargin = 20, turnHeight = 20 } = options;
  const found: string[] = [];
  const px4 = mission.autopilot === 'px4';
  const items = mission.items.slice(px4 ? 0 : 1);
  const last = items.at(-1)!;
  const places = items
    .filter(({ command }) => [16, 17, 18, 19, 21].includes(command))
    .map((item) => ({
      ...item,
      ...placeOf(item),
      z: item.frame === 0 ? item.z - (mission.home?.altitude ?? NaN) : item.z,
    }));
  const landStart = items.find(({ command }) => command === 189)?.seq ?? Infinity;

  places.forEach((here, i) => {
    const [before, after] = [places[i - 1], places[i + 1]];
    const isFinal = here.command === 21;
    const flaw = (what: string) => found.push(`item ${here.seq} ${what}`);
    if (here.z > ceiling + 0.01) flaw(`is above the ceiling at ${here.z} m`);
    if (!isFinal && here.z < Math.min(5, floor ?? 5) - 0.01) flaw(`is on the ground at ${here.z} m`);
    // Half a kilometre, and then 3° up to the floor.
    if (floor !== undefined && here.z < Math.min(floor, (Math.hypot(here.x, here.y) - 500) / 19) - 0.01)
      flaw(`is below the floor at ${here.z} m`);
    if (before && (before.frame === 10) === (here.frame === 10) && !(isFinal && mission.vehicle?.airframe === 'vtol')) {
      const slope = degrees(Math.atan2(here.z - before.z, apart(before, here)));
      if (
        Math.abs(here.z - before.z) > 0.5 &&
        (slope > climbAngle + 0.1 || -slope > (isFinal ? 5 : descentAngle) + 0.1)
      )
        flaw(`has a slope of ${slope}°`);
    }
    if (
      before &&
      after &&
      here.z >= 0 &&
      here.z < turnHeight - 0.5 &&
      here.seq < landStart &&
      after.command !== 21 &&
      (floor ?? 0) >= 0
    ) {
      const turn = Math.atan2(after.y - here.y, after.x - here.x) - Math.atan2(here.y - before.y, here.x - before.x);
      if (Math.cos(turn) < Math.cos(Math.PI / 6)) flaw(`turns at ${here.z} m`);
    }
  });

  const end = places.at(-1)!;
  const circle =
    last.command === 20
      ? circleOf(request.rallyPoints?.length ? end : { x: 0, y: 0 }, 80)
      : last.command === 17
        ? circleOf(end, last.param3)
        : [];
  if (last.command === 20 && ceiling < 100) found.push('RTL is above the ceiling');
  for (const zone of request.fence?.zones ?? []) {
    const owed = Math.min(fenceMargin, room(zone, { x: 0, y: 0 })) - 3.5;
    const least = Math.min(...[...mission.predicted!.track.map(metresOf), ...circle].map((point) => room(zone, point)));
    if (least < owed || least <= 0) found.push(`the track has ${least} m of room`);
    if (places.some((place) => room(zone, place) <= 0)) found.push('a waypoint is outside the fence');
  }

  if (![22, 84].includes(items[0].command)) found.push('it does not begin with a takeoff');
  if (mission.items.length > mission.maxItems) found.push('it is over its budget');
  if (px4 && [21, 85].includes(last.command) && landStart === Infinity) found.push('it has no DO_LAND_START');
  if (px4 && items.some(({ frame, command }) => frame === 10 || command === 18)) found.push('PX4 would refuse an item');
  return found;
}
