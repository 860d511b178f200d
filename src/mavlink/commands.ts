import type { MavCmd } from 'mavlink-mappings/dist/lib/common.js';
import { createRequire } from 'node:module';
import type { Command } from '../model/request.js';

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

/** As in MAVLink, without `MAV_CMD_`. */
export function commandName(command: number): string {
  const common = createRequire(import.meta.url)('mavlink-mappings/dist/lib/common.js') as { MavCmd: typeof MavCmd };
  return common.MavCmd[command] ?? `command ${command}`;
}

const TAKEOFFS = [CMD.takeoff, CMD.vtolTakeoff];
const LANDINGS = [CMD.land, CMD.vtolLand];
const LOITERS = [CMD.loiterUnlimited, CMD.loiterTurns, CMD.loiterTime, CMD.loiterToAltitude];
const FLOWN_TO = [CMD.waypoint, ...TAKEOFFS, ...LANDINGS, ...LOITERS];

export const isTakeoff = ({ command }: Command): boolean => TAKEOFFS.includes(command);
export const isLanding = ({ command }: Command): boolean => LANDINGS.includes(command);
export const isLoiter = ({ command }: Command): boolean => LOITERS.includes(command);
/** Whether the aircraft flies somewhere for it, as against doing something on its way. */
export const isFlown = ({ command }: Command): boolean => FLOWN_TO.includes(command);
