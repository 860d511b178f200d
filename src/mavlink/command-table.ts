// What each MAVLink command is. All other code asks the functions of commands.ts, state.ts and storage.ts, which read
// this table. What the autopilots store is that of ArduPlane 4.5.6 (AP_Mission.cpp) and of PX4 main of January 2026
// (mavlink_mission.cpp and the navigator's FeasibilityChecker.cpp).

/** What a command does in a mission, and so how it may be moved when the targets change their order. */
export type Role =
  /** The aircraft flies to its position. */
  | 'waypoint'
  | 'loiter'
  | 'takeoff'
  | 'landing'
  | 'return'
  /** It takes over the steering, in a way that the planner cannot predict. */
  | 'manoeuvre'
  /** It is over at once, like a picture, and goes wherever its target goes. */
  | 'action'
  /** It is in force until the next that sets the same thing, so it can be set again for each target that had it. */
  | 'state'
  /** It moves something on board, where the order of the moves matters: a door is opened, and then closed. */
  | 'switch'
  /** It holds up the commands after it. */
  | 'wait'
  /** It changes the rest of the flight, so that what was before it must stay before, and what was after, after. */
  | 'fixed'
  /** The aircraft cannot fly on after it. */
  | 'end'
  /** It names an item, or is a name for one. */
  | 'jump'
  /** It marks a place in the list, and does nothing. */
  | 'marker'
  /** It belongs to a list other than the mission. */
  | 'fence'
  | 'rally';

/** A command's parameters, with 0 for those that are unset. */
export type Parameters = Readonly<Record<'p1' | 'p2' | 'p3' | 'p4' | 'p5' | 'p6' | 'p7', number>>;

/**
 * How an autopilot keeps a command's parameters, with a letter for each from the first. The rest are lost, but for a
 * position, which is always kept.
 *
 *     -  lost            f  as given             w  cut to a whole number    b  the same, and 255 at most
 *     y  above 0 or not  s  below 0 or not       c  cut to hundredths        a  an angle, within 360°
 *     r  a radius, cut to whole metres, or to tens of them above 255
 */
export type Kept = string;

export interface CommandFacts {
  /** MAV_CMD. */
  readonly id: number;
  readonly role: Role | ((parameters: Parameters) => Role);
  /** Whether parameters 5 to 7 are a latitude, a longitude and an altitude. */
  readonly located?: true;
  /** What a map calls its position. */
  readonly label?: string;
  /** The thing that a state or a switch sets. */
  readonly sets?: string | ((parameters: Parameters) => string);
  /** Whether it puts that thing back as it was at the start. */
  readonly clears?: (parameters: Parameters) => boolean;
  /** The number and the parameters of the command that does so. */
  readonly undo?: (parameters: Parameters) => readonly number[] | undefined;
  /** Whether the camera takes picture after picture while it is in force. */
  readonly shoots?: true;
  /** The seconds for which it goes on by itself, while the aircraft flies on. */
  readonly lasts?: (parameters: Parameters) => number;
  /** Absent where the autopilot would refuse it. */
  readonly ardupilot?: Kept;
  readonly px4?: Kept;
}

/** PX4 keeps the whole of a command that has no position. */
const ALL = 'fffffff';
/** DO_CHANGE_SPEED's word for the vehicle's own speed. */
export const DEFAULT_SPEED = -2;
/** ArduPilot's auxiliary functions that release the parachute or disarm when their switch goes high. */
const FATAL_FUNCTIONS = [22, 23, 81];

const always = (): boolean => true;
const setsSpeed = ({ p2 }: Parameters): boolean => p2 > 0 || p2 === DEFAULT_SPEED;
const aim = { role: 'state', sets: 'gimbal' } as const;
const regionOfInterest = { ...aim, undo: () => [197] } as const;
const oldRegionOfInterest = {
  ...regionOfInterest,
  // Mode 2 is to look at an item, by its number.
  role: ({ p1, p5, p6 }: Parameters): Role => (p1 === 2 && p5 === 0 && p6 === 0 ? 'jump' : 'state'),
  located: true,
  clears: ({ p1, p5, p6 }: Parameters) => p1 === 0 && p5 === 0 && p6 === 0,
} as const;
const trigger = { role: 'state', shoots: true, clears: ({ p1 }: Parameters) => p1 <= 0, px4: ALL } as const;
const servo = { role: 'switch', sets: ({ p1 }: Parameters) => `servo ${p1}` } as const;
const relay = { role: 'switch', sets: ({ p1 }: Parameters) => `relay ${p1}` } as const;
const zone = { role: 'fence', located: true, ardupilot: 'w', px4: 'w' } as const;

