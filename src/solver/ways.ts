// The ways in which a point, a disc or a line can be flown.
import { distance, headingTo, shift, wrapAngle, type Point } from '../geometry/pose.js';
import type { Site, Way } from './problem.js';

/** The way over a point site with a heading, passing `left` of its centre. */
export function pointWay(site: Site, heading: number, left = 0): Way {
  const centre = { x: site.x, y: site.y, heading };
  const exit = left === 0 ? centre : shift(centre, 0, left);
  return site.runIn ? { entry: shift(exit, -site.runIn), exit, length: site.runIn } : { entry: exit, exit, length: 0 };
}

/** How far left of a point site's centre a way passes. */
export function offsetOf(site: Site, { exit }: Way): number {
  return (exit.y - site.y) * Math.cos(exit.heading) - (exit.x - site.x) * Math.sin(exit.heading);
}

function lineWay(from: Point, to: Point, runIn: number): Way {
  const heading = headingTo(from, to);
  return {
    entry: shift({ x: from.x, y: from.y, heading }, -runIn),
    exit: { x: to.x, y: to.y, heading },
    length: runIn + distance(from, to),
  };
}

/** The ways that a site offers: for a point, with each of `headings` and each of `offsets`, in shares of its radius. */
export function waysOf(site: Site, headings: readonly number[], offsets: readonly number[] = [-1, 0, 1]): Way[] {
  const { end, radius, runIn = 0 } = site;
  if (end) return site.oneWay ? [lineWay(site, end, runIn)] : [lineWay(site, end, runIn), lineWay(end, site, runIn)];
  const allowed = site.heading === undefined ? headings : [site.heading];
  if (!radius) return allowed.map((heading) => pointWay(site, heading));
  return allowed.flatMap((heading) => offsets.map((share) => pointWay(site, heading, share * radius)));
}

export function evenHeadings(count: number, base = 0): number[] {
  return Array.from({ length: count }, (_, k) => base + (2 * Math.PI * k) / count);
}

/** How unlike two ways over one site are, in metres: a difference of heading counts as its arc. */
export function gapBetween({ exit: a }: Way, { exit: b }: Way, turnRadius: number): number {
  return distance(a, b) + turnRadius * Math.abs(wrapAngle(a.heading - b.heading));
}

/** Whether one way is the other flown backwards, but for rounding. */
export function isReverseOf(a: Way, b: Way, turnRadius: number): boolean {
  const apart = distance(a.entry, b.exit) + distance(a.exit, b.entry);
  return apart < 1e-7 * turnRadius && Math.abs(wrapAngle(a.exit.heading + Math.PI - b.exit.heading)) < 1e-9;
}

export function middleOf(site: Site): Point {
  return site.end ? { x: (site.x + site.end.x) / 2, y: (site.y + site.end.y) / 2 } : site;
}
