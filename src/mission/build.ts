import { Airspace } from '../airspace/airspace.js';
import { ErrorCode, PlannerError } from '../errors.js';
import { headingTo, shift, type Pose } from '../geometry/pose.js';
import { isLoiter } from '../mavlink/commands.js';
import { toItem } from '../mavlink/items.js';
import { holdSeconds, loiterRadius } from '../mavlink/parameters.js';
import type { Airfield } from '../model/airfield.js';
import { endOfFit, now, type Deadline } from '../model/deadline.js';
import { missesOf } from '../model/misses.js';
import type { Flight, Mission } from '../model/mission.js';
import type { Plan, Route } from '../model/plan.js';
import { projectionOf } from '../model/projection.js';
import type { Command } from '../model/request.js';
import { Aircraft } from '../vehicle/aircraft.js';
import { thinned, trackThrough, waypointsOf, type ItemWaypoint, type TrackSample } from '../vehicle/flight.js';
import { AUTOPILOTS, DEFAULT_GLIDE_SLOPE, itemBudget, profileOf, vehicleOf } from '../vehicle/vehicle.js';
import { checkContainment } from './containment.js';
import { fitWaypoints } from './fit/fit.js';
import { draftOf, movedTo, type Draft, type Layout } from './items/draft.js';
import { plainCommands } from './items/plain.js';
import type { MissionSettings } from './settings.js';

/** A predicted miss that is worth a warning. */
const WIDE_MISS = 10;

/** Plain data, so that it can be sent to a worker. */
export interface MissionJob {
  readonly plan: Plan;
  readonly route: Route;
  readonly airfield: Airfield;
  readonly settings: MissionSettings;
  readonly deadline: Deadline;
}

function waypointsIn({ plan, projection: { plane }, vehicle }: Layout, commands: readonly Command[]): ItemWaypoint[] {
  const waypoints = waypointsOf(commands, plane, vehicle.airspeed, plan.request.home);
  return AUTOPILOTS[vehicle.autopilot].storesHome ? waypoints.slice(1) : waypoints;
}

/** At home where the mission takes off from there, and otherwise lined up with the first waypoint. */
function startOf(
  { plan, projection, route, airfield }: Layout,
  [first]: readonly ItemWaypoint[],
): Pose & { altitude?: number } {
  if (!airfield.takeoff.pose || !plan.request.home) return shift(route.path.start, -plan.turnRadius);
  const home = projection.point(plan.request.home);
  return { ...home, heading: headingTo(home, first), altitude: 0 };
}

function fitted(layout: Layout, { commands, knots }: Draft, iterationsAt: (share: number) => number): Command[] {
  const { plan, projection, route, vehicle, fence } = layout;
  const waypoints = waypointsIn(layout, commands);
  const first = waypoints.findIndex(({ item }) => item === knots[0].item);
  const targets = plan.visits.map(({ distance, endDistance = distance, runIn = 0 }) => ({
    from: route.offset + distance - runIn,
    at: route.offset + distance,
    to: route.offset + endDistance,
  }));
  const aircraft = Aircraft.at(vehicle, startOf(layout, waypoints));
  const shifted = fitWaypoints(aircraft, waypoints, { path: route.path, targets, knots, first, fence }, iterationsAt);
  const moved = [...commands];
  knots.forEach(({ item }, k) => (moved[item] = movedTo(commands[item], shifted[first + k], projection.plane)));
  return moved;
}

function fly(layout: Layout, commands: readonly Command[]): { track: TrackSample[]; flight: Flight } {
  const { plan, projection, vehicle } = layout;
  const waypoints = waypointsIn(layout, commands);
  const track = trackThrough(vehicle, startOf(layout, waypoints), waypoints);
  const kept = thinned(track, Math.max(plan.turnRadius / 10, plan.length / 20_000));
  const flight = {
    track: kept.map(({ seconds, altitude, ...point }) => ({
      ...projection.latLon(point),
      seconds,
      ...(altitude !== undefined && { altitude }),
    })),
    seconds: track[track.length - 1].seconds + commands.reduce((sum, c) => sum + holdSeconds(c, vehicle.airspeed), 0),
    misses: missesOf(plan, projection, track),
  };
  return { track, flight };
}

