import { isLoiter } from '../mavlink/commands.js';
import { loiterRadius } from '../mavlink/parameters.js';
import { beyondRadius, missesOf } from '../model/misses.js';
import type { Flight, Prediction } from '../model/mission.js';
import type { Plan } from '../model/plan.js';
import type { Command } from '../model/request.js';
import type { Vehicle } from '../vehicle/aircraft.js';
import { thinned } from '../vehicle/flight.js';
import { cornersOf, modelError } from '../vehicle/range.js';
import type { Field } from '../vehicle/simulation/field.js';
import type { FlightSample, SimulatedFlight } from '../vehicle/simulation/record.js';
import { simulate } from '../vehicle/simulation/simulate.js';
import { AUTOPILOTS } from '../vehicle/vehicle.js';
import type { Layout } from './items/draft.js';

/** A predicted miss that is worth a warning. */
const WIDE_MISS = 10;
/** For so long after the climb out an aircraft's speed still swings, and the model errs that many times as much. */
const UNSETTLED = { seconds: 20, factor: 3 };

export function fieldOf({ plan, projection, limits }: Layout): Field {
  const { home, rallyPoints } = plan.request;
  return { projection, home, rallyPoints, runwayCourse: limits.runwayCourse };
}

/** The track in the model, up to the landing or to where a return or an endless loiter begins. */
function trackOf(layout: Layout, commands: readonly Command[], vehicle: Vehicle): FlightSample[] {
  const { route, airfield } = layout;
  const first = Number(AUTOPILOTS[vehicle.autopilot].storesHome);
  const beginning = airfield.inFlight ? { item: first, pose: route.path.start } : undefined;
  const { samples } = simulate(commands, vehicle, fieldOf(layout), beginning) as SimulatedFlight;
  const isOver = ({ phase, item }: FlightSample): boolean =>
    phase === 'return' || (phase === 'loiter' && item === commands.length - 1);
  const end = samples.findIndex(isOver);
  return samples.slice(0, end < 0 ? undefined : end);
}

/** The flight of the likeliest aircraft, in the wind that is given. */
export const predict = (layout: Layout, commands: readonly Command[]): Flight =>
  flightOf(layout, trackOf(layout, commands, layout.vehicle));

function flightOf({ plan, projection }: Layout, track: readonly FlightSample[]): Flight {
  return {
    track: thinned(track, Math.max(plan.turnRadius / 10, plan.length / 20_000)).map(({ x, y, seconds, height }) => ({
      ...projection.latLon({ x, y }),
      seconds,
      ...(!Number.isNaN(height) && { altitude: height }),
    })),
    seconds: track[track.length - 1].seconds,
    misses: missesOf(plan, projection, track),
  };
}

/** The likeliest flight, and the widest miss at each visit in any corner of the range, with the model's own error. */
export function predictRange(layout: Layout, commands: readonly Command[]): Required<Prediction> {
  const { plan, projection, vehicle } = layout;
  const likeliest = trackOf(layout, commands, vehicle);
  const unsettled = layout.airfield.takeoff.pose ? UNSETTLED.seconds * vehicle.airspeed - layout.route.offset : 0;
  const errors = plan.visits.map(({ distance }) => modelError(vehicle) * (distance < unsettled ? UNSETTLED.factor : 1));
  const boundsOf = (track: readonly FlightSample[]): number[] => missesOf(plan, projection, track, errors);
  const corners = [boundsOf(likeliest), ...cornersOf(vehicle).map((at) => boundsOf(trackOf(layout, commands, at)))];
  const missBounds = plan.visits.map((_, i) => Math.max(...corners.map((misses) => misses[i])));
  return { ...flightOf(layout, likeliest), missBounds };
}

/** Of the targets that have a radius and may be passed outside it. */
export function radiusWarning(plan: Plan, prediction: Prediction): string[] {
  const outside = beyondRadius(plan, prediction);
  if (outside.length === 0) return [];
  const { index, miss } = outside.reduce((worst, other) => (other.miss > worst.miss ? other : worst));
  return [
    `${outside.length} of the targets may be passed outside their radius, and target ${index} by up to ` +
      `${Math.ceil(miss)} m. A wider radius, a smaller windError or a measured aircraft would help.`,
  ];
}

export function missWarning(plan: Plan, { misses }: Flight, remedy: string): string[] {
  const wide = misses.filter((miss) => miss > WIDE_MISS).length;
  if (wide === 0) return [];
  const worst = misses.reduce((best, miss, i) => (miss > misses[best] ? i : best), 0);
  return [
    `The aircraft is predicted to miss ${wide} of ${misses.length} targets by over ${WIDE_MISS} m, and target ` +
      `${plan.visits[worst].index} by ${Math.round(misses[worst])} m. ${remedy}`,
  ];
}

/** Where a loiter is left depends on seconds that the model does not know. */
export function holdWarning({ visits, request, turnRadius }: Plan): string[] {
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
