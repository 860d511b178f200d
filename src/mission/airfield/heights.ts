// The heights at which the path leaves a takeoff and joins a landing.
import type { Pose } from '../../geometry/pose.js';
import type { Procedure } from '../../model/airfield.js';
import { aboveHome } from '../../model/positions.js';
import type { Height } from '../../model/request.js';
import type { Surroundings } from './surroundings.js';

/** What the planner adds turns this far above `turnHeight`, since an aircraft sinks in a turn. */
const IN_HAND = 10;
/** And it slopes at this share of the limits, or of 15° where they are looser. */
const [SLOPE_SHARE, STEEPEST] = [0.95, 15];

/** An aircraft holds its height to about this. */
const HELD_TO = 5;

/** The highest that the planner flies of its own accord: under the ceiling, so that no wobble breaks it. */
export const highestAdded = ({ settings: { ceiling = Infinity, floor = 0, turnHeight } }: Surroundings): number =>
  Math.min(ceiling, Math.max(ceiling - HELD_TO, floor, turnHeight + IN_HAND));

export const safeHeight = ({ settings }: Surroundings): number =>
  Math.min(settings.turnHeight + IN_HAND, settings.ceiling ?? Infinity);

/** Metres of height for each metre of a climb or descent under that limit. */
export const gradientFor = (limit: number): number =>
  SLOPE_SHARE * Math.tan((Math.min(limit, STEEPEST) * Math.PI) / 180);

/**
 * Near home, a height above home is one above the terrain too. Where the targets follow the terrain, so do the ways to
 * and from them: a height above home would take no notice of the hills between.
 */
export function inFrameOfTargets({ request }: Surroundings, height: Height): Height {
  const followsTerrain = request.targets.every(({ altitudeFrame }) => altitudeFrame === 'terrain');
  return followsTerrain && (height.altitudeFrame ?? 'home') === 'home'
    ? { ...height, altitudeFrame: 'terrain' }
    : height;
}

/** Above home. −Infinity where some target's cannot be compared with it. */
function lowestTarget({ request: { targets, home } }: Surroundings): number {
  return targets.reduce((least, target) => Math.min(least, aboveHome(target, home) ?? -Infinity), Infinity);
}

/**
 * A landing whose way there keeps the height of the last target, and climbs towards `least`. From targets that are too
 * low to arrive at, it has to get all the way there.
 */
export function arrivingAtLeast(
  around: Surroundings,
  landing: Procedure & { readonly pose: Pose },
  least: Height,
): Procedure {
  const [lowest, safe] = [lowestTarget(around), safeHeight(around)];
  if (lowest === -Infinity || lowest >= around.settings.turnHeight) return { ...landing, leastHeight: least };
  const height =
    (aboveHome(least, around.request.home) ?? 0) >= safe ? least : inFrameOfTargets(around, { altitude: safe });
  return { ...landing, pose: { ...landing.pose, ...height } };
}

/** The height raised by up to `most`, but not above the lowest target, or `safeHeight` if that is more. */
export function raised(around: Surroundings, height: Height, most: number): Height {
  const { home } = around.request;
  const wanted = Math.max(lowestTarget(around), safeHeight(around)) - (aboveHome(height, home) ?? Infinity);
  const rise = Math.floor(100 * Math.max(0, Math.min(most, wanted))) / 100;
  return { ...height, altitude: (height.altitude ?? 0) + rise };
}

/** The length in which a slope of that gradient leads from a height to `safeHeight`: 0 from above it. */
export function lengthToSafety(around: Surroundings, height: Height, gradient: number): number {
  return Math.max(0, safeHeight(around) - (aboveHome(height, around.request.home) ?? Infinity)) / gradient;
}
