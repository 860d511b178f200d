import { localPlane } from '../earth/local-plane.js';
import { ErrorCode, PlannerError } from '../errors.js';
import { headingTo, shift, type Pose } from '../geometry/pose.js';
import { toItem } from '../mavlink.js';
import type { Plan } from '../planner/plan.js';
import type { Command } from '../planner/request.js';
import { Aircraft } from './aircraft.js';
import type { Airfield } from './airfield.js';
import { holdSeconds, isLoiter, loiterRadius } from './commands.js';
import { checkContainment } from './containment.js';
import { draftOf, movedTo, type Draft, type Layout } from './draft.js';
import { fitWaypoints } from './fit.js';
import { stopsOf, thinned, trackThrough, type Fix, type Stop } from './flight.js';
import { missesOf } from './misses.js';
import type { Flight, Mission } from './mission.js';
import { airspaceOf } from './places.js';
import { plainCommands } from './plain.js';
import { routeOf } from './route.js';
import type { MissionSettings } from './settings.js';
import { DEFAULT_GLIDE_SLOPE, profileOf, RULES, vehicleOf } from './vehicle.js';

/** A predicted miss that is worth a warning. */
const WIDE_MISS = 10;

/** Plain data, so that it can be sent to a worker. */
export interface MissionJob {
  readonly plan: Plan;
  readonly airfield: Airfield;
  readonly settings: MissionSettings;
  /** When fitting must stop, as `Date.now()` counts. */
  readonly deadline?: number;
}

function stopsIn({ plan, plane, vehicle }: Layout, commands: readonly Command[]): Stop[] {
  const stops = stopsOf(commands, plane, vehicle.airspeed, plan.request.home);
  return RULES[vehicle.autopilot].storesHome ? stops.slice(1) : stops;
}

/** At home where the mission takes off from there, and otherwise lined up with the first waypoint. */
function startOf({ plan, plane, route, airfield }: Layout, [first]: readonly Stop[]): Pose & { altitude?: number } {
  if (!airfield.takeoff.pose || !plan.request.home) return shift(route.path.start, -plan.turnRadius);
  const home = plane.toLocal(plan.request.home);
  return { ...home, heading: headingTo(home, first), altitude: 0 };
}

function fitted(layout: Layout, { commands, knots }: Draft, iterationsAt: (share: number) => number): Command[] {
  const { plan, plane, route, vehicle, fence } = layout;
  const stops = stopsIn(layout, commands);
  const first = stops.findIndex(({ item }) => item === knots[0].item);
  const targets = plan.visits.map(({ distance, endDistance = distance, runIn = 0 }) => ({
    from: route.offset + distance - runIn,
    at: route.offset + distance,
    to: route.offset + endDistance,
  }));
  const aircraft = Aircraft.at(vehicle, startOf(layout, stops));
  const waypoints = fitWaypoints(aircraft, stops, { path: route.path, targets, knots, first, fence }, iterationsAt);
  const moved = [...commands];
  knots.forEach(({ item }, k) => (moved[item] = movedTo(commands[item], waypoints[first + k], plane)));
  return moved;
}

function fly(layout: Layout, commands: readonly Command[]): { track: Fix[]; flight: Flight } {
  const { plan, plane, vehicle } = layout;
  const stops = stopsIn(layout, commands);
  const track = trackThrough(vehicle, startOf(layout, stops), stops);
  const kept = thinned(track, Math.max(plan.turnRadius / 10, plan.length / 20_000));
  const flight = {
    track: kept.map(({ seconds, altitude, ...point }) => ({
      ...plane.toGeographic(point),
      seconds,
      ...(altitude !== undefined && { altitude }),
    })),
    seconds: track[track.length - 1].seconds + commands.reduce((sum, c) => sum + holdSeconds(c, vehicle.airspeed), 0),
    misses: missesOf(plan, plane, track),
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
  const { plan, airfield, settings, deadline = Infinity } = job;
  const { home } = plan.request;
  const vehicle = vehicleOf(settings);
  const rules = RULES[vehicle.autopilot];
  const plane = localPlane(plan.origin ?? airfield.origin);
  const fence = airspaceOf(plan.request, plane, 0);
  const route = routeOf(plan, airfield, plane);
  const layout = { plan, plane, route, airfield, vehicle, fence };
  const warnings = new Set(airfield.warnings);

  const maxItems = settings.maxItems ?? rules.stock.maxItems;
  const draft = draftOf(layout, maxItems);
  const adapted = draft.commands.map((command) => rules.adapt(command, vehicle, (message) => warnings.add(message)));
  const [refusal] = rules.refusals(adapted, settings.glideSlope ?? DEFAULT_GLIDE_SLOPE, home);
  if (refusal) throw new PlannerError(ErrorCode.BadInput, refusal);

  let late = false;
  const begun = Date.now();
  const iterationsAt = (share: number): number => {
    late = Date.now() > deadline;
    return late ? 0 : (Date.now() - begun) / (deadline - begun) > share + 0.05 ? 2 : 8;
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
    ...(airfield.inFlight && { startItem: rules.storesHome ? 1 : 0 }),
    predicted: flight,
    plain: fly(layout, plainCommands(layout, { ...draft, commands: adapted }, plainOrder())).flight,
    warnings: [
      ...warnings,
      ...rules.doubts(commands, home),
      ...missWarning(plan, flight, remedy),
      ...holdWarning(plan),
    ],
  };
}
