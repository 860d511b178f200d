import { Airspace } from '../airspace/airspace.js';
import { headingTo, type Pose } from '../geometry/pose.js';
import { toItem } from '../mavlink/items.js';
import type { Airfield } from '../model/airfield.js';
import { endOfFit, hasTimeToFit, now, type Deadline } from '../model/deadline.js';
import { beyondRadius } from '../model/misses.js';
import type { Mission, MissionLimits } from '../model/mission.js';
import type { Plan, Route } from '../model/plan.js';
import { projectionOf } from '../model/projection.js';
import type { Command } from '../model/request.js';
import type { Vehicle } from '../vehicle/aircraft.js';
import { waypointsOf, type ItemWaypoint } from '../vehicle/flight.js';
import { casesToFit } from '../vehicle/range.js';
import {
  AUTOPILOTS,
  hasAirspeedSensor,
  itemBudget,
  knownHandling,
  profileOf,
  vehicleOf,
  type VehicleDescription,
} from '../vehicle/vehicle.js';
import { fitWaypoints, type Effort } from './fit/fit.js';
import { draftOf, movedTo, type Draft, type Layout } from './items/draft.js';
import { resloped, type Resloped } from './items/heights.js';
import { plainCommands } from './items/plain.js';
import { fieldOf, holdWarning, missWarning, predict, predictRange, radiusWarning } from './predict.js';
import type { MissionSettings } from './settings.js';

/** The model strays up to about this far from the path where nothing holds it there. */
const NEAR_FENCE = 25;

/** A mission that has not been checked yet. */
export interface Built extends Pick<Resloped, 'steepness'> {
  readonly mission: Mission;
  /** The first and the last of the items that stand for the route. */
  readonly routeItems: readonly [number, number];
  /** The most that a target may be passed outside its radius, of those that the path could come nearer to. */
  readonly lackingRoom: number;
}

/** Plain data, so that it can be sent to a worker. */
export interface MissionJob {
  readonly plan: Plan;
  readonly route: Route;
  readonly airfield: Airfield;
  readonly settings: MissionSettings & VehicleDescription & { readonly missRoom?: number };
  readonly limits: MissionLimits;
  readonly deadline: Deadline;
}

function waypointsIn({ plan, projection: { plane }, vehicle }: Layout, commands: readonly Command[]): ItemWaypoint[] {
  const waypoints = waypointsOf(commands, plane, vehicle, plan.request.home);
  return AUTOPILOTS[vehicle.autopilot].storesHome ? waypoints.slice(1) : waypoints;
}

/** At home where the mission takes off from there, and otherwise at the start of the route. */
function startOf(
  { plan, projection, route, airfield }: Layout,
  [first]: readonly ItemWaypoint[],
): Pose & { altitude?: number } {
  if (!airfield.takeoff.pose || !plan.request.home) return route.path.start;
  const home = projection.point(plan.request.home);
  return { ...home, heading: headingTo(home, first), altitude: 0 };
}

function fitted(
  layout: Layout,
  { commands, knots }: Draft,
  cases: readonly Vehicle[],
  effortAt: (share: number) => Effort,
): Command[] {
  const { plan, projection, route, fence } = layout;
  const waypoints = waypointsIn(layout, commands);
  const first = waypoints.findIndex(({ item }) => item === knots[0].item);
  const targets = plan.visits.map(({ distance, endDistance = distance, runIn = 0 }) => ({
    from: route.offset + distance - runIn,
    at: route.offset + distance,
    to: route.offset + endDistance,
  }));
  const shifted = fitWaypoints(
    cases,
    startOf(layout, waypoints),
    waypoints,
    { path: route.path, targets, knots, first, fence, nearFence: layout.limits.fenceMargin + NEAR_FENCE },
    effortAt,
  );
  const moved = [...commands];
  knots.forEach(({ item }, k) => {
    const waypoint = shifted[first + k];
    const params = commands[item].params.with(1, waypoint.lead);
    moved[item] = movedTo({ ...commands[item], params }, waypoint, projection.plane);
  });
  return moved;
}

