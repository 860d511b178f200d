// Picks the parts of a logged flight that the model can be held against: turns from one plain waypoint's leg to the
// next's. The straights between them are left out, as any aircraft flies those alike.
import { distance, headingTo, mod2pi, TAU } from '../geometry/pose.js';
import { param } from '../mavlink/parameters.js';
import type { Vehicle } from '../vehicle/aircraft.js';
import { waypointsOf } from '../vehicle/flight.js';

import { velocitiesOf, type Stretch } from './estimate.js';
import type { FlownLeg } from './legs.js';
import { wasPassed } from './passes.js';
import type { Timeline } from './timeline.js';

/** A turn is followed from this many seconds before the autopilot goes on to the next waypoint, to this many after. */
const [BEFORE, AFTER] = [5, 25];
/** The seconds that an aircraft takes to find its leg and its speed, after anything but a waypoint. */
const SETTLING = 8;
/** More seconds of turns than this add little, while the wind changes. */
const LONGEST = 600;
/** The wind shows only in flight on many courses: in so many of twelve sectors. */
const [SECTORS, FEWEST_SECTORS] = [12, 6];
const FEWEST_TURNS = 3;
/** The model flies a leg to its end. A waypoint further off than this is more likely a damaged record. */
const LONGEST_LEG = 100_000;

/** Legs that follow each other, with the times to follow them between. */
export interface Run {
  readonly legs: FlownLeg[];
  readonly from: number;
  until: number;
}

/** The model has neither PX4's hold at a waypoint, which is parameter 1, nor ArduPlane's flight past it, which is 3. */
const isPlain = ({ command }: FlownLeg): boolean => param(command, 1) === 0 && param(command, 3) === 0;

/** Of legs that were flown under the same conditions. */
export function runsOf(legs: readonly FlownLeg[], timeline: Timeline): Run[] {
  const runs: Run[] = [];
  let [steadyFrom, seconds] = [0, 0];
  for (const [i, leg] of legs.entries()) {
    const before = legs[i - 1];
    if (before?.until !== leg.from || !isPlain(before) || !isPlain(leg) || !wasPassed(before, leg, timeline)) {
      steadyFrom = leg.from + SETTLING;
      continue;
    }
    const [from, until] = [Math.max(before.from, leg.from - BEFORE), Math.min(leg.until, leg.from + AFTER)];
    const length = distance(timeline.at(leg.from), timeline.plane.toLocal(leg.position));
    if (from < steadyFrom || length > LONGEST_LEG || !timeline.isUnbroken(from, until)) continue;
    const run = runs.at(-1);
    if (run?.legs.at(-1) === before && run.until >= from) {
      seconds += until - run.until;
      run.legs.push(leg);
      run.until = until;
    } else if (leg.from - from >= 1 && until > leg.from) {
      seconds += until - from;
      runs.push({ legs: [before, leg], from, until });
    }
    if (seconds > LONGEST) break;
  }
  return runs;
}

/** The model starts where the aircraft was, on the course that it had. */
export function stretchOf(run: Run, timeline: Timeline, vehicle: Vehicle): Stretch {
  const track = timeline.between(run.from, run.until);
  const heading = headingTo(
    timeline.at(run.from - 0.5),
    track.find(({ seconds }) => seconds >= run.from + 0.5) ?? track[0],
  );
  const commands = run.legs.map(({ command }) => command);
  return {
    start: { ...track[0], heading },
    waypoints: waypointsOf(commands, timeline.plane, vehicle, timeline.home),
    track,
  };
}

/** Why some runs show too little of an aircraft to measure it, if they do. */
export function shortfallOf(runs: readonly Run[], timeline: Timeline): string | undefined {
  const turns = runs.reduce((sum, { legs }) => sum + legs.length - 1, 0);
  if (turns < FEWEST_TURNS) {
    return (
      `it takes ${FEWEST_TURNS} turns from one waypoint to the next, in one flight and with the same speed and ` +
      `parameters, and the log shows ${turns}`
    );
  }
  const velocities = runs.flatMap(({ from, until }) => velocitiesOf(timeline.between(from, until)));
  const sectors = new Set(velocities.map(({ x, y }) => Math.floor((SECTORS * mod2pi(Math.atan2(y, x))) / TAU)));
  return sectors.size < FEWEST_SECTORS
    ? 'the courses flown span less than half the compass, which does not tell the airspeed from the wind'
    : undefined;
}
