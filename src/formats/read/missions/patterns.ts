// Notices where the order of a mission's waypoints is the point of it, so that the shortest tour would spoil it.
import { CMD, isLanding } from '../../../mavlink/commands.js';
import { aboveHome } from '../../../model/positions.js';
import type { Home, LatLon, Target } from '../../../model/request.js';
import { isLine } from '../contents.js';
import type { Source } from '../text/source.js';
import { isSweepAndBack, legBetween, turnBetween, type Leg } from './legs.js';
import type { Phases } from './phases.js';

type Point = Target & LatLon;

/** This many turns back, one after another, make a lawnmower; or two, if they take in a third of the points. */
const SURE_TURNS = 4;
/** A sweep is at least this many times as long as its lead-in or its overshoot. */
const LEAD_IN_RATIO = 3;
/** Waypoints in one square of this many degrees, about 100 m, or in two that touch, are at much the same place. */
const SAME_PLACE = 0.001;

const legsOf = (points: readonly Point[]): Leg[] => points.slice(1).map((point, i) => legBetween(points[i], point));

/** Without the points that are flown straight through, where one of the legs is over `ratio` times the other. */
function cornersOf(points: readonly Point[], ratio: number): Point[] {
  const legs = legsOf(points);
  return points.filter((_, i) => {
    const [a, b] = [legs[i - 1], legs[i]];
    return !(a && b && turnBetween(a, b) < 0.02 && Math.max(a.length, b.length) > ratio * Math.min(a.length, b.length));
  });
}

/** The first point of a lawnmower pattern. */
function lawnmowerIn(points: readonly Point[]): Point | undefined {
  const legs = legsOf(points);
  const turnsBack = (i: number): boolean => i + 2 < legs.length && isSweepAndBack(legs[i], legs[i + 1], legs[i + 2]);
  return points.find((_, first) => {
    let turns = 0;
    while (turns < SURE_TURNS && turnsBack(first + 2 * turns)) turns++;
    return turns === SURE_TURNS || (turns >= 2 && 2 * turns + 2 >= points.length / 3);
  });
}

/** Whether it flies a leg out and the same leg back, as along a corridor. */
function retraces(points: readonly Point[]): boolean {
  const cells = points.map(({ lat, lon }) => [Math.round(lat / SAME_PLACE), Math.round(lon / SAME_PLACE)]);
  const seen = new Map<string, number>();
  const around = [-1, 0, 1].flatMap((north) => [-1, 0, 1].map((east) => [north, east]));
  const near = (a: number[], b: number[]): boolean => Math.abs(a[0] - b[0]) <= 1 && Math.abs(a[1] - b[1]) <= 1;
  return cells.some((cell, i) => {
    const next = cells[i + 1];
    const isLong = next && Math.hypot(next[0] - cell[0], next[1] - cell[1]) > 10;
    const earlier = around.flatMap(([north, east]) => seen.get([cell[0] + north, cell[1] + east].join()) ?? []);
    seen.set(cell.join(), i);
    return isLong && earlier.some((j) => j > 0 && near(cells[j - 1], next));
  });
}

/** Whether its last waypoint is well below the others. */
function stepsDown(points: readonly Point[], home: Home | undefined): boolean {
  const heights = points.map((point) => aboveHome(point, home) ?? NaN);
  const usual = heights.toSorted((a, b) => a - b)[Math.floor(heights.length / 2)];
  return heights[heights.length - 1] < (2 / 3) * usual;
}

/** The geographic points that are free to be flown in any order. */
const freePointsIn = (targets: readonly Target[], { settings }: Source): Point[] =>
  settings.keepOrder || settings.pairs
    ? []
    : targets.filter((target): target is Point => 'lat' in target && !isLine(target));

/**
 * For the targets of any kind of file. Even rows of points in a table are a grid of samples, but in a mission they are
 * sweeps that follow the ground, or that take a picture at each waypoint.
 */
export function warnOfLawnmower(targets: readonly Target[], isMission: boolean, source: Source): void {
  const first = lawnmowerIn(cornersOf(freePointsIn(targets, source), isMission ? 0 : LEAD_IN_RATIO));
  if (!first) return;
  source.warn(
    'a lawnmower pattern starts here, and a tour of its corners would not cover it. --pairs reads its points two by ' +
      'two as lines, and --keep-order flies them in the order given.',
    { label: first.source ?? `target ${targets.indexOf(first)}` },
  );
}

export function warnOfRoute(targets: readonly Target[], phases: Phases, home: Home | undefined, source: Source): void {
  const points = freePointsIn(targets, source);
  if (points.length < 3) return;
  const filmed = points.filter(({ state }) => state?.some(({ command }) => command === CMD.startVideo));
  const signs = [
    filmed.length > 0 && filmed.length < points.length - 1 && 'records video on some of its legs',
    retraces(points) && 'comes back the way that it went',
    phases.items.filter(isLanding).length > 1 && 'lands on the way',
    phases.ending.some(isLanding) && stepsDown(points, home) && 'steps down to its landing',
  ].filter(Boolean);
  if (signs.length === 0) return;
  source.warn(
    `The mission looks like a route: it ${signs.join(', and ')}. Its waypoints will be flown in another order, ` +
      'unless --keep-order is set.',
  );
}
