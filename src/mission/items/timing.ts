// Gives every command time to run, where and when it was meant to.
//
// ArduPilot runs the commands after a waypoint one by one while it flies to the next, and drops those that are left when
// it gets there. The planner's waypoints are close together, so one with several commands, or with a delay, needs room
// before the next. Where there is no such room, and on PX4, which has no conditions, a wait is turned into a place: the
// commands after it get a waypoint of their own, as far on as the aircraft would have come.
import { CMD, endsFlight, isLoiter, isNavigation } from '../../mavlink/commands.js';
import { loiterRadius, param } from '../../mavlink/parameters.js';
import { delayOf, durationOf, subjectOf } from '../../mavlink/state.js';
import type { Autopilot } from '../../model/mission.js';
import type { Command } from '../../model/request.js';

/** ArduPilot's mission runs at 10 Hz, and takes one turn to start a command and one to see that it is done. */
const COMMAND_SECONDS = 0.2;
/** For the model's error in when a waypoint is accepted: seconds, and a share of any delay. */
const SPARE_SECONDS = 0.6;
const SPARE_SHARE = 0.1;
/** Commands that outlast their leg by no more than this still end near its waypoint. */
const OVERRUN_SECONDS = 3;

/** A place on the route that gets a waypoint, as far as it bears on timing. */
export interface TimedPlacement {
  readonly distance: number;
  /** How far along the route the waypoint must be accepted, because a target's actions are run then. */
  readonly acceptAt?: number;
  readonly commands?: readonly Command[];
}

/** What is known of the aircraft, as far as it bears on timing. */
export interface Pace {
  readonly autopilot: Autopilot;
  readonly airspeed: number;
  /** Downwind, at the highest airspeed of the mission. */
  readonly fastest: number;
  /** How far short of a waypoint it is accepted. */
  readonly early: number;
}

/** How long the leg after a waypoint must last for its commands to run. The first needs no time. */
export function secondsToRun(commands: readonly Command[], { autopilot, airspeed }: Pace): number {
  const last = commands.findLastIndex(isNavigation);
  const waiting = commands.slice(last + 1, -1);
  if (autopilot !== 'ardupilot' || waiting.length === 0) return 0;
  // A loiter is left from its circle, which may be that much nearer to the next waypoint.
  const circle = last >= 0 && isLoiter(commands[last]) ? loiterRadius(commands[last]) / airspeed : 0;
  return waiting.reduce(
    (sum, command) => sum + COMMAND_SECONDS + (1 + SPARE_SHARE) * delayOf(command),
    SPARE_SECONDS + circle,
  );
}

/**
 * Tells of delays, repeats and bursts that are not over by the next target or the end of their line. The last placement
 * is only the end of the route.
 */
export function warnOfOverruns(
  placements: readonly TimedPlacement[],
  { airspeed }: Pace,
  warn: (message: string) => void,
): void {
  placements.slice(0, -2).forEach(({ distance, commands = [] }, i) => {
    const next = placements[i + 1];
    // A repeat that the next waypoint stops was never meant to run out.
    const needed = durationOf(commands.filter((command) => !mustPrecede([command], next)));
    const leg = (next.distance - distance) / airspeed;
    if (needed <= leg + OVERRUN_SECONDS) return;
    warn(
      `A delay or a repeat takes ${+needed.toFixed(1)} s, on a leg of ${leg.toFixed(0)} s. It ends further along the tour, ` +
        'which may not be where the input would have ended it.',
    );
  });
}

/** Whether commands that are put off must still come before a placement's own. */
function mustPrecede(deferred: readonly Command[], { commands = [] }: TimedPlacement): boolean {
  const subjects = new Set(deferred.map(subjectOf));
  return commands.some((command) => endsFlight(command) || (subjectOf(command) && subjects.has(subjectOf(command))));
}

/**
 * The placements, in order, with each wait that cannot be left to the autopilot turned into a placement of its own.
 * None is put beyond `limit`.
 */
export function withWaitsPlaced(
  given: readonly TimedPlacement[],
  limit: number,
  pace: Pace,
  warn: (message: string) => void,
): TimedPlacement[] {
  const placements = [...given];
  for (let i = 0; i < placements.length; i++) {
    const { distance, commands = [] } = placements[i];
    const next = placements[i + 1]?.distance ?? distance;
    const fits =
      pace.autopilot === 'ardupilot' && distance + secondsToRun(commands, pace) * pace.fastest + pace.early <= next;
    const at = commands.findIndex(
      ({ command }) => command === CMD.conditionDistance || (command === CMD.conditionDelay && !fits),
    );
    if (at < 0) continue;

    const deferred = commands.slice(at + 1);
    const wanted =
      commands[at].command === CMD.conditionDelay
        ? distance + delayOf(commands[at]) * pace.airspeed
        : Math.max(distance, next - param(commands[at], 1));
    const blocker = placements.find((other, j) => j > i && other.distance <= wanted && mustPrecede(deferred, other));
    const reached = Math.min(wanted, blocker?.distance ?? limit);
    if (deferred.length > 0 && reached < wanted) {
      warn(
        `A delay of ${delayOf(commands[at])} s is cut to about ${((reached - distance) / pace.airspeed).toFixed(1)} s, as other commands are due by then.`,
      );
    }
    placements[i] = { ...placements[i], commands: commands.slice(0, at) };
    if (deferred.length === 0) continue;
    const before = placements.findIndex((other, j) => j > i && other.distance >= reached);
    placements.splice(before < 0 ? placements.length : before, 0, {
      distance: reached,
      acceptAt: reached,
      commands: deferred,
    });
  }
  return placements;
}

/**
 * With no waypoint to fly to, ArduPilot runs one command and ends the mission. So where the last placement has more,
 * and no landing follows, one more waypoint is added straight ahead. What ends the flight is run there.
 */
export function withRunOut(placements: readonly TimedPlacement[], pace: Pace): TimedPlacement[] {
  const last = placements[placements.length - 1];
  const { commands = [], distance } = last;
  const seconds = secondsToRun(commands, pace);
  if (seconds === 0) return [...placements];
  const ends = commands.slice(-1).filter(endsFlight);
  const beyond = distance + seconds * pace.fastest;
  return [
    ...placements.slice(0, -1),
    { ...last, commands: commands.slice(0, commands.length - ends.length) },
    { distance: beyond, acceptAt: beyond, commands: ends },
  ];
}
