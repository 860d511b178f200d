import simplify from 'simplify-js';
import type { LocalPlane } from '../earth/local-plane.js';
import { TURN } from '../geometry/path.js';
import { distance, headingTo, wrapAngle, type Point } from '../geometry/pose.js';
import { posesAt } from '../geometry/sampling.js';
import { factsOf } from '../mavlink/commands.js';
import type { CheckedMission, CheckedPoint } from '../model/checked-mission.js';
import type { Finding } from '../model/finding.js';
import type { Flight, Mission, MissionItem } from '../model/mission.js';
import type { Plan, Visit } from '../model/plan.js';
import { secondEnd } from '../model/positions.js';
import { Projection, projectionOf } from '../model/projection.js';
import type { Height, LatLon, Target } from '../model/request.js';
import { labelled } from './check-words.js';
import type { PenName } from './pens.js';
import { traceOfPath, traceOfTrack, type Trace } from './trace.js';

/** A plan, a checked mission, or both. */
export type Subject = {
  /** The plan's. */
  readonly mission?: Mission;
  /** What the aircraft really did, from `review`. */
  readonly flown?: Flight;
} & (
  | { readonly plan: Plan; readonly check?: CheckedMission }
  | { readonly plan?: undefined; readonly check: CheckedMission }
);

export type PlanSubject = Subject & { readonly plan: Plan };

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

export interface DrawnFinding extends Point, Omit<Finding, 'position'> {
  readonly label: string;
}

/** All that is drawn, in one local plane: the plan's, where there is one. */
export interface Drawing {
  readonly trace: Trace;
  /** In the order flown, and then those left out. */
  readonly targets: readonly DrawnTarget[];
  readonly shapes: readonly Shape[];
  /** The mission items that the aircraft flies to. */
  readonly items: readonly DrawnItem[];
  /** Those that have a place, errors first. */
  readonly findings: readonly DrawnFinding[];
  readonly rallyPoints: readonly (Point & Height)[];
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

function targetsOf(plan: Plan, toLocal: Projection['point']): DrawnTarget[] {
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
  return [
    ...plan.visits.map((visit, i) => place(visit.index, sides[i], visit)),
    ...(plan.skipped ?? []).map((index) => place(index, Math.PI / 2)),
  ];
}

/** Each unbroken stretch of a track that lies beyond the fence. */
function breachesOf(track: readonly CheckedPoint[]): CheckedPoint[][] {
  const stretches: CheckedPoint[][] = [];
  track.forEach((point, i) => {
    if (!point.beyondFence) return;
    if (track[i - 1]?.beyondFence) stretches[stretches.length - 1].push(point);
    else stretches.push([track[i - 1] ?? point, point]);
  });
  return stretches;
}

export function drawingOf(subject: Subject): Drawing {
  const { plan, mission, flown, check } = subject;
  const projection = plan
    ? projectionOf({ plan, mission })
    : new Projection(check.home ?? check.track.at(0) ?? { lat: 0, lon: 0 });
  const toLocal = projection.point;
  const targets = plan ? targetsOf(plan, toLocal) : [];

  const listed = check ?? mission;
  const items = (listed?.items ?? []).slice(listed?.autopilot === 'ardupilot' ? 1 : 0).flatMap((item) => {
    const name = factsOf(item)?.label;
    return name && (item.x || item.y) ? [{ ...toLocal({ lat: item.x / 1e7, lon: item.y / 1e7 }), item, name }] : [];
  });

  const zones = (check?.zones ?? plan?.request.fence?.zones ?? []).map((zone): Shape => {
    const pen = zone.inclusion ? 'inclusion' : 'exclusion';
    return 'polygon' in zone
      ? { pen, points: zone.polygon.map(toLocal), closed: true }
      : { pen, center: toLocal(zone.center), radius: zone.radius };
  });
  const areas = targets.flatMap((at): Shape[] => {
    if (at.end) return [{ pen: 'line', points: [at, at.end] }];
    return at.target.radius ? [{ pen: 'disc', center: at, radius: at.target.radius }] : [];
  });
  const track = (pen: PenName, points: readonly LatLon[] = []): Shape[] =>
    points.length > 0 ? [{ pen, points: simplify(points.map(toLocal), TRACK_TOLERANCE) }] : [];
  const circles = (check?.circles ?? []).map(({ center, radius }): Shape => ({
    pen: 'loiter',
    center: toLocal(center),
    radius,
  }));

  return {
    trace: plan ? traceOfPath(plan) : traceOfTrack(check, projection),
    targets,
    items,
    findings: labelled(check?.findings ?? mission?.findings ?? []).flatMap(({ position, ...finding }) =>
      position ? [{ ...toLocal(position), ...finding }] : [],
    ),
    rallyPoints: (check?.rallyPoints ?? plan?.request.rallyPoints ?? []).map((point) => ({
      ...point,
      ...toLocal(point),
    })),
    plane: projection.isOnEarth ? projection.plane : undefined,
    home: listed?.home && toLocal(listed.home),
    shapes: [
      ...zones,
      ...areas,
      ...(items.length > 0 ? [{ pen: 'route' as const, points: items }] : []),
      ...track('plain', mission?.plain?.track),
      ...circles,
      ...track(plan ? 'predicted' : 'track', (check ?? mission?.predicted)?.track),
      ...breachesOf(check?.track ?? []).flatMap((stretch) => track('breach', stretch)),
      ...track('flown', flown?.track),
    ],
  };
}
