// Where along the route a mission cannot do without a waypoint, and which commands follow each.
import { totalLength } from '../../geometry/path.js';
import { endsFlight } from '../../mavlink/commands.js';
import { storable } from '../../mavlink/translate.js';
import type { Plan, Route } from '../../model/plan.js';
import type { Command, Height } from '../../model/request.js';
import type { Payload } from './payload.js';
import { secondsToRun, warnOfOverruns, withRunOut, withWaitsPlaced, type Pace, type TimedPlacement } from './timing.js';

/** Two placements nearer than this along the path share a waypoint. */
const SAME_PLACE = 0.5;

/** A place on the route that gets a waypoint. */
export interface Placement extends TimedPlacement {
  /** Whether a line ends here: its waypoint stays on the line, and is accepted as late as can be. */
  readonly endsLine?: boolean;
  /** Where it is a target's own. */
  readonly height?: Height;
  readonly wait?: number;
  /** The visits that begin here. */
  readonly visits?: readonly number[];
  /** How long its commands take, and how far along the route the next waypoint must therefore lie at least. */
  readonly seconds?: number;
  readonly clearTo?: number;
}

/** All that the placements are made from, beside the plan and its route. */
export interface Schedule {
  readonly payloads: readonly Payload[];
  /** The commands to run at the start of the route. */
  readonly starting: readonly Command[];
  /** Where the mission ends with no landing to fly to: the commands to run at the end of the route. */
  readonly closing?: readonly Command[];
  readonly pace: Pace;
  readonly warn: (message: string) => void;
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
 * A command runs when the waypoint before it is accepted, which is early. So a waypoint with actions moves on by that
 * much, and so does one that would cut short the commands before it. None passes the end of a line, or `limit`.
 */
function advanced(placements: readonly Placement[], limit: number, pace: Pace): Placement[] {
  const limits = placements.map(({ distance, endsLine }, i) => (endsLine || i === 0 ? distance : limit));
  for (let i = placements.length - 2; i > 0; i--) if (!placements[i].endsLine) limits[i] = limits[i + 1] - SAME_PLACE;
  let least = -Infinity;
  return placements.map((placement, i) => {
    const wanted = Math.max(placement.distance + (placement.acceptAt === undefined ? 0 : pace.early), least);
    const distance = Math.min(wanted, limits[i]);
    const seconds = secondsToRun(placement.commands ?? [], pace);
    // The end of a line is accepted late, and the waypoint after it early.
    const clearTo = seconds > 0 ? distance + seconds * pace.fastest + (placement.endsLine ? pace.early : 0) : distance;
    least = Math.max(distance + SAME_PLACE, clearTo);
    return { ...placement, distance, seconds, clearTo };
  });
}

/** The placements that come before all others: the route's ends, the targets, and where a climb or descent changes. */
export function neededPlacements(plan: Plan, route: Route, schedule: Schedule): Placement[] {
  const { payloads, starting, closing, pace, warn } = schedule;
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
  const length = totalLength(path.segments);
  const end = { distance: length, commands: closing, acceptAt: closing?.some(endsFlight) ? length : undefined };
  // With no landing to line up for, the last waypoints may lie straight ahead of the route's end.
  const limit = closing ? Infinity : length;
  const given = merged([{ distance: 0, commands: starting }, ...ofTargets, end]);
  warnOfOverruns(given, pace, warn);
  const timed = withWaitsPlaced(given, limit, pace, warn);
  const stored = merged(timed).map((at) => ({ ...at, commands: storable(at.commands ?? [], pace, warn) }));
  const placements = closing ? withRunOut(stored, pace) : stored;

  let next = 0;
  const corners = profile.filter(({ distance, altitude }, i) => {
    while (next < placements.length - 1 && placements[next].distance < distance) next++;
    const gap = Math.min(placements[next].distance - distance, distance - (placements[next - 1]?.distance ?? 0));
    return gap > path.turnRadius / 2 && [i - 1, i + 1].some((j) => (profile[j]?.altitude ?? altitude) !== altitude);
  });
  const all = [...placements, ...corners.map(({ distance }) => ({ distance }))].sort((a, b) => a.distance - b.distance);
  return advanced(merged(all), limit, pace);
}

/** Where one more waypoint lets the aircraft roll out onto each line without swinging through it. */
export function rollOuts(needed: readonly Placement[], turnRadius: number): number[] {
  return needed.slice(1).flatMap(({ distance: end, endsLine }, i) => {
    const distance = needed[i].distance + 1.3 * turnRadius;
    return endsLine && distance < end - turnRadius ? [distance] : [];
  });
}

/** Spare waypoints, less those that would cut commands short. Where any is taken out, one is put just after the commands. */
export function clearOfCommands(spare: readonly number[], needed: readonly Placement[], gap: number): number[] {
  let kept = [...spare];
  needed.forEach(({ distance: from, clearTo = from }, i) => {
    if (clearTo === from) return;
    const count = kept.length;
    kept = kept.filter((distance) => distance <= from || distance >= clearTo);
    const isApart = (distance: number): boolean => distance < clearTo || distance > clearTo + gap;
    const hasRoom = clearTo + gap < (needed[i + 1]?.distance ?? 0) && kept.every(isApart);
    if (kept.length < count && hasRoom) kept.push(clearTo);
  });
  return kept;
}
