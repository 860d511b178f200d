import { badInput } from '../errors.js';
import type { UploadControl as LinkControl, UploadResult } from '../link/upload.js';
import { fenceItems } from '../mission/items/fence-items.js';

import type { Fence } from '../model/request.js';
import type { StoredMission } from '../model/stored-mission.js';
import type { Options } from '../settings.js';
import { checkStored } from './check.js';
import { refusalOf } from './refusal.js';

export interface UploadControl extends Omit<LinkControl, 'fenceItems'> {
  /** What `uploadFence` sends: a plan's is `plan.request.fence`. */
  readonly fence?: Fence;
}

/**
 * Sends a mission that its autopilot would take, and resolves once the vehicle is seen to hold it.
 *
 * @param url `udpin://[HOST]:PORT`, `udpout://HOST:PORT`, `tcp://HOST:PORT` or `serial://DEVICE:BAUD`.
 * @throws PlannerError with `BadInput`, `Link` or `Cancelled`. Its message ends with what the vehicle now holds.
 * @example
 * ```ts
 * import { plan, readTargets, upload } from 'dubins-planner';
 *
 * const { mission } = await plan(await readTargets('examples/field.csv'));
 * if (mission) console.log(await upload(mission, 'udpin://:14550'));
 * ```
 */
export async function upload(
  mission: StoredMission,
  url: string,
  options: Options = {},
  { fence, ...control }: UploadControl = {},
): Promise<UploadResult> {
  const { findings, settings } = await checkStored({ ...mission, fence }, options);
  const refusal = refusalOf(findings, 'Nothing was sent.');
  if (refusal) throw refusal;
  if (settings.uploadFence && !fence?.zones.length)
    throw badInput('uploadFence is set, but there is no fence to send.');
  const items = settings.uploadFence && fence ? fenceItems(fence, mission) : undefined;
  const { uploadMission } = await import('../link/upload.js');
  return uploadMission(mission, url, settings, { ...control, fenceItems: items });
}
