// Where along the route a mission cannot do without a waypoint, and which commands follow each.
import { totalLength } from '../../geometry/path.js';
import type { Plan, Route } from '../../model/plan.js';
import type { Command, Height } from '../../model/request.js';
import type { Payload } from './payload.js';

/** Two placements nearer than this along the path share a waypoint. */
const SAME_PLACE = 0.5;

/** A place on the route that gets a waypoint. */
export interface Placement {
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

function merged(placements: readonly Placement[]): Placement[] {
  const kept: Placement[] = [];
  for (const placement of placements) {
    const last = kept.at(-1);
    if (!last || placement.distance - last.distance >= SAME_PLACE) kept.push(placement);
    else {
      kept[kept.length - 1] = {
        distance: last.distance,
        endsLine: last.endsLine || placement.endsLine,
        acceptAt: last.acceptAt ?? placement.acceptAt,
        height: last.height ?? placement.height,
        wait: (last.wait ?? 0) + (placement.wait ?? 0),
        visits: [...(last.visits ?? []), ...(placement.visits ?? [])],
        commands: [...(last.commands ?? []), ...(placement.commands ?? [])],
      };
    }
  }
  return kept;
}

/**
 * A command runs when the waypoint before it is accepted, which is `early` metres short of it. So a waypoint with actions
 * moves on by that much, though never past the next.
 */
function advanced(placements: readonly Placement[], early: number): Placement[] {
  const limits = placements.map(({ distance }) => distance);
  for (let i = placements.length - 2; i > 0; i--) if (!placements[i].endsLine) limits[i] = limits[i + 1] - SAME_PLACE;
  let last = -Infinity;
  return placements.map((placement, i) => {
    const wanted = Math.max(placement.distance + (placement.acceptAt === undefined ? 0 : early), last + SAME_PLACE);
    last = Math.min(wanted, limits[i]);
    return { ...placement, distance: last };
  });
}

/** The placements that come before all others: the route's ends, the targets, and where a climb or descent changes. */
export function neededPlacements(plan: Plan, route: Route, payloads: readonly Payload[], early: number): Placement[] {
  const { path, offset, profile } = route;
  const ofTargets = plan.visits.flatMap(({ distance, endDistance, altitude, altitudeFrame }, i): Placement[] => {
    const { wait, first, last, onward } = payloads[i];
    const height = altitude === undefined ? undefined : { altitude, altitudeFrame };
    const placed = (commands: readonly Command[], timed: boolean): Placement => ({
      distance: offset + distance,
      acceptAt: timed ? offset + distance : undefined,
      height,
      wait,
      visits: [i],
      commands,
    });
    return endDistance === undefined
      ? [placed([...first, ...last, ...onward], first.length + last.length > 0)]
      : [
          placed(first, first.length > 0),
          { distance: offset + endDistance, endsLine: true, commands: [...last, ...onward] },
        ];
  });
  const placements = [{ distance: 0 }, ...ofTargets, { distance: totalLength(path.segments) }];

  let next = 0;
  const corners = profile.filter(({ distance, altitude }, i) => {
    while (next < placements.length - 1 && placements[next].distance < distance) next++;
    const gap = Math.min(placements[next].distance - distance, distance - (placements[next - 1]?.distance ?? 0));
    return gap > path.turnRadius / 2 && [i - 1, i + 1].some((j) => (profile[j]?.altitude ?? altitude) !== altitude);
  });
  const all = [...placements, ...corners.map(({ distance }) => ({ distance }))].sort((a, b) => a.distance - b.distance);
  return advanced(merged(all), early);
}

/** Where one more waypoint lets the aircraft roll out onto each line without swinging through it. */
export function rollOuts(needed: readonly Placement[], turnRadius: number): number[] {
  return needed.slice(1).flatMap(({ distance: end, endsLine }, i) => {
    const distance = needed[i].distance + 1.3 * turnRadius;
    return endsLine && distance < end - turnRadius ? [distance] : [];
  });
}
