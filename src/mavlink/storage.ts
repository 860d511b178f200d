// Which commands each autopilot stores, in which frames, and what it keeps of them.
import type { Autopilot } from '../model/mission.js';
import type { Command } from '../model/request.js';
import type { Kept } from './command-table.js';
import { CMD, factsOf } from './commands.js';
import { ALTITUDE_FRAMES, FRAME } from './frames.js';
import { param } from './parameters.js';

/** MAV_ROI. */
export const ROI_MODE = { none: 0, nextWaypoint: 1, item: 2, location: 3 };

/** Undefined where the autopilot stores no such command, in any frame. */
export const keptBy = (autopilot: Autopilot, command: Pick<Command, 'command'>): Kept | undefined =>
  factsOf(command)?.[autopilot];

/** Whether the autopilot takes parameters 5 to 7 for a position. PX4 has none for DO_LAND_START and DO_SET_HOME. */
export function keepsPosition(autopilot: Autopilot, command: Pick<Command, 'command'>): boolean {
  const placeless = autopilot === 'px4' && (command.command === CMD.landStart || command.command === CMD.setHome);
  return factsOf(command)?.located === true && !placeless;
}

function px4Takes(command: Command): boolean {
  const above = ALTITUDE_FRAMES[command.frame];
  const [global, placeless] = [above === 'sea' || above === 'home', command.frame === FRAME.mission];
  if (command.command === CMD.roi || command.command === CMD.navRoi) {
    const mode = param(command, 1);
    return placeless ? mode < ROI_MODE.location : global && (mode === ROI_MODE.none || mode === ROI_MODE.location);
  }
  if (command.command === CMD.autotune || command.command === CMD.armOrDisarm) return global || placeless;
  return keepsPosition('px4', command) ? global : placeless;
}

/** ArduPilot looks at the frame only where there is a position, and takes frame 2 there for heights above the sea. */
const ardupilotTakes = (command: Command): boolean =>
  !keepsPosition('ardupilot', command) || command.frame in ALTITUDE_FRAMES || command.frame === FRAME.mission;

/** Whether the autopilot takes the command, in its frame. False for one that the table does not have. */
export const isStoredBy = (autopilot: Autopilot, command: Command): boolean =>
  keptBy(autopilot, command) !== undefined && (autopilot === 'px4' ? px4Takes(command) : ardupilotTakes(command));

/** Of parameters 1 to 4, the only ones that ArduPilot takes as NaN. */
const MAY_BE_NAN: Partial<Record<number, readonly number[]>> = {
  [CMD.waypoint]: [4],
  [CMD.takeoff]: [4],
  [CMD.land]: [4],
  [CMD.vtolTakeoff]: [4],
  [CMD.vtolLand]: [3, 4],
};

/** The number of the first parameter that is NaN where the autopilot refuses that, or 0. */
export function refusedNaN(autopilot: Autopilot, { command, params }: Command): number {
  const isRefused = (value: number | null, i: number): boolean =>
    value === null && !MAY_BE_NAN[command]?.includes(i + 1);
  return autopilot === 'ardupilot' ? params.slice(0, 4).findIndex(isRefused) + 1 : 0;
}
