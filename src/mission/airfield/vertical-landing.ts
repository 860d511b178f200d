import { headingTo, shift, turnedAround } from '../../geometry/pose.js';
import { heightOf, positionOf } from '../../mavlink/parameters.js';
import type { Procedure } from '../../model/airfield.js';
import type { Command } from '../../model/request.js';
import { brakingLength } from '../../vehicle/terminal-distances.js';
import { windSpeed } from '../../vehicle/wind.js';
import { arrivingAtLeast } from './heights.js';
import { hasRoom, HOME, middleOfTargets, runwayHeadings } from './runway.js';
import { commandAtPoint, noRoom, type Surroundings } from './surroundings.js';

/** A VTOL needs no descent: it arrives no lower than the input's last target, slows to a hover, and comes straight down. */
export function verticalLanding(around: Surroundings, land: Command): Procedure {
  const { plane, request, settings, vehicle } = around;
  const position = positionOf(land);
  const pad = position ? plane.toLocal(position) : HOME;
  const braking = brakingLength(vehicle, vehicle.airspeed + windSpeed(vehicle.wind));
  const headings = runwayHeadings(around, undefined, headingTo(middleOfTargets(around), pad));
  const { altitude, altitude2, altitudeFrame } = request.targets[request.targets.length - 1];
  for (const length of [braking + settings.turnRadius, braking]) {
    const heading = headings.find((h) => hasRoom(around, turnedAround({ ...pad, heading: h }), length));
    if (heading === undefined) continue;
    const commands = [position ? land : commandAtPoint(around, land.command, HOME, heightOf(land))];
    const pose = shift({ ...pad, heading }, -length);
    return arrivingAtLeast(around, { commands, pose }, { altitude: altitude2 ?? altitude, altitudeFrame });
  }
  throw noRoom('way to the landing point', 'Move it further inside, or set another runwayCourse.');
}
