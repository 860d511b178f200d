import { badInput } from '../errors.js';
import type { UploadControl as LinkControl, UploadResult } from '../link/upload.js';
import { fromItem } from '../mavlink.js';
import { fenceItems } from '../mission/fence-items.js';
import type { Mission } from '../mission/mission.js';
import { DEFAULT_GLIDE_SLOPE, RULES } from '../mission/vehicle.js';
import type { Fence } from '../planner/request.js';
import { parseSettings, type Options } from '../settings.js';
import { withParameterFile } from './vehicle-settings.js';

export interface UploadControl extends Omit<LinkControl, 'fenceItems'> {
  /** What `uploadFence` sends: a plan's is `plan.request.fence`. */
  readonly fence?: Fence;
}

/** Sends a mission that its autopilot would take, and resolves once the vehicle is seen to hold it. */
export async function upload(
  mission: Pick<Mission, 'autopilot' | 'items'> & Partial<Mission>,
  url: string,
  options: Options = {},
  { fence, ...control }: UploadControl = {},
): Promise<UploadResult> {
  const settings = await withParameterFile(parseSettings(options));
  const glideSlope = settings.glideSlope ?? mission.glideSlope ?? DEFAULT_GLIDE_SLOPE;
  const [refusal] = RULES[mission.autopilot].refusals(mission.items.map(fromItem), glideSlope, mission.home);
  if (refusal) throw badInput(`${refusal} Nothing was sent.`);
  if (settings.uploadFence && !fence?.zones.length)
    throw badInput('uploadFence is set, but there is no fence to send.');
  const items = settings.uploadFence && fence ? fenceItems(fence, mission) : undefined;
  const { uploadMission } = await import('../link/upload.js');
  return uploadMission(mission, url, settings, { ...control, fenceItems: items });
}
