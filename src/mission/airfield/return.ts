import { headingTo, shift, turnedAround } from '../../geometry/pose.js';
import { CMD } from '../../mavlink/commands.js';
import { plainCommand } from '../../mavlink/parameters.js';
import type { Procedure } from '../../model/airfield.js';
import { aboveHome } from '../../model/positions.js';
import { destinationsOf } from '../../vehicle/simulation/field.js';
import { AUTOPILOTS } from '../../vehicle/vehicle.js';
import { arrivingAtLeast, highestAdded, inFrameOfTargets } from './heights.js';
import { hasRoom, headingsAround, middleOfTargets } from './runway.js';
import { noRoom, type Surroundings } from './surroundings.js';

/**
 * RTL flies straight to home or a rally point, whatever is in the way. So the path itself leads there, no lower than RTL
 * would fly, unless it is to be left open.
 */
export function returnToLaunch(around: Surroundings, open: boolean): Procedure {
  const { request, projection, settings, vehicle } = around;
  const { home, rallyPoints, targets } = request;
  const commands = [plainCommand(CMD.returnToLaunch)];
  const last = targets[targets.length - 1];
  const from = { ...projection.point(last), height: aboveHome(last, home) ?? NaN };
  const way =
    home &&
    AUTOPILOTS[vehicle.autopilot].returnFrom(from, destinationsOf([], { projection, home, rallyPoints }), vehicle);
  if (open || !way) return { commands };

  const { x, y, height } = way.to;
  // From a valley, the climb is done well before the field that it rises to.
  const isFromBelow = (settings.floor ?? 0) < 0 && targets.some((target) => (aboveHome(target, home) ?? 0) < 0);
  const run = (isFromBelow ? 10 : 2) * settings.turnRadius;
  const heading = headingsAround(headingTo(middleOfTargets(around), way.to)).find((h) =>
    hasRoom(around, turnedAround({ x, y, heading: h }), run),
  );
  if (heading === undefined) throw noRoom(`way to ${way.name}`, 'Move it further inside.');
  // The place itself may lie within the fence's margin.
  const roomy = !isFromBelow && around.airspace.contains(way.to, settings.turnRadius);
  const altitude = Math.min(height || 0, highestAdded(around));
  const pose = shift({ x, y, heading }, roomy ? 0 : -run);
  return arrivingAtLeast(around, { commands, pose }, inFrameOfTargets(around, { altitude }));
}
