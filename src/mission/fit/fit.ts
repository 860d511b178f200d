// An autopilot does not fly through its waypoints: it turns early for each, lags in roll, and swings wide of an arc. So
// the waypoints are treated as unknowns. The model flies them, its track is measured against the route at each station,
// and least squares shifts the waypoints until those errors are small.
//
// The errors are those of several cases at once, each with another wind and aircraft. No waypoints can make all their
// tracks the same, but they can make them meet at the targets and part in between, where it does no harm.
//
// A waypoint affects only the few legs after it, so the problem is solved in a window that slides along the mission,
// as in model-predictive control. That keeps each solve small, and the whole fit linear in the number of waypoints.
import { leastSquares, sumOfSquares } from '../../geometry/least-squares.js';
import type { Pose } from '../../geometry/pose.js';
import { Aircraft, type Vehicle, type Waypoint } from '../../vehicle/aircraft.js';
import { stationsOf, type Aim } from './stations.js';
import { Trial, type Window } from './trial.js';
import { Unknowns } from './unknowns.js';

/** This many waypoints are fitted together; the first few are then settled, and the window moves on. */
const WINDOW = 6;
const SETTLED = 3;
const STEPS = { delta: 0.05, tolerance: 0.3, damping: 0.03 };
const ITERATIONS = { full: 8, hurried: 2 };
/** A window whose sum of squares is above each of these in turn is solved again from another start. */
const POOR = [25, 40, 60];
/** The other starts are scattered over this many turning radii. */
const SCATTER = 0.5;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** At `none` the rest of the waypoints stay on the path. */
export type Effort = keyof typeof ITERATIONS | 'none';

/** The best values for a window's unknowns. It has local minima, and the hard turns are where they are worst. */
function solve(trials: readonly Trial[], unknowns: Unknowns, window: Window, effort: Effort, scatter: number): void {
  const sizes = trials.map((trial) => trial.sizeIn(window));
  let last: number[] = new Array(sizes.reduce((sum, size) => sum + size, unknowns.priceCount)).fill(NaN).fill(0);
  const residualsAt = (x: readonly number[], nudged?: number): number[] => {
    const residuals = last.slice();
    unknowns.place(x);
    unknowns.price(x, residuals);
    const knot = nudged === undefined ? undefined : unknowns.knotOf(nudged);
    for (let i = 0, at = unknowns.priceCount; i < trials.length; at += sizes[i++]) {
      trials[i].fly(window, residuals, at, knot);
    }
    if (nudged === undefined) last = residuals;
    return residuals;
  };
  const steps = { ...STEPS, iterations: effort === 'full' ? ITERATIONS.full : ITERATIONS.hurried };
  let best = leastSquares(residualsAt, unknowns.values, steps);
  let cost = sumOfSquares(residualsAt(best));
  for (let again = 0; effort === 'full' && cost > POOR[again]; again++) {
    // First from the path itself. Multiples of the golden ratio then scatter evenly, and the same in every run.
    const offsetOf = (i: number): number => (((i * i + 7 * again) * GOLDEN_RATIO) % 1) - 0.5;
    const start = best.map((value, i) => (again % 2) * value + Math.min(1, again) * scatter * offsetOf(i));
    const other = leastSquares(residualsAt, start, steps);
    const otherCost = sumOfSquares(residualsAt(other));
    if (otherCost < cost) [best, cost] = [other, otherCost];
  }
  unknowns.keep(best);
}

/**
 * The waypoints, shifted so that in each of the cases the aircraft flies along the path and over its targets.
 * `effortAt` is asked with the share that is done.
 */
export function fitWaypoints(
  cases: readonly Vehicle[],
  start: Pose,
  drafts: readonly Waypoint[],
  aim: Aim,
  effortAt: (share: number) => Effort,
): readonly Waypoint[] {
  const { knots, first, path } = aim;
  // Acceptance radii are worth the time that they take only where the cases lie far apart.
  const unknowns = new Unknowns(aim, drafts, cases.length > 2);
  const course = { ...aim, stations: stationsOf(aim), waypoints: unknowns.waypoints };
  const trials = cases.map((vehicle) => new Trial(Aircraft.at(vehicle, start), course, Math.sqrt(1 / cases.length)));
  let toStation = 0;

  for (let from = 0; from < knots.length; from += SETTLED) {
    const effort = effortAt(from / knots.length);
    if (effort === 'none') break;
    const to = Math.min(knots.length, from + WINDOW);
    // The window ends when its last waypoint is accepted, which is early. Stations beyond that are the next one's.
    const reach = knots[to - 1].distance - 1.1 * (drafts[first + to - 1].lead || cases[0].waypointRadius);
    while (toStation < course.stations.length && course.stations[toStation].distance <= reach) toStation++;
    const window = { from, to, toStation };
    unknowns.open(window);
    solve(trials, unknowns, window, effort, SCATTER * path.turnRadius);
    for (const trial of trials) trial.settle(window, Math.min(to, from + SETTLED));
  }
  return unknowns.waypoints;
}
