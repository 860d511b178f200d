import { ErrorCode, PlannerError } from '../../errors.js';
import { distance, headingTo, shift } from '../../geometry/pose.js';
import { CMD, isTakeoff } from '../../mavlink/commands.js';
import { commandAt, heightOf, positionOf } from '../../mavlink/parameters.js';
import type { Procedure } from '../../model/airfield.js';
import { aboveHome } from '../../model/positions.js';
import type { Command } from '../../model/request.js';
import { AUTOPILOTS } from '../../vehicle/vehicle.js';
import { hasRoom, HOME, runwayHeadings, towardsTargets } from './runway.js';
import type { Surroundings } from './surroundings.js';

const DEFAULT_ALTITUDE = 40;
/** The least pitch in the climb, in degrees. */
const PITCH = 15;
/** A takeoff is taken to need this much ground, and then to climb this many metres for each metre. */
const GROUND_RUN = 80;
const GRADIENT = 0.18;

/** The heading from home to the input's takeoff point, where that is far enough to tell. */
export function takeoffHeading({ request, plane }: Surroundings): number | undefined {
  const position = request.takeoff?.filter(isTakeoff).map(positionOf)[0];
  const point = position && plane.toLocal(position);
  return point && distance(HOME, point) > 20 ? headingTo(HOME, point) : undefined;
}

/**
 * The input's takeoff or an added one, then a waypoint where the climb is over. A straight leg leads on from there, so
 * that the aircraft starts the path on its heading, whichever way it was launched.
 */
export function takeoffOf(around: Surroundings): Procedure {
  const { request, settings, plane, vehicle } = around;
  const given = request.takeoff?.find(isTakeoff);
  const height = given
    ? heightOf(given)
    : { altitude: settings.takeoffAltitude ?? Math.min(DEFAULT_ALTITUDE, settings.ceiling ?? Infinity) };
  const known = takeoffHeading(around);
  const position = given && positionOf(given);
  const climb = Math.max(
    GROUND_RUN + (aboveHome(height, request.home) ?? DEFAULT_ALTITUDE) / GRADIENT,
    position ? distance(HOME, plane.toLocal(position)) + settings.turnRadius / 2 : 0,
  );
  const headings = known === undefined ? runwayHeadings(around, undefined, towardsTargets(around)) : [known];

  for (const share of [1, 0.75, 0.5, 0.25]) {
    const length = share * (climb + 2 * settings.turnRadius);
    const heading = headings.find((candidate) => hasRoom(around, { ...HOME, heading: candidate }, length));
    if (heading === undefined) continue;
    if (share < 1) around.warn(`The fence leaves ${Math.round(length)} m for the takeoff: see that the climb fits.`);
    const ahead = (command: number, forwards: number, ...params: number[]): Command =>
      commandAt(command, { ...plane.toGeographic(shift({ ...HOME, heading }, forwards)), ...height }, ...params);
    const takeoff = [...(request.takeoff ?? []), ...(given ? [] : [ahead(CMD.takeoff, 0.7 * share * climb, PITCH)])];
    return {
      commands: [
        ...takeoff,
        ahead(CMD.waypoint, share * climb, 0, AUTOPILOTS[vehicle.autopilot].acceptance(vehicle).lead),
      ],
      pose: { ...shift({ ...HOME, heading }, length), ...height },
    };
  }
  throw new PlannerError(
    ErrorCode.NoPlan,
    'No takeoff from home stays inside the fence with room to turn. Move home, or set another runwayCourse.',
  );
}
