// The grid: the fixed number of ways to each site that annealing chooses among.
import { distance, headingTo, mod2pi, TAU, shift, type Point, type Pose } from '../../geometry/pose.js';
import type { Task } from '../legs.js';
import type { Site, Way } from '../problem.js';
import type { Random } from '../random.js';
import { gapBetween, offsetOf, pointWay, waysOf } from '../ways.js';

/** Neighbours whose chords the headings snap to. */
const CHORDS = 6;
/** In turning radii: a way this near to one that is kept already is not worth a place. */
const ALIKE = 0.03;
/** The share of a disc's ways that may follow on from its neighbours'. The rest keep every direction open. */
const FOLLOWING = 0.8;

/** What a site's ways are fitted to. */
interface Surroundings {
  /** Headings snap to the chords to these, along which a tour can run straight. */
  readonly near: readonly Point[];
  /** Ways to have on the grid, as far as there is room. The first always is. */
  readonly kept: readonly Way[];
  /** Poses of close neighbours' ways, for a disc's ways to follow on from. */
  readonly leads: readonly Pose[];
  /** Turns the grid, so that what one grid misses the next may have. */
  readonly random: Random;
}

/**
 * `count` headings, of which the second half are the first turned around. They are evenly spaced from `base`, but that
 * each of `wanted` takes the place of the nearest, unless an earlier one has.
 */
function snappedHeadings(count: number, base: number, wanted: readonly number[]): number[] {
  const half = count / 2;
  const step = Math.PI / half;
  const headings = Array.from({ length: half }, (_, k) => base + k * step);
  // Backwards, so that the earlier overwrite the later. A heading and its opposite are one here: `turn` is the angle
  // from the base modulo π, from half a step under 0.
  for (let i = wanted.length - 1; i >= 0; i--) {
    const turn = mod2pi(2 * (wanted[i] - base) + step) / 2 - step / 2;
    headings[Math.min(half - 1, Math.max(0, Math.round(turn / step)))] = base + turn;
  }
  return [...headings, ...headings.map((heading) => heading + Math.PI)];
}

/**
 * The ways over a disc that lie on the line or on either turning circle of one of `leads`. Between close discs only
 * such ways can be joined without a loop, and ways that are drawn for each disc by itself seldom are.
 */
function followingWays(site: Site, radius: number, leads: readonly Pose[], turnRadius: number): Way[] {
  // A little wider than the tightest turn, so that rounding cannot add a loop.
  const wide = 1.01 * turnRadius;
  const ways: Way[] = [];
  for (const lead of leads) {
    const aside = offsetOf(site, { entry: lead, exit: lead, length: 0 });
    if (Math.abs(aside) < radius) ways.push(pointWay(site, lead.heading, aside));
    for (const side of [1, -1]) {
      const centre = shift(lead, 0, side * wide);
      const left = side * (distance(centre, site) - wide);
      if (Math.abs(left) < radius) ways.push(pointWay(site, headingTo(centre, site) + (side * Math.PI) / 2, left));
    }
  }
  return ways;
}

/** The `kept` ways over a disc, and more up to `count`: even headings, each with one sideways offset. */
function discWays(site: Site, radius: number, count: number, kept: readonly Way[], random: Random): Way[] {
  if (site.heading !== undefined) {
    const free = count - kept.length;
    const shares = Array.from({ length: free }, (_, k) => (2 * k) / (free - 1) - 1);
    return [...kept, ...waysOf(site, [], shares)];
  }
  const free = count / 2 - kept.length;
  const base = TAU * random.next();
  // Two in three pass on the rim, where a disc shortens the tour most.
  const fresh = Array.from({ length: free }, (_, k) =>
    pointWay(site, base + (k * Math.PI) / free, radius * [1, -1, 1.4 * random.next() - 0.7][k % 3]),
  );
  const forwards = [...kept, ...fresh];
  return [...forwards, ...forwards.map((way) => pointWay(site, way.exit.heading + Math.PI, -offsetOf(site, way)))];
}

/**
 * Exactly `count` ways for a site, repeated where it has fewer. If the site is reversible, way k + count / 2 is way k
 * flown backwards.
 */
export function gridWays(task: Task, index: number, count: number, { near, kept, leads, random }: Surroundings): Way[] {
  const { turnRadius } = task;
  const site = task.sites[index];
  const half = count / 2;
  let ways: Way[];
  if (site.end || (site.heading !== undefined && !site.radius)) {
    const offered = waysOf(site, []);
    ways = Array.from({ length: count }, (_, k) => offered[k < half ? 0 : offered.length - 1]);
  } else if (site.radius) {
    const distinct = kept.filter((way, i) =>
      kept.slice(0, i).every((earlier) => gapBetween(way, earlier, turnRadius) > ALIKE * turnRadius),
    );
    const chosen = distinct.slice(0, count / 4);
    const following = site.heading === undefined ? followingWays(site, site.radius, leads, turnRadius) : [];
    const wanted = Math.min(following.length, Math.floor(FOLLOWING * (half - chosen.length)));
    for (let i = 0; i < wanted; i++) chosen.push(...following.splice(random.below(following.length), 1));
    ways = discWays(site, site.radius, count, chosen, random);
  } else {
    const chords = near
      .filter((point) => distance(site, point) > 0)
      .slice(0, CHORDS)
      .map((point) => headingTo(site, point));
    const wanted = [...kept.map(({ exit }) => exit.heading), ...chords];
    ways = waysOf(site, snappedHeadings(count, TAU * random.next(), wanted));
  }

  const { rules } = task;
  if (!rules) return ways;
  // A forbidden way gives its place to an allowed one: pair by pair where possible, so that reversal still holds.
  const allowed = ways.map((way) => rules.allows(index, way));
  const pair = allowed.findIndex((yes, k) => yes && allowed[k + half]);
  const spare = (k: number): number => (pair < 0 ? allowed.indexOf(true) : k < half ? pair : pair + half);
  return ways.map((way, k) => (allowed[k] ? way : (ways[spare(k)] ?? way)));
}
