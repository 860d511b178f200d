// How a mission begins: with the input's takeoff or an added one, made fit for the aircraft, and a climb out.
import { distance } from '../../geometry/pose.js';
import { CMD, isTakeoff } from '../../mavlink/commands.js';
import { commandAt, heightOf, param, plainCommand, positionOf } from '../../mavlink/parameters.js';
import type { Procedure } from '../../model/airfield.js';
import { aboveHome } from '../../model/positions.js';
import type { Command, Height, PlanRequest } from '../../model/request.js';
import { takeoffOvershoot } from '../../vehicle/terminal-distances.js';
import { AUTOPILOTS } from '../../vehicle/vehicle.js';
import { safeHeight } from './heights.js';
import { FARTHEST_TAKEOFF, HOME, takeoffHeading } from './runway.js';
import { commandAtPoint, noRoom, type Surroundings } from './surroundings.js';
import { verticalTakeoff } from './vertical-takeoff.js';
import { wingTakeoff } from './wing-takeoff.js';

const DEFAULT_ALTITUDE = 40;
/** The least pitch in the climb, in degrees. */
const PITCH = 15;
/** DO_VTOL_TRANSITION's word for flight on the wing. */
const TO_WING = 4;

/** The heights to try, the best first. */
function takeoffHeights(around: Surroundings, given: Command | undefined): Height[] {
  const { request, settings } = around;
  const safe = safeHeight(around);
  if (!given) {
    const usual = Math.min(Math.max(DEFAULT_ALTITUDE, safe), settings.ceiling ?? Infinity);
    return (settings.takeoffAltitude === undefined ? [usual, safe] : [settings.takeoffAltitude]).map((altitude) => ({
      altitude,
    }));
  }
  // An aircraft turns for its first waypoint as soon as the takeoff is over, and no one knows which way it then points.
  const height = heightOf(given);
  const above = aboveHome(height, request.home) ?? Infinity;
  if (above > settings.turnHeight || above >= safe) return [height];
  around.warn(
    `The input's takeoff was raised from ${+above.toFixed(1)} m to ${safe} m, where it is safe to turn (turnHeight).`,
  );
  return [{ ...height, altitude: height.altitude + safe - above }];
}

/** A takeoff ends far enough below the ceiling to level off under it. One above the ceiling is left for the check to refuse. */
function underCeiling({ request, settings, vehicle }: Surroundings, height: Height, isVertical: boolean): Height {
  const { ceiling = Infinity, turnHeight } = settings;
  const above = aboveHome(height, request.home) ?? -Infinity;
  const highest = Math.max(ceiling - takeoffOvershoot(vehicle, isVertical), turnHeight);
  return above > highest && above <= ceiling
    ? { ...height, altitude: (height.altitude ?? 0) + highest - above }
    : height;
}

const transitions = ({ takeoff = [] }: PlanRequest): boolean =>
  takeoff.some(({ command }) => command === CMD.transition);

/** On PX4, a VTOL that takes off by NAV_TAKEOFF goes on hovering until it is told otherwise. */
function takeoffCommand(around: Surroundings, given: Command | undefined): number {
  const { request, vehicle } = around;
  if (vehicle.airframe !== 'vtol') return given?.command ?? CMD.takeoff;
  if (given && (given.command === CMD.vtolTakeoff || vehicle.autopilot !== 'px4' || transitions(request)))
    return given.command;
  if (given)
    around.warn("The input's NAV_TAKEOFF became a VTOL_TAKEOFF, without which the aircraft would hover the whole way.");
  return CMD.vtolTakeoff;
}

export function takeoffOf(around: Surroundings): Procedure {
  const { request, plane, vehicle } = around;
  const given = request.takeoff?.find(isTakeoff);
  const position = given && positionOf(given);
  const own = position && plane.toLocal(position);
  const isStale = own !== undefined && distance(HOME, own) >= FARTHEST_TAKEOFF;
  if (own && isStale) {
    around.warn(
      `The input's takeoff lies ${(distance(HOME, own) / 1000).toFixed(1)} km from home. The mission starts from home.`,
    );
  }
  const command = takeoffCommand(around, given);
  const isVertical = AUTOPILOTS[vehicle.autopilot].isVertical(commandAt(command, plane.origin), vehicle);

  for (const wanted of takeoffHeights(around, given)) {
    const height = underCeiling(around, wanted, isVertical);
    const out = isVertical ? verticalTakeoff(around, height, own) : wingTakeoff(around, height);
    if (!out) continue;
    if (height !== wanted && (given || around.settings.takeoffAltitude !== undefined)) {
      const by = +((wanted.altitude ?? 0) - (height.altitude ?? 0)).toFixed(1);
      around.warn(`The takeoff was lowered by ${by} m, so that the aircraft levels off under the ceiling.`);
    }
    // PX4 needs a position that gives it a course, and banks towards it as soon as it is off the ground.
    const isAimed = takeoffHeading(around) !== undefined && (isVertical || around.settings.runwayCourse === undefined);
    const keepsPlace = given && (vehicle.autopilot === 'px4' ? isAimed : !isStale);
    const takeoff = keepsPlace
      ? { ...given, command, params: given.params.with(6, height.altitude ?? 0) }
      : commandAtPoint(around, command, out.aim, height, given ? param(given, 1) : isVertical ? 0 : PITCH);
    const opening = given
      ? (request.takeoff ?? []).map((other) => (other === given ? takeoff : other))
      : [...(request.takeoff ?? []), takeoff];
    const hovers = isVertical && AUTOPILOTS[vehicle.autopilot].hoversAfter(takeoff, vehicle) && !transitions(request);
    const toWing = hovers ? [plainCommand(CMD.transition, TO_WING)] : [];
    return { commands: [...opening, ...toWing, ...out.commands], pose: out.pose };
  }
  throw noRoom(
    'takeoff from home',
    'Move home, or set another runwayCourse, a lower takeoffAltitude or a smaller fenceMargin.',
  );
}
