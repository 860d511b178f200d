// What the rules on heights share.
import type { FlightSample, SimulatedFlight } from '../vehicle/simulation/record.js';

export type HeightSample = Pick<FlightSample, 'x' | 'y' | 'height' | 'distance' | 'item' | 'phase'>;

/** Heights differ by this much in rounding. */
export const ROUNDING = 0.05;
/** A barometer drifts by about this much, so lower than this is as good as on the ground. */
export const LEAST_HEIGHT = 5;

/**
 * The track, with each item's own height after the samples of its leg. On a short leg the model may not get to that
 * height, and a nimbler aircraft would.
 */
export function heightsOf({ samples, legs }: SimulatedFlight): HeightSample[] {
  const aims = new Map(legs.map((leg) => [leg.item, leg]));
  const heights: HeightSample[] = [];
  samples.forEach((sample, i) => {
    heights.push(sample);
    const leg = samples[i + 1]?.item !== sample.item && aims.get(sample.item);
    if (leg) heights.push({ ...leg.to, distance: sample.distance, item: sample.item, phase: sample.phase });
  });
  return heights;
}

/** It takes a turn or two before a climb or descent is under way. */
const GRACE = 500;

/** How much height can fairly be won or lost in that distance: at half of the limit, or of 8° if that is less. */
export function reachOver(distance: number, limit: number): number {
  return Math.max(0, distance - GRACE) * Math.tan((Math.min(limit, 8) * Math.PI) / 360);
}

/** The height of a return is in no item. This says where it is, for a remedy. */
export function returnHeightOf({ returned }: SimulatedFlight): string {
  return returned?.name.startsWith('rally')
    ? `the height of ${returned.name}`
    : "the vehicle's return height (rtlAltitude)";
}
