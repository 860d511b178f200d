import { common } from 'node-mavlink';
import type { Autopilot, MissionItem } from '../model/mission.js';

const { MavCmd, MavFrame } = common;

type Param = 'param1' | 'param2' | 'param3' | 'param4';

/** What an autopilot must keep of a command. It may drop the other parameters, or use them for flags of its own. */
const KEPT: Partial<Record<number, readonly Param[]>> = {
  [MavCmd.NAV_WAYPOINT]: ['param2'],
  [MavCmd.NAV_LOITER_UNLIM]: ['param3'],
  [MavCmd.NAV_LOITER_TURNS]: ['param1'],
  [MavCmd.NAV_LOITER_TIME]: ['param1'],
  [MavCmd.NAV_LOITER_TO_ALT]: ['param2'],
  [MavCmd.DO_JUMP]: ['param1', 'param2'],
  [MavCmd.DO_CHANGE_SPEED]: ['param1', 'param2'],
  [MavCmd.DO_SET_RELAY]: ['param1', 'param2'],
  [MavCmd.DO_SET_SERVO]: ['param1', 'param2'],
  [MavCmd.DO_SET_CAM_TRIGG_DIST]: ['param1'],
  [MavCmd.NAV_FENCE_POLYGON_VERTEX_INCLUSION]: ['param1'],
  [MavCmd.NAV_FENCE_POLYGON_VERTEX_EXCLUSION]: ['param1'],
  [MavCmd.NAV_FENCE_CIRCLE_INCLUSION]: ['param1'],
  [MavCmd.NAV_FENCE_CIRCLE_EXCLUSION]: ['param1'],
};

/** The commands that are flown to a position and an altitude. */
const FLOWN_TO: readonly number[] = [
  MavCmd.NAV_WAYPOINT,
  MavCmd.NAV_LOITER_UNLIM,
  MavCmd.NAV_LOITER_TURNS,
  MavCmd.NAV_LOITER_TIME,
  MavCmd.NAV_LAND,
  MavCmd.NAV_TAKEOFF,
  MavCmd.NAV_LOITER_TO_ALT,
  MavCmd.NAV_VTOL_TAKEOFF,
  MavCmd.NAV_VTOL_LAND,
];

/** The _INT frames mean the same as the plain ones, and each autopilot answers with its favourite. */
const PLAIN_FRAME: Partial<Record<number, number>> = {
  [MavFrame.GLOBAL_INT]: MavFrame.GLOBAL,
  [MavFrame.GLOBAL_RELATIVE_ALT_INT]: MavFrame.GLOBAL_RELATIVE_ALT,
  [MavFrame.GLOBAL_TERRAIN_ALT_INT]: MavFrame.GLOBAL_TERRAIN_ALT,
};

/** ArduPilot cuts altitudes to whole centimetres. */
const ALTITUDE_TOLERANCE = 0.011;

/** The first way in which the stored items differ from those sent, beyond the autopilot's rounding. */
export function firstDifference(
  sent: readonly MissionItem[],
  stored: readonly MissionItem[],
  autopilot: Autopilot | undefined,
): string | undefined {
  if (stored.length !== sent.length) return `it has ${stored.length} items, not ${sent.length}`;
  for (const [seq, item] of sent.entries()) {
    // ArduPilot keeps its own home as item 0 of a mission.
    if (autopilot === 'ardupilot' && seq === 0 && !isFence(item)) continue;
    const field = differingField(item, stored[seq], autopilot);
    if (field) return `item ${seq} has ${field} ${stored[seq][field]}, not ${item[field]}`;
  }
  return undefined;
}

function differingField(sent: MissionItem, stored: MissionItem, autopilot?: Autopilot): keyof MissionItem | undefined {
  if (stored.command !== sent.command) return 'command';
  const flownTo = FLOWN_TO.includes(sent.command);
  if (flownTo || isFence(sent) || sent.command === MavCmd.DO_SET_ROI_LOCATION) {
    if (Math.abs(stored.x - sent.x) > 1) return 'x';
    if (Math.abs(stored.y - sent.y) > 1) return 'y';
  }
  if (flownTo) {
    if ((PLAIN_FRAME[stored.frame] ?? stored.frame) !== (PLAIN_FRAME[sent.frame] ?? sent.frame)) return 'frame';
    if (!near(stored.z, sent.z, ALTITUDE_TOLERANCE)) return 'z';
  }
  // ArduPilot packs the parameters of what has a position into whole numbers, a waypoint's into one byte.
  const packed = autopilot === 'ardupilot' && (flownTo || isFence(sent));
  const limit = packed && sent.command === MavCmd.NAV_WAYPOINT ? 255 : Infinity;
  return KEPT[sent.command]?.find((param) => !near(stored[param], Math.min(sent[param], limit), packed ? 0.999 : 0));
}

/** NaN asks for a default, so anything may come back. */
function near(stored: number, sent: number, tolerance: number): boolean {
  return Number.isNaN(sent) || Math.abs(stored - sent) <= tolerance + 1e-6 * Math.abs(sent);
}

function isFence({ command }: MissionItem): boolean {
  return command >= MavCmd.NAV_FENCE_RETURN_POINT && command <= MavCmd.NAV_FENCE_CIRCLE_EXCLUSION;
}
