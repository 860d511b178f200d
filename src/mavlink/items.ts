// Between a command, whose positions are in degrees, and the integer item that is sent.
import type { MissionItem } from '../model/mission.js';
import type { Command } from '../model/request.js';
import { factsOf, isKnown } from './commands.js';
import { ALTITUDE_FRAMES, FRAME } from './frames.js';

/** What parameters 5 and 6 are multiplied by in a frame, if they are a position. */
const scaleIn = (frame: number): number => (frame === FRAME.mission ? 1 : frame in ALTITUDE_FRAMES ? 1e7 : 1e4);

/** Only a position is scaled, whatever the frame. Of a command that the table lacks, the frame is all that is known. */
const scaleOf = (command: Pick<Command, 'command' | 'frame'>): number =>
  factsOf(command)?.located || !isKnown(command) ? scaleIn(command.frame) : 1;

/** All seven, with positions in degrees. */
export function paramsOf(item: MissionItem): number[] {
  const { param1, param2, param3, param4, x, y, z } = item;
  return [param1, param2, param3, param4, x / scaleOf(item), y / scaleOf(item), z];
}

/** Release 0.1.0 scaled every command by its frame, and the plans that it saved hold such items. This mends one. */
export function rescaled(item: MissionItem): MissionItem {
  const excess = scaleIn(item.frame) / scaleOf(item);
  const [x, y] = [item.x, item.y].map((value) => (Math.abs(value) >= excess ? Math.round(value / excess) : value));
  return { ...item, x, y };
}

/** Parameters that a short list leaves out are 0. */
export function toItem({ command, frame, params }: Command, seq: number, autocontinue = true): MissionItem {
  const [param1, param2, param3, param4, , , z] = Array.from({ length: 7 }, (_, i) =>
    params[i] === null ? NaN : (params[i] ?? 0),
  );
  const [x, y] = [4, 5].map((i) => Math.round((params[i] ?? 0) * scaleOf({ command, frame })) + 0);
  const flags = { current: Number(seq === 0), autocontinue: Number(autocontinue) };
  return { seq, frame, command, ...flags, param1, param2, param3, param4, x, y, z };
}

export function fromItem(item: MissionItem): Command {
  const { command, frame } = item;
  return { command, frame, params: paramsOf(item).map((value) => (Number.isNaN(value) ? null : value)) };
}
