import { extname } from 'node:path';
import type { TrackPoint } from '../model/mission.js';
import type { PlanRequest } from '../model/request.js';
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
 * A flight in a .tlog or CSV file, for `review`.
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
 * A plan as the text of a file: `.plan`, `.waypoints`, `.json`, `.csv`, `.geojson`, `.kml`, `.svg` or `.html`.
 *
 * @example
 * ```ts
 * import { format, plan, readTargets } from 'dubins-planner';
 *
 * const svg: string = await format('.svg', await plan(await readTargets('examples/field.csv')));
 * ```
 */
export async function format(extension: string, { plan, mission, missionError }: PlanResult): Promise<string> {
  const kind = extension.toLowerCase().replace(/^\.?/, '.');
  if (kind === '.svg') return (await import('../report/svg.js')).tourSvg(plan, mission);
  if (kind === '.html') return (await import('../report/html.js')).reportHtml({ plan, mission });
  if (missionError && (kind === '.plan' || kind === '.waypoints')) throw missionError;
  return (await import('../formats/index.js')).formatOutput(kind, { plan, mission });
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
