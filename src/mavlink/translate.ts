// Puts commands in the form that an autopilot takes: the nearest that it has, or none, with what is lost said.
import type { VehicleProfile } from '../model/mission.js';
import type { Command } from '../model/request.js';
import { CMD, commandName, endsFlight, factsOf, isCustom, isFlown, isKnown, isLanding, roleOf } from './commands.js';
import { FRAME } from './frames.js';
import { holdSeconds, param, plainCommand, positionOf } from './parameters.js';
import { clearsState } from './state.js';
import { keepsPosition, keptBy, ROI_MODE } from './storage.js';

type Aircraft = Pick<VehicleProfile, 'autopilot' | 'airspeed'>;
type Warn = (message: string) => void;

const NAMES = { ardupilot: 'ArduPlane', px4: 'PX4' };

/** Mission Planner writes every command in a global frame. Frame 2 says that parameters 5 and 6 are no position. */
const unplaced = (command: Command): Command => ({ ...command, frame: FRAME.mission });

/** Another command with the same position, and no other parameters. */
const withPlaceOf = ({ frame, params }: Command, command: number): Command => ({
  command,
  frame,
  params: [0, 0, 0, 0, ...params.slice(4)],
});

function nearestInArdupilot(command: Command, warn: Warn): Command {
  switch (command.command) {
    case CMD.spline:
      return withPlaceOf(command, CMD.waypoint);
    // DO_SET_ROI is the only one that it has, and ends the region of interest where its position is all zeros.
    case CMD.roiLocation:
      return withPlaceOf(command, CMD.roi);
    case CMD.navRoi:
      return positionOf(command) || clearsState(command) ? withPlaceOf(command, CMD.roi) : command;
    case CMD.roiNone:
      return { ...plainCommand(CMD.roi), frame: FRAME.home };
    case CMD.triggerInterval:
      return clearsState(command)
        ? plainCommand(CMD.stopImages)
        : plainCommand(CMD.startImages, 0, param(command, 1) / 1000);
    case CMD.obliqueSurvey:
      warn(
        'ArduPlane has no OBLIQUE_SURVEY: the pictures are taken at the same distances, and the camera does not swing.',
      );
      return plainCommand(CMD.triggerDistance, param(command, 1));
    default:
      return command;
  }
}

function forArdupilot(given: Command, warn: Warn): Command {
  const command = nearestInArdupilot(given, warn);
  const filled = { ...command, params: command.params.map((value) => value ?? 0) };
  return isKnown(command) && !factsOf(command)?.located ? unplaced(filled) : filled;
}

function forPx4(command: Command, { airspeed }: Aircraft, warn: Warn): Command {
  switch (command.command) {
    case CMD.spline:
      return withPlaceOf(command, CMD.waypoint);
    case CMD.loiterTurns: {
      warn('PX4 has no LOITER_TURNS: each became a LOITER_TIME that lasts as long.');
      const seconds = Math.round(holdSeconds(command, airspeed));
      return { ...command, command: CMD.loiterTime, params: [seconds, ...command.params.slice(1)] };
    }
    // ArduPilot's files leave the mode at 0, which to PX4 is no region of interest.
    case CMD.roi:
    case CMD.navRoi:
      if (positionOf(command)) return withPlaceOf(command, CMD.roiLocation);
      return plainCommand(param(command, 1) === ROI_MODE.nextWaypoint ? CMD.roiNextWaypoint : CMD.roiNone);
    case CMD.landStart:
      return plainCommand(CMD.landStart);
    case CMD.setHome:
      return param(command, 1) === 1 ? plainCommand(CMD.setHome, 1) : command;
    default:
      return !isKnown(command) || factsOf(command)?.located ? command : unplaced(command);
  }
}

/** Why a translated command cannot go into a mission that the planner has put in order, if it cannot. */
function reasonToLeaveOut(command: Command, { autopilot }: Aircraft, hasLanded: boolean): string | undefined {
  if (roleOf(command) === 'jump') return 'it depends on the order of the items';
  // Without one of these the flight would be another, so it stays, for the check to refuse.
  if (isFlown(command) || (endsFlight(command) && !hasLanded)) return undefined;
  if (!isKnown(command) && isCustom(command)) return undefined;
  if (keptBy(autopilot, command) === undefined) return `${NAMES[autopilot]} does not take it in a mission`;
  const losesPlace = positionOf(command) && !keepsPosition(autopilot, command);
  return losesPlace ? `${NAMES[autopilot]} does not take its position in a mission` : undefined;
}

/** The commands as the aircraft's autopilot stores them. `warn` is told of each that is left out. */
export function storable(commands: readonly Command[], aircraft: Aircraft, warn: Warn): Command[] {
  const landing = commands.findIndex(isLanding);
  return commands.flatMap((given, i) => {
    const command = aircraft.autopilot === 'px4' ? forPx4(given, aircraft, warn) : forArdupilot(given, warn);
    const reason = reasonToLeaveOut(roleOf(given) === 'jump' ? given : command, aircraft, landing >= 0 && i > landing);
    if (reason === undefined) return command;
    const loss = roleOf(given) === 'wait' ? 'The commands after it do not wait.' : 'What it did will not happen.';
    warn(`${commandName(given.command)} is left out: ${reason}. ${loss}`);
    return [];
  });
}
