// A target that is too low to turn at is flown as a low pass: a straight line that comes in at a safe height, dips to the
// target, and climbs out again. To the solver that is a level line like any other.
import { distance, headingTo, shift } from '../../geometry/pose.js';
import type { HeightLimits } from '../../model/plan.js';
import type { Site } from '../../solver/problem.js';
import { lengthToClimb, type Level, type Levels } from './heights.js';

/** The same on both sides of the target, from the outside in: level, sloping, and level again at the target's height. */
export interface Dip {
  readonly level: Level;
  readonly high: number;
  readonly sloped: number;
  readonly low: number;
  /** The length of the target itself: 0 for a point. */
  readonly length: number;
  /** What the target asks to be flown straight before it. */
  readonly runIn?: number;
}

type Levelled = Site & { readonly levels?: Levels; readonly dip?: Dip };

/** The dip slopes at this share of the limit, or of 15° where that is looser. */
const [SLOPE_SHARE, STEEPEST] = [0.8, 15];

/**
 * The sites, with a low pass for each that lies lower than `safe`. A point with no course is
 * passed as it would have been in the order given.
 *
 * @param heightOf Above home, or above the terrain.
 */
export function withLowPasses<S extends Levelled>(
  sites: readonly S[],
  heightOf: (level: Level) => number | undefined,
  { safe, turnRadius, limits }: { safe: number; turnRadius: number; limits: HeightLimits },
): S[] {
  const angle = Math.min(limits.climbAngle, limits.descentAngle, STEEPEST);
  return sites.map((site, i) => {
    const [level, second] = site.levels ?? [];
    const height = level && heightOf(level);
    if (!level || height === undefined || height < 0 || height >= safe || second?.altitude !== level.altitude)
      return site;

    const raised = { ...level, altitude: level.altitude + safe - height };
    const sloped = lengthToClimb(level, raised, { climbAngle: angle, descentAngle: angle }) / SLOPE_SHARE;
    const settle = Math.min(limits.levelOff ?? 0, sloped);
    const { x, y, end, runIn, oneWay } = site;
    const dip = {
      level,
      high: Math.max(2 * turnRadius, settle),
      sloped,
      low: Math.max(settle, runIn ?? 0, turnRadius / 2),
      length: end ? distance(site, end) : 0,
      runIn,
    };
    const heading = end
      ? headingTo(site, end)
      : (site.heading ?? headingTo(sites[i - 1] ?? site, sites[i + 1] ?? site));
    const side = dip.high + dip.sloped + dip.low;
    const [from, to] = [-side, dip.length + side].map((ahead) => shift({ x, y, heading }, ahead));
    return {
      ...site,
      x: from.x,
      y: from.y,
      end: { x: to.x, y: to.y },
      oneWay: end ? oneWay : site.heading !== undefined,
      radius: undefined,
      runIn: undefined,
      heading: undefined,
      levels: [raised, raised],
      dip,
    };
  });
}
