import geodesic from 'geographiclib-geodesic';
import { TURN } from '../geometry/path.js';
import { wrapAngle, type Point } from '../geometry/pose.js';
import { posesAt } from '../geometry/sampling.js';
import type { Flight, Mission } from '../mission/mission.js';
import type { Plan, Visit } from '../planner/plan.js';
import type { Position, Target, Zone } from '../planner/request.js';

export interface Subject {
  readonly plan: Plan;
  readonly mission?: Mission;
  /** What the aircraft really did, from `review`. */
  readonly flown?: Flight;
}

export interface SceneTarget extends Point {
  readonly target: Target;
  /** Counts the input's targets from 1. */
  readonly number: number;
  /** Absent where the target was left out as unreachable. */
  readonly visit?: Visit;
  /** A line's other end. The target itself stands at the end that is flown first. */
  readonly end?: Point;
  /** The heading from the target to the outside of the turn there, where a label is clear of the path. */
  readonly outside: number;
}

export const TRACKS = ['plain', 'predicted', 'flown'] as const;
export type TrackName = (typeof TRACKS)[number];

/** All that is drawn beside the path, in the plan's local plane. */
export interface Scene {
  /** In the order flown, and then those left out. */
  readonly targets: readonly SceneTarget[];
  readonly zones: readonly Zone<Point>[];
  readonly home?: Point;
  readonly tracks: Readonly<Record<TrackName, readonly Point[]>>;
  readonly toLocal: (position: Position) => Point;
}

function secondEnd(target: Target): Position | undefined {
  if ('lat' in target) {
    return target.lat2 === undefined || target.lon2 === undefined ? undefined : { lat: target.lat2, lon: target.lon2 };
  }
  return target.x2 === undefined || target.y2 === undefined ? undefined : { x: target.x2, y: target.y2 };
}

function outsides(plan: Plan): number[] {
  const nearby = (offset: number): number[] => plan.visits.map(({ distance }) => distance + offset);
  const before = posesAt(plan, nearby(-plan.turnRadius / 2));
  const after = posesAt(plan, nearby(plan.turnRadius / 2));
  return plan.visits.map(({ heading }, i) => {
    const turn = wrapAngle(after[i].heading - before[i].heading) > 0 ? TURN.left : TURN.right;
    return heading - (turn * Math.PI) / 2;
  });
}

export function sceneOf({ plan, mission, flown }: Subject): Scene {
  const origin = plan.origin ?? mission?.home;
  const toLocal = (position: Position): Point => {
    if (!('lat' in position)) return { x: position.x, y: position.y };
    if (!origin) throw new TypeError('A plan with latitudes and longitudes must have an origin.');
    const { s12 = 0, azi1 = 0 } = geodesic.Geodesic.WGS84.Inverse(origin.lat, origin.lon, position.lat, position.lon);
    return { x: s12 * Math.sin((azi1 * Math.PI) / 180), y: s12 * Math.cos((azi1 * Math.PI) / 180) };
  };

  const place = (index: number, outside: number, visit?: Visit): SceneTarget => {
    const target = plan.request.targets[index];
    const second = secondEnd(target);
    const first = toLocal(target);
    const at = second && visit ? { x: visit.x, y: visit.y } : first;
    let end = second && toLocal(second);
    if (end && Math.hypot(end.x - at.x, end.y - at.y) < Math.hypot(first.x - at.x, first.y - at.y)) end = first;
    return { ...at, target, number: index + 1, visit, end, outside };
  };
  const sides = outsides(plan);
  const track = (flight?: Flight): Point[] => flight?.track.map(toLocal) ?? [];

  return {
    targets: [
      ...plan.visits.map((visit, i) => place(visit.index, sides[i], visit)),
      ...(plan.skipped ?? []).map((index) => place(index, Math.PI / 2)),
    ],
    zones: (plan.request.fence?.zones ?? []).map((zone) =>
      'polygon' in zone ? { ...zone, polygon: zone.polygon.map(toLocal) } : { ...zone, center: toLocal(zone.center) },
    ),
    home: mission?.home && toLocal(mission.home),
    tracks: { plain: track(mission?.plain), predicted: track(mission?.predicted), flown: track(flown) },
    toLocal,
  };
}
