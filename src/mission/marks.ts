import { totalLength } from '../geometry/path.js';
import type { Plan } from '../planner/plan.js';
import type { Command, Height } from '../planner/request.js';
import type { Payload } from './payload.js';
import type { Route } from './route.js';

/** Two marks nearer than this along the path share a waypoint. */
const SAME_PLACE = 0.5;

/** A place on the route that gets a waypoint. */
export interface Mark {
  readonly distance: number;
  /** Whether a line ends here: its waypoint stays on the line, and is accepted as late as can be. */
  readonly endsLine?: boolean;
  /** How far along the route the waypoint must be accepted, because a target's actions are run then. */
  readonly acceptAt?: number;
  /** Where it is a target's own. */
  readonly height?: Height;
  readonly wait?: number;
  /** The visits that begin here. */
  readonly visits?: readonly number[];
  readonly commands?: readonly Command[];
}

function merged(marks: readonly Mark[]): Mark[] {
  const kept: Mark[] = [];
  for (const mark of marks) {
    const last = kept.at(-1);
    if (!last || mark.distance - last.distance >= SAME_PLACE) kept.push(mark);
    else {
      kept[kept.length - 1] = {
        distance: last.distance,
        endsLine: last.endsLine || mark.endsLine,
        acceptAt: last.acceptAt ?? mark.acceptAt,
        height: last.height ?? mark.height,
        wait: (last.wait ?? 0) + (mark.wait ?? 0),
        visits: [...(last.visits ?? []), ...(mark.visits ?? [])],
        commands: [...(last.commands ?? []), ...(mark.commands ?? [])],
      };
    }
  }
  return kept;
}

/** Moves the marks of actions on by the distance at which waypoints are accepted, keeping their order. */
function advanced(marks: readonly Mark[], early: number): Mark[] {
  const limits = marks.map(({ distance }) => distance);
  for (let i = marks.length - 2; i > 0; i--) if (!marks[i].endsLine) limits[i] = limits[i + 1] - SAME_PLACE;
  let last = -Infinity;
  return marks.map((mark, i) => {
    const wanted = Math.max(mark.distance + (mark.acceptAt === undefined ? 0 : early), last + SAME_PLACE);
    last = Math.min(wanted, limits[i]);
    return { ...mark, distance: last };
  });
}

/** The marks that come before all others: the route's ends, the targets, and where a climb or descent changes. */
export function neededMarks(plan: Plan, route: Route, payloads: readonly Payload[], early: number): Mark[] {
  const { path, offset, profile } = route;
  const ofTargets = plan.visits.flatMap(({ distance, endDistance, altitude, altitudeFrame }, i): Mark[] => {
    const { wait, first, last, onward } = payloads[i];
    const height = altitude === undefined ? undefined : { altitude, altitudeFrame };
    const marked = (commands: readonly Command[], timed: boolean): Mark => ({
      distance: offset + distance,
      acceptAt: timed ? offset + distance : undefined,
      height,
      wait,
      visits: [i],
      commands,
    });
    return endDistance === undefined
      ? [marked([...first, ...last, ...onward], first.length + last.length > 0)]
      : [
          marked(first, first.length > 0),
          { distance: offset + endDistance, endsLine: true, commands: [...last, ...onward] },
        ];
  });
  const marks = [{ distance: 0 }, ...ofTargets, { distance: totalLength(path.segments) }];

  let next = 0;
  const corners = profile.filter(({ distance, altitude }, i) => {
    while (next < marks.length - 1 && marks[next].distance < distance) next++;
    const gap = Math.min(marks[next].distance - distance, distance - (marks[next - 1]?.distance ?? 0));
    return gap > path.turnRadius / 2 && [i - 1, i + 1].some((j) => (profile[j]?.altitude ?? altitude) !== altitude);
  });
  const all = [...marks, ...corners.map(({ distance }) => ({ distance }))].sort((a, b) => a.distance - b.distance);
  return advanced(merged(all), early);
}

/** Where one more waypoint lets the aircraft roll out onto each line without swinging through it. */
export function rollOuts(needed: readonly Mark[], turnRadius: number): number[] {
  return needed.slice(1).flatMap(({ distance: end, endsLine }, i) => {
    const distance = needed[i].distance + 1.3 * turnRadius;
    return endsLine && distance < end - turnRadius ? [distance] : [];
  });
}
