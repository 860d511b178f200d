// Notices where the order of a mission's waypoints is the point of it, so that the shortest tour would spoil it.
import { isLanding } from '../../../mavlink/commands.js';
import { aboveHome } from '../../../model/positions.js';
import type { Home, LatLon, Target } from '../../../model/request.js';
import { isLine } from '../contents.js';
import type { Source } from '../text/source.js';
import { isSweepAndBack, legBetween } from './legs.js';
import type { Phases } from './phases.js';

type Point = Target & LatLon;

/** This many turns back, one after another, make a lawnmower. */
const LEAST_TURNS = 2;
/** Waypoints in one square of this many degrees, about 100 m, or in two that touch, are at much the same place. */
const SAME_PLACE = 0.001;

/** The first point of a lawnmower pattern. */
function lawnmowerIn(points: readonly Point[]): Point | undefined {
  const legs = points.slice(1).map((point, i) => legBetween(points[i], point));
  const turnsBack = (i: number): boolean => i + 2 < legs.length && isSweepAndBack(legs[i], legs[i + 1], legs[i + 2]);
  return points.find((_, i) => Array.from({ length: LEAST_TURNS }, (_, turn) => i + 2 * turn).every(turnsBack));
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

/** Whether its last waypoints step down, to well below the others. */
function stepsDown(points: readonly Point[], home: Home | undefined): boolean {
  const heights = points.map((point) => aboveHome(point, home) ?? NaN);
  const usual = heights.toSorted((a, b) => a - b)[Math.floor(heights.length / 2)];
  const [before, last] = heights.slice(-2);
  return before < usual && last <= before && last < (2 / 3) * usual;
}

export function warnOfPattern(
  targets: readonly Target[],
  phases: Phases,
  home: Home | undefined,
  source: Source,
): void {
  const points = targets.filter((target) => !isLine(target)) as Point[];
  if (source.settings.keepOrder || source.settings.pairs || points.length < 3) return;
  const first = lawnmowerIn(points);
  if (first) {
    source.warn(
      'a lawnmower pattern starts here, and a tour of its corners would not cover it. --pairs reads its waypoints ' +
        'two by two as lines, and --keep-order flies them in the order given.',
      { label: first.source ?? '' },
    );
  }
  const signs = [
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
