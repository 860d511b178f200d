import { shift, type Point } from '../../geometry/pose.js';
import { CMD } from '../../mavlink/commands.js';
import type { Procedure } from '../../model/airfield.js';
import type { Height } from '../../model/request.js';
import { AUTOPILOTS } from '../../vehicle/vehicle.js';
import { gradientFor, inFrameOfTargets, lengthToSafety, raised } from './heights.js';
import { hasRoom, HOME } from './runway.js';
import { commandAtPoint, type Surroundings } from './surroundings.js';

/** How a takeoff hands the aircraft over: at that height, somewhere from `climbed` to `settled` metres from home. */
export interface Handover {
  readonly height: Height;
  readonly climbed: number;
  readonly settled: number;
}

/** The lengths of the straight leg after a climb out, in turn radii, the best first. */
export const RUNS_ON = [2, 1, 0.5];

/**
 * What follows a takeoff: a straight climb to a waypoint at a safe height, and a straight leg on from there, so that the
 * aircraft starts the path on its heading whichever way it was launched. That leg is shortened where the fence is near.
 */
export function climbOut(
  around: Surroundings,
  { height, climbed, settled }: Handover,
  headings: readonly number[],
  runs: readonly number[] = RUNS_ON,
): (Procedure & { readonly heading: number }) | undefined {
  const { settings, vehicle } = around;
  const gradient = gradientFor(settings.climbAngle);
  const first = Math.max(settled, climbed + lengthToSafety(around, height, gradient));
  for (const radii of runs) {
    const length = first + radii * settings.turnRadius;
    const heading = headings.find((candidate) => hasRoom(around, { ...HOME, heading: candidate }, length));
    if (heading === undefined) continue;
    const start = { ...HOME, heading };
    const heightAt = (ahead: number): Height =>
      inFrameOfTargets(around, raised(around, height, gradient * (ahead - climbed)));
    const { lead } = AUTOPILOTS[vehicle.autopilot].acceptance(vehicle);
    return {
      heading,
      commands: [commandAtPoint(around, CMD.waypoint, shift(start, first), heightAt(first), 0, lead)],
      pose: { ...shift(start, length), ...heightAt(length) },
    };
  }
  return undefined;
}

/** A climb out, and the position to give a takeoff that has none. */
export type Departure = Procedure & { readonly aim: Point };