/** The mission that flies a plan. `plainOrder` is the order in which the targets would be flown without one. */
export function buildMission(job: MissionJob, plainOrder: () => number[]): Built {
  const { plan, route, airfield, settings, limits } = job;
  const { home } = plan.request;
  const vehicle = vehicleOf(settings);
  const autopilot = AUTOPILOTS[vehicle.autopilot];
  const projection = projectionOf({ plan });
  const fence = new Airspace(projection.zones(plan.request.fence), 0);
  const layout = { plan, projection, route, airfield, vehicle, limits, fence };
  const warnings = new Set(airfield.warnings);

  const maxItems = itemBudget(settings);
  const draft = draftOf(layout, maxItems);
  for (const warning of draft.warnings) warnings.add(warning);

  let late = false;
  const count = plan.request.targets.length;
  const wanted = casesToFit(vehicle);
  const [begun, end] = [now(), endOfFit(job.deadline, count, wanted.length)];
  const cases = hasTimeToFit(end, count, wanted.length) ? wanted : [vehicle];
  if (settings.fit && cases.length < wanted.length) {
    warnings.add('The time limit left room to fit the waypoints to one wind and aircraft only: allow more time.');
  }
  // A fit that has fallen behind its time goes on with less effort, so that every waypoint gets some.
  const effortAt = (share: number): Effort => {
    late = now() > end;
    return late ? 'none' : (now() - begun) / (end - begun) > share + 0.05 ? 'hurried' : 'full';
  };
  const placed = settings.fit ? fitted(layout, draft, cases, effortAt) : draft.commands;
  const { commands, steepness } = resloped(
    { ...draft, commands: placed },
    fieldOf(layout),
    limits,
    !!airfield.takeoff.pose,
  );
  const predicted = predictRange(layout, commands);

  let remedy = settings.fit ? 'A larger turnRadius leaves it more room.' : 'The waypoints were not fitted.';
  if (draft.dropped > 0) remedy = `A budget of ${commands.length + draft.dropped} items would do better.`;
  if (late) warnings.add('The time limit ran out before all waypoints were fitted: allow more time.');
  const { start } = route.path;
  const mission = {
    autopilot: vehicle.autopilot,
    vehicle: {
      ...profileOf(settings),
      ...knownHandling(settings),
      ...(settings.wind && { wind: settings.wind }),
      ...(vehicle.airspeedRatio !== 1 && { airspeedRatio: vehicle.airspeedRatio }),
      ...(!hasAirspeedSensor(settings) && { airspeedSensor: false }),
    },
    doubt: vehicle.doubt,
    ...(settings.parameters && { parameters: settings.parameters }),
    ...(home && { home }),
    items: commands.map((command, seq) => toItem(command, seq)),
    maxItems,
    ...(settings.glideSlope && { glideSlope: settings.glideSlope }),
    limits,
    visitItems: draft.visitItems,
    ...(airfield.inFlight && {
      startItem: autopilot.storesHome ? 1 : 0,
      start: { ...projection.latLon(start), course: projection.plane.courseAt(start) },
    }),
    predicted,
    plain: predict(layout, plainCommands(layout, draft, plainOrder())),
    warnings: [
      ...warnings,
      ...missWarning(plan, predicted, remedy),
      ...radiusWarning(plan, predicted),
      ...holdWarning(plan),
    ],
  };
  const lackingRoom = beyondRadius(plan, predicted)
    .filter(({ index }) => (plan.request.targets[index].radius ?? 0) > (settings.missRoom ?? 0))
    .reduce((most, { miss }) => Math.max(most, miss), 0);
  return {
    mission,
    steepness,
    lackingRoom,
    routeItems: [draft.knots[0].item, draft.knots[draft.knots.length - 1].item],
  };
}