export const COMMAND_TABLE = {
  waypoint: { id: 16, role: 'waypoint', located: true, label: 'Waypoint', ardupilot: '-bb', px4: 'ff-a' },
  loiterUnlimited: { id: 17, role: 'loiter', located: true, label: 'Loiter', ardupilot: '--w', px4: '--fa' },
  loiterTurns: { id: 18, role: 'loiter', located: true, label: 'Loiter for turns', ardupilot: 'b-ry' },
  loiterTime: { id: 19, role: 'loiter', located: true, label: 'Loiter for a time', ardupilot: 'w-sy', px4: 'fyfy' },
  returnToLaunch: { id: 20, role: 'return', ardupilot: '', px4: ALL },
  land: { id: 21, role: 'landing', located: true, label: 'Land', ardupilot: 'w--s', px4: '-w-a' },
  takeoff: { id: 22, role: 'takeoff', located: true, label: 'Takeoff', ardupilot: 'w', px4: '---a' },
  changeAltitude: { id: 30, role: 'manoeuvre', located: true, ardupilot: 'w' },
  loiterToAltitude: {
    id: 31,
    role: 'loiter',
    located: true,
    label: 'Loiter to altitude',
    ardupilot: '-w-y',
    px4: 'yf-y',
  },
  navRoi: { id: 80, ...oldRegionOfInterest, px4: '' },
  spline: { id: 82, role: 'waypoint', located: true },
  altitudeWait: { id: 83, role: 'manoeuvre', ardupilot: 'ffw' },
  vtolTakeoff: { id: 84, role: 'takeoff', located: true, label: 'VTOL takeoff', ardupilot: '', px4: '---a' },
  vtolLand: { id: 85, role: 'landing', located: true, label: 'VTOL land', ardupilot: 'w', px4: '---a' },
  guidedEnable: { id: 92, role: 'manoeuvre', located: true, ardupilot: 'w' },
  delay: { id: 93, role: 'wait', ardupilot: 'fwww', px4: ALL },
  placePayload: { id: 94, role: 'manoeuvre', located: true, ardupilot: 'c' },

  // PX4 takes the first and the third in an upload, and then rejects the mission.
  conditionDelay: { id: 112, role: 'wait', ardupilot: 'f' },
  conditionAltitude: { id: 113, role: 'wait' },
  conditionDistance: { id: 114, role: 'wait', ardupilot: 'f' },
  conditionYaw: { id: 115, role: 'action', ardupilot: 'ffww' },
  gate: { id: 4501, role: 'marker', located: true, px4: '' },

  jump: { id: 177, role: 'jump', ardupilot: 'ww', px4: 'ww' },
  setCurrent: { id: 224, role: 'jump' },
  tag: { id: 600, role: 'jump', ardupilot: 'w' },
  jumpToTag: { id: 601, role: 'jump', ardupilot: 'ww' },
  returnPathStart: { id: 188, role: 'marker', located: true },
  landStart: { id: 189, role: 'marker', located: true, ardupilot: '', px4: ALL },

  terminate: { id: 185, role: ({ p1 }) => (p1 > 0.5 ? 'end' : 'fixed') },
  rallyLand: { id: 190, role: 'end' },
  parachute: { id: 208, role: ({ p1 }) => (p1 === 2 ? 'end' : 'fixed'), ardupilot: 'w' },
  auxFunction: {
    id: 218,
    role: ({ p1, p2 }) => (FATAL_FUNCTIONS.includes(p1) && p2 === 2 ? 'end' : 'fixed'),
    ardupilot: 'ww',
  },
  armOrDisarm: { id: 400, role: ({ p1 }) => (p1 === 0 ? 'end' : 'fixed'), px4: ALL },

  setMode: { id: 176, role: 'fixed' },
  setHome: { id: 179, role: 'fixed', located: true, ardupilot: 'w', px4: ALL },
  setParameter: { id: 180, role: 'fixed' },
  setAltitude: { id: 186, role: 'fixed' },
  goAround: { id: 191, role: 'fixed', located: true, ardupilot: '' },
  reposition: { id: 192, role: 'fixed', located: true },
  pause: { id: 193, role: 'fixed', ardupilot: 'w' },
  reverse: { id: 194, role: 'fixed', ardupilot: 'w' },
  enableFence: { id: 207, role: 'fixed', ardupilot: 'w' },
  invertedFlight: { id: 210, role: 'fixed', ardupilot: 'w' },
  autotune: { id: 212, role: 'fixed', ardupilot: 'w', px4: ALL },
  yawAndSpeed: { id: 213, role: 'manoeuvre', ardupilot: 'ffw' },
  resumeDistance: { id: 215, role: 'fixed', ardupilot: 'w' },
  scriptMessage: { id: 217, role: 'fixed', ardupilot: 'wfff' },
  guidedLimits: { id: 222, role: 'fixed', ardupilot: 'wfff' },
  engine: { id: 223, role: 'fixed', ardupilot: 'yycy' },
  transition: { id: 3000, role: 'fixed', ardupilot: 'w', px4: ALL },
  scriptTime: { id: 42702, role: 'manoeuvre', ardupilot: 'ww--ww' },
  attitudeTime: { id: 42703, role: 'manoeuvre', ardupilot: 'wwwww' },

  setRelay: { id: 181, ...relay, ardupilot: 'ww' },
  repeatRelay: { id: 182, ...relay, lasts: ({ p2, p3 }) => p2 * p3, ardupilot: 'wwf' },
  setServo: { id: 183, ...servo, ardupilot: 'ww' },
  repeatServo: { id: 184, ...servo, lasts: ({ p3, p4 }) => p3 * p4, ardupilot: 'wwwf' },
  setActuator: { id: 187, role: 'switch', sets: ({ p7 }) => `actuator set ${p7}`, px4: ALL },
  gripper: { id: 211, role: 'switch', sets: ({ p1 }) => `gripper ${p1}`, ardupilot: 'ww', px4: ALL },
  sprayer: { id: 216, role: 'switch', sets: 'sprayer', ardupilot: 'w' },
  winch: { id: 42600, role: 'switch', sets: ({ p1 }) => `winch ${p1}`, ardupilot: 'wwff', px4: ALL },

  changeSpeed: {
    id: 178,
    role: 'state',
    sets: (p) => (setsSpeed(p) ? `speed ${p.p1}` : 'throttle'),
    clears: ({ p2 }) => p2 === DEFAULT_SPEED,
    undo: (p) => (setsSpeed(p) ? [178, p.p1, DEFAULT_SPEED, -1] : undefined),
    ardupilot: 'wff',
    px4: ALL,
  },

  roiLocation: { id: 195, ...regionOfInterest, located: true, px4: '' },
  roiNextWaypoint: { id: 196, ...regionOfInterest, px4: ALL },
  roiNone: { id: 197, ...aim, clears: always, px4: ALL },
  roiVehicle: { id: 198, ...regionOfInterest },
  roi: { id: 201, ...oldRegionOfInterest, ardupilot: 'w', px4: '' },
  configureMount: { id: 204, role: 'state', sets: 'mount mode', px4: ALL },
  controlMount: { id: 205, ...aim, ardupilot: 'fff', px4: ALL },
  pointGimbal: { id: 1000, ...aim, ardupilot: 'wwwww-w', px4: ALL },
  configureGimbal: { id: 1001, role: 'state', sets: 'gimbal control', px4: ALL },

  controlVideo: { id: 200, role: 'switch', sets: ({ p1 }) => `video system ${p1}`, px4: ALL },
  configureCamera: { id: 202, role: 'state', sets: 'exposure', ardupilot: 'wwwwwwf' },
  controlCamera: { id: 203, role: 'action', ardupilot: 'wwwwww', px4: ALL },
  triggerDistance: { id: 206, ...trigger, sets: 'trigger distance', undo: () => [206], ardupilot: 'f-w' },
  triggerInterval: { id: 214, ...trigger, sets: 'trigger interval', undo: () => [214] },
  obliqueSurvey: { id: 260, ...trigger, sets: 'trigger distance', undo: () => [206] },
  cameraMode: { id: 530, role: 'state', sets: 'camera mode', px4: ALL },
  cameraZoom: { id: 531, role: 'state', sets: 'zoom', ardupilot: 'wf' },
  cameraFocus: { id: 532, role: 'state', sets: 'focus', ardupilot: 'wf', px4: ALL },
  cameraSource: { id: 534, role: 'state', sets: 'camera source', ardupilot: 'www', px4: ALL },
  startImages: {
    id: 2000,
    // With a count, the pictures belong to one waypoint. A burst of them may be stopped at a later one.
    role: ({ p2, p3 }) => (p2 <= 0 || p3 === 1 ? 'action' : p3 === 0 ? 'state' : 'switch'),
    lasts: ({ p2, p3 }) => Math.max(p3 - 1, 0) * p2,
    sets: 'images',
    undo: ({ p1 }) => [2001, p1],
    shoots: true,
    ardupilot: 'wfww',
    px4: ALL,
  },
  stopImages: { id: 2001, role: 'state', sets: 'images', clears: always, ardupilot: 'w', px4: ALL },
  controlTrigger: { id: 2003, role: 'state', sets: 'trigger control', px4: ALL },
  startVideo: { id: 2500, role: 'state', sets: 'video', undo: ({ p1 }) => [2501, p1], ardupilot: 'w', px4: ALL },
  stopVideo: { id: 2501, role: 'state', sets: 'video', clears: always, ardupilot: 'w', px4: ALL },

  fenceReturn: { id: 5000, ...zone, ardupilot: '', px4: '' },
  inclusionVertex: { id: 5001, ...zone },
  exclusionVertex: { id: 5002, ...zone },
  inclusionCircle: { id: 5003, ...zone },
  exclusionCircle: { id: 5004, ...zone },
  rallyPoint: { id: 5100, role: 'rally', located: true, ardupilot: '', px4: '' },
} as const satisfies Record<string, CommandFacts>;
