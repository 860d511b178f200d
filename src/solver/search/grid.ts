// The grid: the fixed number of ways to each site that annealing chooses among.
import { distance, headingTo, mod2pi, type Point } from '../../geometry/pose.js';
import type { Task } from '../legs.js';
import type { Site, Way } from '../problem.js';
import { offsetOf, pointWay, waysOf } from '../ways.js';

/** Neighbours whose chords the headings snap to. */
const CHORDS = 6;

/**
 * `count` headings, of which the second half are the first turned around. They are evenly spaced, but that each of
 * `wanted` takes the place of the nearest, unless an earlier one has.
 */
function snappedHeadings(count: number, wanted: readonly number[]): number[] {
  const half = count / 2;
  const step = Math.PI / half;
  const base = wanted[0] ?? 0;
  const headings = Array.from({ length: half }, (_, k) => base + k * step);
  // Backwards, so that the earlier overwrite the later. A heading and its opposite are one here: `turn` is the angle
  // from the base modulo π, from half a step under 0.
  for (let i = wanted.length - 1; i >= 0; i--) {
    const turn = mod2pi(2 * (wanted[i] - base) + step) / 2 - step / 2;
    headings[Math.min(half - 1, Math.max(0, Math.round(turn / step)))] = base + turn;
  }
  return [...headings, ...headings.map((heading) => heading + Math.PI)];
}

/** A disc spends its ways on headings and on passing to either side. Each heading gets one sideways offset. */
function discWays(site: Site, radius: number, count: number, wanted: readonly number[]): Way[] {
  if (site.heading !== undefined) {
    return waysOf(
      site,
      [],
      Array.from({ length: count }, (_, k) => (2 * k) / (count - 1) - 1),
    );
  }
  const half = count / 2;
  const headings = snappedHeadings(count, wanted);
  // Offsets from the centre, in radii. Most are on the rim, where a disc shortens the tour most.
  const shares = [1, -1, 0.33, 1, -1, -0.33];
  return headings.map((heading, k) =>
    pointWay(site, heading, (k < half ? radius : -radius) * shares[(k % half) % shares.length]),
  );
}

/**
 * Exactly `count` ways for a site, repeated where it has fewer. If the site is reversible, way k + count / 2 is way k
 * flown backwards. Headings snap to the chords to the `near` points, along which a tour can run straight, and
 * `kept` is among the ways.
 */
export function gridWays(task: Task, index: number, count: number, near: readonly Point[], kept?: Way): Way[] {
  const site = task.sites[index];
  const half = count / 2;
  let ways: Way[];
  if (site.end || (site.heading !== undefined && !site.radius)) {
    const offered = waysOf(site, []);
    ways = Array.from({ length: count }, (_, k) => offered[k < half ? 0 : offered.length - 1]);
  } else {
    const chords = near
      .filter((point) => distance(site, point) > 0)
      .slice(0, CHORDS)
      .map((point) => headingTo(site, point));
    const wanted = kept ? [kept.exit.heading, ...chords] : chords;
    ways = site.radius ? discWays(site, site.radius, count, wanted) : waysOf(site, snappedHeadings(count, wanted));
    if (kept && site.radius) {
      ways[0] = kept;
      if (site.heading === undefined) ways[half] = pointWay(site, kept.exit.heading + Math.PI, -offsetOf(site, kept));
    }
  }

  const { rules } = task;
  if (!rules) return ways;
  // A forbidden way gives its place to an allowed one: pair by pair where possible, so that reversal still holds.
  const allowed = ways.map((way) => rules.allows(index, way));
  const pair = allowed.findIndex((yes, k) => yes && allowed[k + half]);
  const spare = (k: number): number => (pair < 0 ? allowed.indexOf(true) : k < half ? pair : pair + half);
  return ways.map((way, k) => (allowed[k] ? way : (ways[spare(k)] ?? way)));
}
