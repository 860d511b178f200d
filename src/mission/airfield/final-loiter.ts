import { headingTo, shift, TAU, type Point } from '../../geometry/pose.js';
import { CMD } from '../../mavlink/commands.js';
import type { Procedure } from '../../model/airfield.js';
import { heldRadius } from '../../vehicle/guidance/orbit.js';
import { AUTOPILOTS } from '../../vehicle/vehicle.js';
import { highestAdded, inFrameOfTargets, safeHeight } from './heights.js';
import { HOME, middleOfTargets } from './runway.js';
import { commandAtPoint, noRoom, type Surroundings } from './surroundings.js';

/** The circle is sought on rings about home, a quarter of a turning radius apart, out to this many radii. */
const FARTHEST = 10;
/** For the swing as the circle is joined. */
const SPARE = 10;

function* placesNearHome(turnRadius: number): Generator<Point> {
  yield HOME;
  for (let ring = 1; ring <= 4 * FARTHEST; ring++) {
    for (let k = 0; k < 24; k++) yield shift({ ...HOME, heading: (TAU * k) / 24 }, (ring * turnRadius) / 4);
  }
}

/** Does what RTL would, where RTL's own circle or height breaks the limits: it waits near home for the pilot. */
export function finalLoiter(around: Surroundings): Procedure {
  const { airspace, request, settings, vehicle } = around;
  const { floor = 0, turnRadius } = settings;
  const altitude = Math.min(highestAdded(around), Math.max(vehicle.rtlAltitude, floor, safeHeight(around)));
  const loiterAt = (center: Point): Procedure['commands'][number] =>
    commandAtPoint(around, CMD.loiterUnlimited, center, { altitude }, 0, 0, Math.ceil(turnRadius));
  const radius = AUTOPILOTS[vehicle.autopilot].loiterRadius(
    loiterAt(HOME),
    vehicle,
    (request.home?.altitude ?? 0) + altitude,
  );
  const held = heldRadius(vehicle, { center: HOME, radius }, vehicle.airspeed);
  for (const center of placesNearHome(turnRadius)) {
    if (!airspace.contains(center, held + SPARE)) continue;
    around.warn(
      'RTL would break the fence or the ceiling, so the mission ends with an endless loiter near home. Take over there, or set the ending land.',
    );
    // It is joined along its tangent, to be flown clockwise.
    const pose = shift({ ...center, heading: headingTo(middleOfTargets(around), center) }, 0, Math.abs(radius));
    return { commands: [loiterAt(center)], pose: { ...pose, ...inFrameOfTargets(around, { altitude }) } };
  }
  throw noRoom('circle near home', 'Set the ending land.');
}
