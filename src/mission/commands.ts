import type { MavCmd, MavFrame } from 'mavlink-mappings/dist/lib/common.js';
import type { AltitudeFrame, Command, Height, LatLon } from '../planner/request.js';
import type { Mission, MissionItem } from './mission.js';

// The compiler checks each number against mavlink-mappings, which takes too long to load for a few constants.
export const CMD = {
  waypoint: 16 satisfies MavCmd.NAV_WAYPOINT,
  loiterUnlimited: 17 satisfies MavCmd.NAV_LOITER_UNLIM,
  loiterTurns: 18 satisfies MavCmd.NAV_LOITER_TURNS,
  loiterTime: 19 satisfies MavCmd.NAV_LOITER_TIME,
  returnToLaunch: 20 satisfies MavCmd.NAV_RETURN_TO_LAUNCH,
  land: 21 satisfies MavCmd.NAV_LAND,
  takeoff: 22 satisfies MavCmd.NAV_TAKEOFF,
  loiterToAltitude: 31 satisfies MavCmd.NAV_LOITER_TO_ALT,
  vtolTakeoff: 84 satisfies MavCmd.NAV_VTOL_TAKEOFF,
  vtolLand: 85 satisfies MavCmd.NAV_VTOL_LAND,
  changeSpeed: 178 satisfies MavCmd.DO_CHANGE_SPEED,
  landStart: 189 satisfies MavCmd.DO_LAND_START,
  roiLocation: 195 satisfies MavCmd.DO_SET_ROI_LOCATION,
  roiNextWaypoint: 196 satisfies MavCmd.DO_SET_ROI_WPNEXT_OFFSET,
  roiNone: 197 satisfies MavCmd.DO_SET_ROI_NONE,
  roi: 201 satisfies MavCmd.DO_SET_ROI,
  triggerDistance: 206 satisfies MavCmd.DO_SET_CAM_TRIGG_DIST,
  triggerInterval: 214 satisfies MavCmd.DO_SET_CAM_TRIGG_INTERVAL,
  startImages: 2000 satisfies MavCmd.IMAGE_START_CAPTURE,
  stopImages: 2001 satisfies MavCmd.IMAGE_STOP_CAPTURE,
  startVideo: 2500 satisfies MavCmd.VIDEO_START_CAPTURE,
  stopVideo: 2501 satisfies MavCmd.VIDEO_STOP_CAPTURE,
  fenceReturn: 5000 satisfies MavCmd.NAV_FENCE_RETURN_POINT,
  inclusionVertex: 5001 satisfies MavCmd.NAV_FENCE_POLYGON_VERTEX_INCLUSION,
  exclusionVertex: 5002 satisfies MavCmd.NAV_FENCE_POLYGON_VERTEX_EXCLUSION,
  inclusionCircle: 5003 satisfies MavCmd.NAV_FENCE_CIRCLE_INCLUSION,
  exclusionCircle: 5004 satisfies MavCmd.NAV_FENCE_CIRCLE_EXCLUSION,
};

export const FRAME = {
  sea: 0 satisfies MavFrame.GLOBAL,
  mission: 2 satisfies MavFrame.MISSION,
  home: 3 satisfies MavFrame.GLOBAL_RELATIVE_ALT,
  terrain: 10 satisfies MavFrame.GLOBAL_TERRAIN_ALT,
};

/** Each global frame, and its twin that ends in _INT. */
const ALTITUDE_FRAMES: Record<number, AltitudeFrame | undefined> = {
  0: 'sea',
  5: 'sea',
  3: 'home',
  6: 'home',
  10: 'terrain',
  11: 'terrain',
};

const TAKEOFFS = [CMD.takeoff, CMD.vtolTakeoff];
const LANDINGS = [CMD.land, CMD.vtolLand];
const LOITERS = [CMD.loiterUnlimited, CMD.loiterTurns, CMD.loiterTime, CMD.loiterToAltitude];
const FLOWN_TO = [CMD.waypoint, ...TAKEOFFS, ...LANDINGS, ...LOITERS];

