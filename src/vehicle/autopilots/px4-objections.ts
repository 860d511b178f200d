// PX4 acknowledges an upload, and its navigator may then refuse the whole mission. These are the navigator's tests.
import { apart } from '../../earth/local-plane.js';
import { CMD, commandName, isFlown, isLanding, isTakeoff } from '../../mavlink/commands.js';
import { askedRadius, heightOf, param, positionOf } from '../../mavlink/parameters.js';
import { aboveHome } from '../../model/positions.js';
import type { Command, Home } from '../../model/request.js';
import type { Vehicle } from '../aircraft.js';
import type { Objection } from './autopilot.js';

/** MIS_DIST_1WP up to version 1.15. Later versions only warn. */
const FIRST_WAYPOINT_LIMIT = 900;
/** The navigator counts these among the waypoints, where it looks for what comes before the takeoff. */
const NOT_BEFORE_TAKEOFF = [CMD.gripper, CMD.winch, CMD.setActuator, CMD.autotune, CMD.armOrDisarm, CMD.gate];

interface Facts {
  readonly glideSlope: number;
  readonly home?: Home;
}

/** A VTOL lands vertically, so this holds only for a plane. */
function approachFault(
  entry: Command,
  land: Command,
  vehicle: Vehicle,
  { glideSlope, home }: Facts,
): string | undefined {
  const [from, to] = [positionOf(entry), positionOf(land)];
  if (!from || !to || (entry.command !== CMD.waypoint && entry.command !== CMD.loiterToAltitude)) {
    return 'a landing must have a position, and follow a waypoint or LOITER_TO_ALT';
  }
  const drop =
    heightOf(entry).altitudeFrame === heightOf(land).altitudeFrame
      ? param(entry, 7) - param(land, 7)
      : (aboveHome(heightOf(entry), home) ?? NaN) - (aboveHome(heightOf(land), home) ?? NaN);
  if (drop <= 0) return 'the approach must start above the landing point';
  const orbit = entry.command === CMD.loiterToAltitude ? Math.abs(askedRadius(entry) || vehicle.loiterRadius) : 0;
  if (apart(from, to) <= orbit) return 'the landing point must lie outside the orbit before it';
  const slope = (Math.atan2(drop, Math.sqrt(apart(from, to) ** 2 - orbit ** 2)) * 180) / Math.PI;
  return slope > glideSlope + 0.1
    ? `the glide slope is ${slope.toFixed(1)}°, over the ${glideSlope}° of glideSlope (FW_LND_ANG)`
    : undefined;
}

/** What the navigator holds against a command where it stands. */
function orderFault(commands: readonly Command[], i: number, vehicle: Vehicle, facts: Facts): string | undefined {
  const command = commands[i];
  const follows = (test: (earlier: Command) => boolean): boolean => commands.slice(0, i).some(test);
  const isLandStart = (other: Command): boolean => other.command === CMD.landStart;
  if (vehicle.airframe === 'plane' && [CMD.vtolTakeoff, CMD.vtolLand, CMD.transition].includes(command.command)) {
    return 'it is for a VTOL, and the airframe is a plane';
  }
  if (isTakeoff(command)) {
    if (follows(isFlown) && !follows(isTakeoff))
      return 'a takeoff must come before every waypoint, and home is not an item';
    const early = commands.slice(0, i).find((earlier) => NOT_BEFORE_TAKEOFF.includes(earlier.command));
    if (early && !follows(isTakeoff)) return `a takeoff must come before ${commandName(early.command)}`;
    if ((aboveHome(heightOf(command), facts.home) ?? 1) <= 0) return 'a takeoff must end above home';
  }
  if (isLanding(command) && i === 0) return 'a mission may not start with a landing';
  if (command.command === CMD.land && vehicle.airframe === 'plane') {
    return approachFault(commands.slice(0, i).findLast(isFlown) ?? commands[i - 1], command, vehicle, facts);
  }
  if (isLandStart(command) && !commands.slice(i).some(isLanding)) return 'DO_LAND_START must lead to a landing';
  if ((isLandStart(command) || command.command === CMD.returnToLaunch) && follows(isLandStart)) {
    return 'neither DO_LAND_START nor RTL may follow a DO_LAND_START';
  }
  return undefined;
}

/** MIS_TKO_LAND_REQ asks for a takeoff (1), a landing (2), both (3), or both or neither (4 and 5). */
function endsObjection(commands: readonly Command[], { parameters }: Vehicle): Objection[] {
  const required = parameters.MIS_TKO_LAND_REQ;
  const [takesOff, lands] = [commands.some(isTakeoff), commands.some(isLanding)];
  const item = commands.length - 1;
  if (Number.isNaN(required)) {
    const message =
      'The mission has no landing, so PX4 will refuse it unless MIS_TKO_LAND_REQ is 0. A plan with a home and the ending land has one.';
    return lands ? [] : [{ item, message, certain: false }];
  }
  const lacksTakeoff = !takesOff && (required === 1 || required === 3 || (required === 4 && lands));
  const lacksLanding = !lands && (required === 2 || required === 3 || (required >= 4 && takesOff));
  const message = `PX4 would refuse the mission: it has no ${lacksLanding ? 'landing' : 'takeoff'}, and MIS_TKO_LAND_REQ is ${required}.`;
  return lacksTakeoff || lacksLanding ? [{ item: lacksLanding ? item : 0, message, certain: true }] : [];
}

/** To ArduPilot, 0, 0 is wherever the aircraft is. PX4 takes it for a place. A takeoff only steers that way. */
function placeless(commands: readonly Command[]): Objection[] {
  return commands.flatMap((command, item) => {
    if (!isFlown(command) || positionOf(command)) return [];
    const message = `Item ${item} has no position, and PX4 would make for 0° N 0° E. Give it one.`;
    return [{ item, message, certain: !isTakeoff(command) }];
  });
}

export function px4Objections(commands: readonly Command[], vehicle: Vehicle, facts: Facts): Objection[] {
  const objections = commands.flatMap((_, item): Objection[] => {
    const fault = orderFault(commands, item, vehicle, facts);
    return fault ? [{ item, message: `PX4 would refuse item ${item}: ${fault}.`, certain: true }] : [];
  });
  objections.push(...endsObjection(commands, vehicle), ...placeless(commands));

  const item = commands.findIndex((command) => isFlown(command) && positionOf(command));
  const first = item >= 0 && positionOf(commands[item]);
  const far = facts.home && first ? Math.round(apart(facts.home, first)) : 0;
  const { MIS_DIST_1WP } = vehicle.parameters;
  const limit = Number.isNaN(MIS_DIST_1WP) ? FIRST_WAYPOINT_LIMIT : MIS_DIST_1WP;
  if (limit > 0 && far >= limit) {
    const message = `The first waypoint is ${far} m from home; PX4 1.15 refuses one past MIS_DIST_1WP (${limit} m).`;
    objections.push({ item, message, certain: false });
  }
  if (
    commands.some(isLanding) &&
    !commands.some(({ command }) => command === CMD.landStart) &&
    vehicle.airframe === 'plane'
  ) {
    const message =
      'The mission has no DO_LAND_START, so a return goes straight to the landing point, without the approach.';
    objections.push({ item: commands.findIndex(isLanding), message, certain: false });
  }
  return objections;
}
