import { distance, headingTo, shift, turnedAround } from '../../geometry/pose.js';
import { CMD, isFlown } from '../../mavlink/commands.js';
import { heightOf, positionOf } from '../../mavlink/parameters.js';
import type { Procedure } from '../../model/airfield.js';
import type { Command } from '../../model/request.js';
import { AUTOPILOTS, DEFAULT_GLIDE_SLOPE } from '../../vehicle/vehicle.js';
import { arrivingAtLeast, gradientFor, inFrameOfTargets, lengthToSafety, raised } from './heights.js';
import { hasRoom, headingsAround, HOME, landingHeadings } from './runway.js';
import { straightApproach } from './straight-approach.js';
import { noRoom, type Surroundings } from './surroundings.js';
import { verticalLanding } from './vertical-landing.js';

/** Why the autopilot would not land after that approach. */
function refusalOf({ request, settings, vehicle }: Surroundings, flown: readonly Command[]): string | undefined {
  const facts = { glideSlope: settings.glideSlope ?? DEFAULT_GLIDE_SLOPE, home: request.home };
  // With a takeoff before it, the list is a whole mission, and only the landing can be at fault.
  const mission = [{ command: CMD.takeoff, frame: 3, params: [0, 0, 0, 0, 0, 0, 40] }, ...flown];
  const objections = AUTOPILOTS[vehicle.autopilot].objections(mission, vehicle, facts);
  const isMismatch = vehicle.airframe === 'plane' && flown[flown.length - 1].command === CMD.vtolLand;
  const found = objections.find(({ item, certain }) => certain && item === flown.length);
  return isMismatch ? undefined : found?.message.replace(/ (of )?item \d+/, '');
}

/** The input's own landing, entered in line with its first leg. One that lacks a legal approach is given one. */
export function keptLanding(around: Surroundings, commands: readonly Command[], land: Command): Procedure {
  const { plane, request, settings, vehicle } = around;
  const autopilot = AUTOPILOTS[vehicle.autopilot];
  const index = commands.indexOf(land);
  const flown = commands.slice(0, index + 1).filter((c) => isFlown(c) && (c === land || positionOf(c)));
  const points = flown.map(positionOf).map((position) => (position ? plane.toLocal(position) : HOME));
  const next = points.find((point) => distance(points[0], point) > 1);
  const refusal = next && refusalOf(around, flown);

  if (!next || refusal) {
    const touchdown = points[points.length - 1];
    const final = points.findLast((point) => distance(touchdown, point) > 1);
    if (final) around.warn(`The input's approach was replaced by a straight one. ${refusal}`);
    const approach = autopilot.isVertical(land, vehicle)
      ? verticalLanding(around, land)
      : straightApproach(around, land, final ? [headingTo(final, touchdown)] : landingHeadings(around));
    const others = (from: number, to?: number): Command[] => commands.slice(from, to).filter((c) => !isFlown(c));
    // A distance on the last leg counts to the landing itself, so it stays right before it.
    const leg = commands.slice(0, index).findLastIndex(isFlown);
    const waits = commands.slice(0, index).findIndex((c, i) => i > leg && c.command === CMD.conditionDistance);
    const split = waits < 0 ? index : waits;
    const withWaits = approach.commands.toSpliced(-1, 0, ...others(split, index));
    return { ...approach, commands: [...others(0, split), ...withWaits, ...others(index + 1)] };
  }

  // A loiter down to the approach's height is met at whatever height the tour ends.
  const isOrbit = flown[0].command === CMD.loiterToAltitude;
  const orbit = isOrbit ? Math.abs(autopilot.loiterRadius(flown[0], vehicle, request.home?.altitude ?? 0)) : 0;
  const height = heightOf(flown[0]);
  const gradient = gradientFor(settings.descentAngle);
  const length = Math.max(orbit + 1.5 * settings.turnRadius, isOrbit ? 0 : lengthToSafety(around, height, gradient));
  const heading = headingsAround(headingTo(points[0], next)).find((h) =>
    hasRoom(around, turnedAround({ ...points[0], heading: h }), length),
  );
  if (heading === undefined) throw noRoom("way to the input's landing", 'Move its first waypoint inwards.');
  const pose = shift({ ...points[0], heading }, -length);
  return isOrbit
    ? arrivingAtLeast(around, { commands, pose }, height)
    : { commands, pose: { ...pose, ...inFrameOfTargets(around, raised(around, height, gradient * length)) } };
}
