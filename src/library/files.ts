import { extname } from 'node:path';
import type { TrackPoint } from '../mission/mission.js';
import type { PlanRequest } from '../planner/request.js';
import { parseSettings, type Options } from '../settings.js';
import type { PlanResult } from './plan.js';

// The readers and writers load on first use, so that importing the library stays quick.

/** The request in a file of any format that is read: targets, and what else it has of home, takeoff, landing and fence. */
export async function readTargets(path: string, options: Options = {}): Promise<PlanRequest> {
  const { readInput } = await import('../formats/index.js');
  return readInput(path, parseSettings(options));
}

/** A flight in a .tlog or CSV file. */
export async function readTrack(path: string): Promise<TrackPoint[]> {
  return (await import('../formats/index.js')).readTrack(path);
}

/** A plan as the text of a file with that extension, like `.plan`. */
export async function format(extension: string, { plan, mission, missionError }: PlanResult): Promise<string> {
  const kind = extension.toLowerCase().replace(/^\.?/, '.');
  if (kind === '.svg') return (await import('../report/svg.js')).tourSvg(plan, mission);
  if (kind === '.html') return (await import('../report/html.js')).reportHtml({ plan, mission });
  if (missionError && (kind === '.plan' || kind === '.waypoints')) throw missionError;
  return (await import('../formats/index.js')).formatOutput(kind, { plan, mission });
}

/** Writes a plan in the format of the path's extension. The file is replaced whole or not at all. */
export async function write(path: string, result: PlanResult): Promise<void> {
  const text = await format(extname(path), result);
  await (await import('../formats/index.js')).writeAtomically(path, text);
}