export const isTakeoff = ({ command }: Command): boolean => TAKEOFFS.includes(command);
export const isLanding = ({ command }: Command): boolean => LANDINGS.includes(command);
export const isLoiter = ({ command }: Command): boolean => LOITERS.includes(command);
/** Whether the aircraft flies somewhere for it, as against doing something on its way. */
export const isFlown = ({ command }: Command): boolean => FLOWN_TO.includes(command);

/** Parameter 1 to 7, with 0 for one that is unset. */
export const param = ({ params }: Command, n: number): number => params[n - 1] ?? 0;

/** One that the command leaves open is 80 m: NAV_LOITER_RAD, and WP_LOITER_RAD in ArduPlane's simulator. */
export function loiterRadius(command: Command): number {
  return Math.abs(param(command, command.command === CMD.loiterToAltitude ? 2 : 3)) || 80;
}

/** How long a hold lasts; 0 for any other command. */
export function holdSeconds(command: Command, airspeed: number): number {
  if (command.command === CMD.loiterTime) return param(command, 1);
  const turns = command.command === CMD.loiterTurns ? Math.abs(param(command, 1)) : 0;
  return (turns * 2 * Math.PI * loiterRadius(command)) / airspeed;
}

/** Undefined where the command has no position, which means "where the aircraft is". */
export function positionOf(command: Command): LatLon | undefined {
  const [lat, lon] = [param(command, 5), param(command, 6)];
  return command.frame in ALTITUDE_FRAMES && (lat !== 0 || lon !== 0) ? { lat, lon } : undefined;
}

export function heightOf(command: Command): Required<Height> {
  return { altitude: param(command, 7), altitudeFrame: ALTITUDE_FRAMES[command.frame] ?? 'home' };
}

/** Undefined where home's own height is needed and not known. The terrain is taken to be level with home. */
export function aboveHome({ altitude, altitudeFrame }: Height, home: Mission['home']): number | undefined {
  if (altitude === undefined || altitudeFrame !== 'sea') return altitude;
  return home?.altitude === undefined ? undefined : altitude - home.altitude;
}

/** The airspeed that a command sets, if it sets one. */
export function airspeedOf(command: Command, cruise: number): number | undefined {
  if (command.command !== CMD.changeSpeed) return undefined;
  const speed = param(command, 2);
  if (speed === -2) return cruise;
  return speed > 0 && param(command, 1) === 0 ? speed : undefined;
}

/** A command with a place, and up to four parameters. */
export function commandAt(command: number, place: LatLon & Height, ...params: (number | null)[]): Command {
  const { lon, altitude = 0, altitudeFrame = 'home' } = place;
  // To an autopilot, 0, 0 means where the aircraft is.
  const lat = Math.hypot(place.lat, lon) < 1e-7 ? 1e-7 : place.lat;
  if (altitudeFrame === 'ellipsoid') throw new RangeError('MAVLink has no frame for heights above the ellipsoid.');
  return { command, frame: FRAME[altitudeFrame], params: [...[...params, 0, 0, 0, 0].slice(0, 4), lat, lon, altitude] };
}

/** A command without a place. */
export function plainCommand(command: number, ...params: number[]): Command {
  return { command, frame: FRAME.mission, params: [...params, 0, 0, 0, 0, 0, 0, 0].slice(0, 7) };
}

const scaleIn = (frame: number): number => (frame === FRAME.mission ? 1 : 1e7);

export function toItem(command: Command, seq: number): MissionItem {
  const [param1, param2, param3, param4, , , z] = command.params.map((value) => value ?? NaN);
  const [x, y] = [5, 6].map((n) => Math.round(param(command, n) * scaleIn(command.frame)) + 0);
  const current = seq === 0 ? 1 : 0;
  const { frame } = command;
  return { seq, frame, command: command.command, current, autocontinue: 1, param1, param2, param3, param4, x, y, z };
}

export function fromItem({ command, frame, param1, param2, param3, param4, x, y, z }: MissionItem): Command {
  const params = [param1, param2, param3, param4, x / scaleIn(frame), y / scaleIn(frame), z];
  return { command, frame, params: params.map((value) => (Number.isNaN(value) ? null : value)) };
}
