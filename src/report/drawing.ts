import simplify from 'simplify-js';
import type { LocalPlane } from '../earth/local-plane.js';
import { TURN } from '../geometry/path.js';
import { distance, headingTo, wrapAngle, type Point } from '../geometry/pose.js';
import { posesAt } from '../geometry/sampling.js';
import { factsOf } from '../mavlink/commands.js';
import type { Flight, Mission, MissionItem } from '../model/mission.js';
import type { Plan, Visit } from '../model/plan.js';
import { secondEnd } from '../model/positions.js';
import { projectionOf } from '../model/projection.js';
import type { Target } from '../model/request.js';
import type { PenName } from './pens.js';

export interface Subject {
  readonly plan: Plan;
  readonly mission?: Mission;
  /** What the aircraft really did, from `review`. */
  readonly flown?: Flight;
}

export interface DrawnTarget extends Point {
  readonly target: Target;
  /** Counts the input's targets from 0, as messages and settings do. */
  readonly index: number;
  /** Absent where the target was left out as unreachable. */
  readonly visit?: Visit;
  /** A line's other end. The target itself stands at the end that is flown first. */
  readonly end?: Point;
  /** The heading from the target to its label: to the outside of the turn, or along a line, so that it is no neighbour's. */
  readonly side: number;
}

export type Shape<P = Point> = { readonly pen: PenName } & (
  { readonly points: readonly P[]; readonly closed?: boolean } | { readonly center: P; readonly radius: number }
);

export interface DrawnItem extends Point {
  readonly item: MissionItem;
  readonly name: string;
}

/** All that is drawn beside the path, in the plan's local plane. */
export interface Drawing {
  /** In the order flown, and then those left out. */
  readonly targets: readonly DrawnTarget[];
  readonly shapes: readonly Shape[];
  /** The mission items that the aircraft flies to. */
  readonly items: readonly DrawnItem[];
  readonly home?: Point;
  /** Absent where the plan lies nowhere on Earth. */
  readonly plane?: LocalPlane;
}

/** How far a drawn track may be from the true one. */
const TRACK_TOLERANCE = 0.05;

/** At each visit, the heading towards the outside of the turn. */
function outsides(plan: Plan): number[] {
  const nearby = (offset: number): number[] => plan.visits.map((visit) => visit.distance + offset);
  const before = posesAt(plan, nearby(-plan.turnRadius / 2));
  const after = posesAt(plan, nearby(plan.turnRadius / 2));
  return plan.visits.map(({ heading }, i) => {
    const turn = wrapAngle(after[i].heading - before[i].heading) > 0 ? TURN.left : TURN.right;
    return heading - (turn * Math.PI) / 2;
  });
}

export function drawingOf({ plan, mission, flown }: Subject): Drawing {
  const projection = projectionOf({ plan, mission });
  const toLocal = projection.point;

  const place = (index: number, side: number, visit?: Visit): DrawnTarget => {
    const target = plan.request.targets[index];
    const second = secondEnd(target);
    const first = toLocal(target);
    const at = second && visit ? { x: visit.x, y: visit.y } : first;
    let end = second && toLocal(second);
    if (end && distance(at, end) < distance(at, first)) end = first;
    return { ...at, target, index, visit, end, side: end ? headingTo(at, end) : side };
  };
  const sides = outsides(plan);
  const targets = [
    ...plan.visits.map((visit, i) => place(visit.index, sides[i], visit)),
    ...(plan.skipped ?? []).map((index) => place(index, Math.PI / 2)),
  ];

  const items = (mission?.items ?? []).slice(mission?.autopilot === 'ardupilot' ? 1 : 0).flatMap((item) => {
    const name = factsOf(item)?.label;
    return name && (item.x || item.y) ? [{ ...toLocal({ lat: item.x / 1e7, lon: item.y / 1e7 }), item, name }] : [];
  });

  const zones = (plan.request.fence?.zones ?? []).map((zone): Shape => {
    const pen = zone.inclusion ? 'inclusion' : 'exclusion';
    return 'polygon' in zone
      ? { pen, points: zone.polygon.map(toLocal), closed: true }
      : { pen, center: toLocal(zone.center), radius: zone.radius };
  });
  const areas = targets.flatMap((at): Shape[] => {
    if (at.end) return [{ pen: 'line', points: [at, at.end] }];
    return at.target.radius ? [{ pen: 'disc', center: at, radius: at.target.radius }] : [];
  });
  const track = (pen: PenName, flight?: Flight): Shape[] =>
    flight?.track.length ? [{ pen, points: simplify(flight.track.map(toLocal), TRACK_TOLERANCE) }] : [];

  return {
    targets,
    items,
    plane: projection.isOnEarth ? projection.plane : undefined,
    home: mission?.home && toLocal(mission.home),
    shapes: [
      ...zones,
      ...areas,
      ...(items.length > 0 ? [{ pen: 'route' as const, points: items }] : []),
      ...track('plain', mission?.plain),
      ...track('predicted', mission?.predicted),
      ...track('flown', flown),
    ],
  };
}

/** The distances along the path of its two ends, and of where it meets and leaves each target. */
export function stopsOf({ visits, length }: Plan): number[] {
  const met = visits.flatMap((visit) => [visit.distance, visit.endDistance ?? []].flat());
  return [0, ...met, length];
}
