// ArduPlane stores nearly any mission. What it holds against one shows at arming, or as an item skipped in flight.
import { apart } from '../../earth/local-plane.js';
import { CMD, isFlown, isLanding } from '../../mavlink/commands.js';
import { airspeedOf, param, positionOf } from '../../mavlink/parameters.js';
import type { Command } from '../../model/request.js';
import type { Vehicle } from '../aircraft.js';
import type { Objection } from './autopilot.js';

/** The items that a wing board with an F405 stores. */
const SMALL_BOARD = 308;
/** A quadplane arms only if its last waypoint leaves this share of the length that it needs to stop. */
const BRAKING_SHARE = 0.75;

/** A speed beyond the limits is not clamped to them: the aircraft goes on as it was. */
export function isSpeedIgnored(command: Command, { parameters }: Vehicle): boolean {
  const speed = airspeedOf(command, NaN) ?? NaN;
  return speed < parameters.AIRSPEED_MIN || speed > parameters.AIRSPEED_MAX;
}

export function ardupilotObjections(commands: readonly Command[], vehicle: Vehicle): Objection[] {
  const { RTL_AUTOLAND, Q_TRANS_DECEL } = vehicle.parameters;
  const objections: Objection[] = [];
  commands.forEach((command, item) => {
    const object = (message: string, certain = true): unknown => objections.push({ item, message, certain });
    if (command.command === CMD.landStart && !(RTL_AUTOLAND > 0)) {
      const message = `With the DO_LAND_START of item ${item}, ArduPlane will not arm while RTL_AUTOLAND is 0.`;
      // It is mended on the ground, by a parameter, and no flight can begin until it is.
      object(RTL_AUTOLAND === 0 ? `${message} It is 0 now: set it to 1, 2 or 3.` : message, false);
    }
    if (vehicle.airframe === 'plane' && (command.command === CMD.vtolTakeoff || command.command === CMD.vtolLand)) {
      object(`Item ${item} is for a VTOL, and a plane skips it. Use NAV_TAKEOFF and NAV_LAND, or set airframe vtol.`);
    }
    if (isSpeedIgnored(command, vehicle)) {
      object(
        `ArduPlane ignores the ${param(command, 2)} m/s of item ${item}, which is beyond AIRSPEED_MIN or AIRSPEED_MAX.`,
        false,
      );
    }
    if (vehicle.airframe !== 'vtol' || !isLanding(command) || item < 2) return;
    const before = commands[item - 1];
    const [from, to] = [before.command === CMD.waypoint && positionOf(before), positionOf(command)];
    const needed = (BRAKING_SHARE * (vehicle.airspeed / vehicle.airspeedRatio) ** 2) / (2 * Q_TRANS_DECEL);
    if (from && to && isFlown(before) && apart(from, to) < needed) {
      object(
        `The landing of item ${item} is ${Math.round(apart(from, to))} m from the waypoint before it, and a quadplane ` +
          `will not arm with under ${Math.ceil(needed)} m. Move that waypoint further off.`,
      );
    }
  });
  if (commands.length > SMALL_BOARD) {
    const message = `The mission has ${commands.length} items; F405 boards store ${SMALL_BOARD}. maxItems sets the budget.`;
    objections.push({ item: SMALL_BOARD, message, certain: false });
  }
  return objections;
}
