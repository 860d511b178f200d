// Between a command, whose positions are in degrees, and the integer item that is sent.
import type { MissionItem } from '../model/mission.js';
import type { Command } from '../model/request.js';
import { ALTITUDE_FRAMES, FRAME } from './frames.js';

/** What parameters 5 and 6 are multiplied by in MISSION_ITEM_INT. */
function scaleIn(frame: number): number {
  return frame === FRAME.mission ? 1 : frame in ALTITUDE_FRAMES ? 1e7 : 1e4;
}

/** All seven, with positions in degrees. */
export function paramsOf({ frame, param1, param2, param3, param4, x, y, z }: MissionItem): number[] {
  return [param1, param2, param3, param4, x / scaleIn(frame), y / scaleIn(frame), z];
}

export function toItem({ command, frame, params }: Command, seq: number, autocontinue = true): MissionItem {
  const [param1, param2, param3, param4, , , z] = params.map((value) => value ?? NaN);
  const [x, y] = params.slice(4, 6).map((value) => Math.round((value ?? 0) * scaleIn(frame)) + 0);
  const flags = { current: Number(seq === 0), autocontinue: Number(autocontinue) };
  return { seq, frame, command, ...flags, param1, param2, param3, param4, x, y, z };
}

export function fromItem(item: MissionItem): Command {
  const { command, frame } = item;
  return { command, frame, params: paramsOf(item).map((value) => (Number.isNaN(value) ? null : value)) };
}
