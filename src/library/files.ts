import { extname } from 'node:path';
import type { TrackPoint } from '../model/mission.js';
import type { PlanRequest } from '../model/request.js';
import type { LogReview } from '../review/review-log.js';
import { parseSettings, type Options } from '../settings.js';
import type { PlanResult } from './plan.js';

// The readers and writers load on first use, so that importing the library stays quick.

/**
 * The request in a file of any format that is read: targets, and what else it has of home, takeoff, landing and fence.
 * Its `warnings` say what was left out or assumed.
 *
 * @example
 * ```ts
 * import { readTargets } from 'dubins-planner';
 *
 * const { targets, warnings = [] } = await readTargets('examples/field.csv', { altitudeUnit: 'ft' });
 * console.log(targets.length, warnings);
 * ```
 */
export async function readTargets(path: string, options: Options = {}): Promise<PlanRequest> {
  const { readInput } = await import('../formats/index.js');
  return readInput(path, parseSettings(options));
}

/**
 * The positions of a flight in a .bin, .ulg, .tlog or CSV file, for `review`.
 *
 * @example
 * ```ts
 * import { readTrack } from 'dubins-planner';
 *
 * const track = await readTrack('flight.tlog');
 * console.log(`${track.length} positions`);
 * ```
 */
export async function readTrack(path: string): Promise<TrackPoint[]> {
  return (await import('../formats/index.js')).readTrack(path);
}

/**
 * How closely the flight in an ArduPilot .bin, a PX4 .ulg or a .tlog passed the waypoints of its own mission, and what it
 * shows of the aircraft. It needs no plan, so any earlier flight will do.
 *
 * @example
 * ```ts
 * import { reviewLog } from 'dubins-planner';
 *
 * const { waypoints, profile, warnings } = await reviewLog('flight.bin');
 * console.log(waypoints[0].miss, profile?.turnEfficiency, warnings);
 * ```
 */
export async function reviewLog(path: string): Promise<LogReview> {
  const [formats, review] = await Promise.all([import('../formats/index.js'), import('../review/review-log.js')]);
  return review.reviewLog(await formats.readLog(path));
}

/**
 * A plan as the text of a file: `.plan`, `.waypoints`, `.json`, `.csv`, `.geojson`, `.kml`, `.svg` or `.html`.
 * For the first two the mission is checked again, as its items may have been edited.
 *
 * @throws PlannerError with `NoPlan` for a .plan or .waypoints with an error that the mission does not record as accepted.
 * @example
 * ```ts
 * import { format, plan, readTargets } from 'dubins-planner';
 *
 * const svg: string = await format('.svg', await plan(await readTargets('examples/field.csv')));
 * ```
 */
export async function format(extension: string, { plan, mission, missionError, refused }: PlanResult): Promise<string> {
  const { exportAs } = await import('./export.js');
  return exportAs(extension.toLowerCase().replace(/^\.?/, '.'), { plan, mission, missionError, refused });
}

/**
 * Writes a plan in the format of the path's extension. The file is replaced whole or not at all.
 *
 * @example
 * ```ts
 * import { plan, readTargets, write } from 'dubins-planner';
 *
 * await write('mission.plan', await plan(await readTargets('examples/field.csv')));
 * ```
 */
export async function write(path: string, result: PlanResult): Promise<void> {
  const text = await format(extname(path), result);
  await (await import('../formats/index.js')).writeAtomically(path, text);
}