function missWarning(plan: Plan, { misses }: Flight, remedy: string): string[] {
  const wide = misses.filter((miss) => miss > WIDE_MISS).length;
  if (wide === 0) return [];
  const worst = misses.reduce((best, miss, i) => (miss > misses[best] ? i : best), 0);
  return [
    `The aircraft is predicted to miss ${wide} of ${misses.length} targets by over ${WIDE_MISS} m, and target ` +
      `${plan.visits[worst].index} by ${Math.round(misses[worst])} m. ${remedy}`,
  ];
}

/** A loiter is left at whatever point of its circle, and the model knows nothing of that. */
function holdWarning({ visits, request, turnRadius }: Plan): string[] {
  const unsure = visits.slice(1).filter(({ distance }, i) => {
    const { hold } = request.targets[visits[i].index];
    return hold && isLoiter(hold) && distance - visits[i].distance < loiterRadius(hold) + 3 * turnRadius;
  });
  if (unsure.length === 0) return [];
  const names = unsure.map(({ index }) => index).join(', ');
  return [
    `Target${unsure.length > 1 ? 's' : ''} ${names} may be missed by more than is predicted: there is little room to settle after the hold before.`,
  ];
}

/** The mission that flies a plan. `plainOrder` is the order in which the targets would be flown without one. */
export function buildMission(job: MissionJob, plainOrder: () => number[]): Mission {
  const { plan, route, airfield, settings } = job;
  const { home } = plan.request;
  const vehicle = vehicleOf(settings);
  const autopilot = AUTOPILOTS[vehicle.autopilot];
  const projection = projectionOf({ plan });
  const fence = new Airspace(projection.zones(plan.request.fence), 0);
  const layout = { plan, projection, route, airfield, vehicle, fence };
  const warnings = new Set(airfield.warnings);

  const maxItems = itemBudget(settings);
  const draft = draftOf(layout, maxItems);
  for (const warning of draft.warnings) warnings.add(warning);
  const adapted = draft.commands.map((command) =>
    autopilot.adapt(command, vehicle, (message) => warnings.add(message)),
  );
  const [refusal] = autopilot.refusals(adapted, settings.glideSlope ?? DEFAULT_GLIDE_SLOPE, home);
  if (refusal) throw new PlannerError(ErrorCode.BadInput, refusal);

  let late = false;
  const [begun, end] = [now(), endOfFit(job.deadline, plan.request.targets.length)];
  // A fit that has fallen behind its time goes on with less effort, so that every waypoint gets some.
  const iterationsAt = (share: number): number => {
    late = now() > end;
    return late ? 0 : (now() - begun) / (end - begun) > share + 0.05 ? 2 : 8;
  };
  const commands = settings.fit ? fitted(layout, { ...draft, commands: adapted }, iterationsAt) : adapted;
  const { flight, track } = fly(layout, commands);
  for (const warning of checkContainment(layout, commands, track)) warnings.add(warning);

  let remedy = settings.fit ? 'A larger turnRadius leaves it more room.' : 'The waypoints were not fitted.';
  if (draft.dropped > 0) remedy = `A budget of ${commands.length + draft.dropped} items would do better.`;
  if (late) warnings.add('The time limit ran out before all waypoints were fitted: allow more time.');
  return {
    autopilot: vehicle.autopilot,
    vehicle: { ...profileOf(settings), ...(settings.wind && { wind: settings.wind }) },
    ...(home && { home }),
    items: commands.map((command, seq) => toItem(command, seq)),
    maxItems,
    ...(settings.glideSlope && { glideSlope: settings.glideSlope }),
    visitItems: draft.visitItems,
    ...(airfield.inFlight && { startItem: autopilot.storesHome ? 1 : 0 }),
    predicted: flight,
    plain: fly(layout, plainCommands(layout, { ...draft, commands: adapted }, plainOrder())).flight,
    warnings: [
      ...warnings,
      ...autopilot.doubts(commands, home),
      ...missWarning(plan, flight, remedy),
      ...holdWarning(plan),
    ],
  };
}
