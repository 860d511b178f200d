import { convertAltitude } from '../../earth/altitude.js';
import type { ProfilePoint } from '../../earth/profile.js';
import { nameTarget } from '../../model/naming.js';
import type { Plan } from '../../model/plan.js';
import { isGeographic, secondEnd } from '../../model/positions.js';
import type { AltitudeFrame, Height, Position } from '../../model/request.js';
import { apart, indexAt } from './pieces.js';
import { within, type Walk } from './walk.js';

type Place = Position & Height;

/** A height of the request in another frame. NaN, which fails every check, where it cannot be converted. */
function inFrame({ request: { home } }: Plan, place: Place, frame: AltitudeFrame): number {
  const facts = { homeAltitude: home?.altitude, position: isGeographic(place) ? place : home };
  return convertAltitude(place.altitude ?? NaN, place.altitudeFrame ?? 'home', frame, facts) ?? NaN;
}

/** Whether the profile has a corner at that distance with the place's height. Two frames can share a distance. */
function reaches({ plan, tolerance }: Walk, profile: readonly ProfilePoint[], distance: number, place: Place): boolean {
  if (place.altitude === undefined) return true;
  for (let i = indexAt(profile, distance + tolerance); i >= 0 && profile[i].distance >= distance - tolerance; i--) {
    if (within(profile[i].altitude - inFrame(plan, place, profile[i].altitudeFrame), tolerance)) return true;
  }
  return false;
}

export function* checkSlopes({ plan, tolerance }: Walk, profile: readonly ProfilePoint[]): Generator<string> {
  const { climbAngle = 90, descentAngle = 90, levelOff = 0 } = plan.heightLimits ?? {};
  const lineEnds = new Set(plan.visits.map(({ endDistance }) => endDistance));
  for (let i = 1; i < profile.length; i++) {
    const [from, to] = [profile[i - 1], profile[i]];
    const [run, rise] = [to.distance - from.distance, to.altitude - from.altitude];
    if (!(run >= -tolerance)) yield `the profile runs backwards at ${from.distance} m`;
    if (from.altitudeFrame !== to.altitudeFrame) continue;
    const angle = (Math.atan2(Math.abs(rise) - tolerance, run + tolerance) * 180) / Math.PI;
    const limit = rise > 0 ? climbAngle : descentAngle;
    if (!(angle <= limit)) yield `the slope after ${from.distance} m is ${angle}°, over the limit of ${limit}°`;

    const owed = lineEnds.has(to.distance) ? 0 : Math.min(levelOff, Math.abs(rise) / Math.tan((limit * Math.PI) / 180));
    const level = profile[i + 1]?.altitude === to.altitude ? profile[i + 1].distance - to.distance : 0;
    if (!(level >= owed - tolerance)) yield `the path is level for ${level} m after ${to.distance} m, not ${owed} m`;
  }
}

/** The way from the start and the way to the end are exempt: they may begin on the runway. */
function* checkBand({ plan, tolerance }: Walk, profile: readonly ProfilePoint[]): Generator<string> {
  const { ceiling = Infinity, floor = -Infinity } = plan.heightLimits ?? {};
  const { visits, request } = plan;
  if (ceiling === Infinity && floor === -Infinity) return;
  const withHeight = visits.filter(({ index }) => request.targets[index].altitude !== undefined);
  const from = withHeight[0]?.distance ?? Infinity;
  const to = withHeight.at(-1)?.endDistance ?? withHeight.at(-1)?.distance ?? 0;
  for (const corner of profile.filter(({ distance }) => distance >= from && distance <= to)) {
    const aboveHome = inFrame(plan, { x: 0, y: 0, ...corner }, 'home');
    if (!(aboveHome <= ceiling + tolerance && aboveHome >= floor - tolerance)) {
      yield `at ${corner.distance} m the path is ${aboveHome} m above home, beyond the ceiling or floor`;
    }
  }
}

export function* checkHeights(walk: Walk): Generator<string> {
  const { plan, projection, tolerance } = walk;
  const { request, profile = [] } = plan;
  if (profile.length === 0) {
    if (plan.visits.some(({ index }) => request.targets[index].altitude !== undefined)) yield 'the profile is missing';
    return;
  }
  for (const visit of plan.visits) {
    const target = request.targets[visit.index];
    if (target.altitude === undefined) continue;
    const second = secondEnd(target);
    const ends = [target, target.altitude2 === undefined ? target : { ...target, altitude: target.altitude2 }];
    if (second && apart(visit, projection.point(second)) < apart(visit, projection.point(target))) ends.reverse();
    const met =
      within((visit.altitude ?? NaN) - inFrame(plan, ends[0], visit.altitudeFrame ?? 'home'), tolerance) &&
      reaches(walk, profile, visit.distance, ends[0]) &&
      reaches(walk, profile, visit.endDistance ?? visit.distance, ends[1]);
    if (!met) yield `${nameTarget(request, visit.index)} is not met at its height`;
  }
  if (request.start && !reaches(walk, profile, 0, request.start)) yield "the path does not begin at the start's height";
  const last = plan.closed ? { x: 0, y: 0, ...profile[0] } : request.end;
  if (last && !reaches(walk, profile, plan.length, last)) yield 'the path does not end at the height that it should';
  yield* checkSlopes(walk, profile);
  yield* checkBand(walk, profile);
}
