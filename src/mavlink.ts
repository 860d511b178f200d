// MAVLink's vocabulary of commands and frames, which the formats and the mission share.
import type { MavCmd, MavFrame } from 'mavlink-mappings/dist/lib/common.js';
import { createRequire } from 'node:module';
import type { MissionItem } from './mission/mission.js';
import type { AltitudeFrame, Command } from './planner/request.js';

// The compiler checks each number against mavlink-mappings, which is loaded only when a name is needed.
export const CMD = {
  waypoint: 16 satisfies MavCmd.NAV_WAYPOINT,
  loiterUnlimited: 17 satisfies MavCmd.NAV_LOITER_UNLIM,
  loiterTurns: 18 satisfies MavCmd.NAV_LOITER_TURNS,
  loiterTime: 19 satisfies MavCmd.NAV_LOITER_TIME,
  returnToLaunch: 20 satisfies MavCmd.NAV_RETURN_TO_LAUNCH,
  land: 21 satisfies MavCmd.NAV_LAND,
  takeoff: 22 satisfies MavCmd.NAV_TAKEOFF,
  loiterToAltitude: 31 satisfies MavCmd.NAV_LOITER_TO_ALT,
  navRoi: 80 satisfies MavCmd.NAV_ROI,
  spline: 82 satisfies MavCmd.NAV_SPLINE_WAYPOINT,
  vtolTakeoff: 84 satisfies MavCmd.NAV_VTOL_TAKEOFF,
  vtolLand: 85 satisfies MavCmd.NAV_VTOL_LAND,
  delay: 93 satisfies MavCmd.NAV_DELAY,
  lastNavigation: 95 satisfies MavCmd.NAV_LAST,
  jump: 177 satisfies MavCmd.DO_JUMP,
  changeSpeed: 178 satisfies MavCmd.DO_CHANGE_SPEED,
  returnPathStart: 188 satisfies MavCmd.DO_RETURN_PATH_START,
  landStart: 189 satisfies MavCmd.DO_LAND_START,
  roiLocation: 195 satisfies MavCmd.DO_SET_ROI_LOCATION,
  roiNextWaypoint: 196 satisfies MavCmd.DO_SET_ROI_WPNEXT_OFFSET,
  roiNone: 197 satisfies MavCmd.DO_SET_ROI_NONE,
  roi: 201 satisfies MavCmd.DO_SET_ROI,
  configureCamera: 202 satisfies MavCmd.DO_DIGICAM_CONFIGURE,
  configureMount: 204 satisfies MavCmd.DO_MOUNT_CONFIGURE,
  controlMount: 205 satisfies MavCmd.DO_MOUNT_CONTROL,
  triggerDistance: 206 satisfies MavCmd.DO_SET_CAM_TRIGG_DIST,
  triggerInterval: 214 satisfies MavCmd.DO_SET_CAM_TRIGG_INTERVAL,
  cameraMode: 530 satisfies MavCmd.SET_CAMERA_MODE,
  cameraZoom: 531 satisfies MavCmd.SET_CAMERA_ZOOM,
  cameraFocus: 532 satisfies MavCmd.SET_CAMERA_FOCUS,
  tag: 600 satisfies MavCmd.JUMP_TAG,
  jumpToTag: 601 satisfies MavCmd.DO_JUMP_TAG,
  pointGimbal: 1000 satisfies MavCmd.DO_GIMBAL_MANAGER_PITCHYAW,
  startImages: 2000 satisfies MavCmd.IMAGE_START_CAPTURE,
  stopImages: 2001 satisfies MavCmd.IMAGE_STOP_CAPTURE,
  controlTrigger: 2003 satisfies MavCmd.DO_TRIGGER_CONTROL,
  startVideo: 2500 satisfies MavCmd.VIDEO_START_CAPTURE,
  stopVideo: 2501 satisfies MavCmd.VIDEO_STOP_CAPTURE,
  transition: 3000 satisfies MavCmd.DO_VTOL_TRANSITION,
  gate: 4501 satisfies MavCmd.CONDITION_GATE,
  fenceReturn: 5000 satisfies MavCmd.NAV_FENCE_RETURN_POINT,
  inclusionVertex: 5001 satisfies MavCmd.NAV_FENCE_POLYGON_VERTEX_INCLUSION,
  exclusionVertex: 5002 satisfies MavCmd.NAV_FENCE_POLYGON_VERTEX_EXCLUSION,
  inclusionCircle: 5003 satisfies MavCmd.NAV_FENCE_CIRCLE_INCLUSION,
  exclusionCircle: 5004 satisfies MavCmd.NAV_FENCE_CIRCLE_EXCLUSION,
  rallyPoint: 5100 satisfies MavCmd.NAV_RALLY_POINT,
};

export const FRAME = {
  sea: 0 satisfies MavFrame.GLOBAL,
  mission: 2 satisfies MavFrame.MISSION,
  home: 3 satisfies MavFrame.GLOBAL_RELATIVE_ALT,
  terrain: 10 satisfies MavFrame.GLOBAL_TERRAIN_ALT,
};

/** The frames that have a latitude and longitude: each global one, and its twin that ends in _INT. */
export const ALTITUDE_FRAMES: Record<number, AltitudeFrame | undefined> = {
  0: 'sea',
  5: 'sea',
  3: 'home',
  6: 'home',
  10: 'terrain',
  11: 'terrain',
};

/** As in MAVLink, without `MAV_CMD_`. */
export function commandName(command: number): string {
  const common = createRequire(import.meta.url)('mavlink-mappings/dist/lib/common.js') as { MavCmd: typeof MavCmd };
  return common.MavCmd[command] ?? `command ${command}`;
}

/** A command with no place, and up to four parameters. */
export function plainCommand(command: number, ...params: number[]): Command {
  return { command, frame: FRAME.mission, params: Array.from({ length: 7 }, (_, i) => params[i] ?? 0) };
}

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
