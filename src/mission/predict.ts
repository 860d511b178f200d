import { isLoiter } from '../mavlink/commands.js';
import { loiterRadius } from '../mavlink/parameters.js';
import { missesOf } from '../model/misses.js';
import type { Flight } from '../model/mission.js';
import type { Plan } from '../model/plan.js';
import type { Command } from '../model/request.js';
import { thinned } from '../vehicle/flight.js';
import type { Field } from '../vehicle/simulation/field.js';
import type { SimulatedFlight } from '../vehicle/simulation/record.js';
import { simulate } from '../vehicle/simulation/simulate.js';
import { AUTOPILOTS } from '../vehicle/vehicle.js';
import type { Layout } from './items/draft.js';

/** A predicted miss that is worth a warning. */
const WIDE_MISS = 10;

export function fieldOf({ plan, projection, limits }: Layout): Field {
  const { home, rallyPoints } = plan.request;
  return { projection, home, rallyPoints, runwayCourse: limits.runwayCourse };
}

/** The flight in the model, up to the landing or to where a return or an endless loiter begins. */
export function predict(layout: Layout, commands: readonly Command[]): Flight {
  const { plan, projection, route, airfield, vehicle } = layout;
  const first = Number(AUTOPILOTS[vehicle.autopilot].storesHome);
  const beginning = airfield.inFlight ? { item: first, pose: route.path.start } : undefined;
  const { samples } = simulate(commands, vehicle, fieldOf(layout), beginning) as SimulatedFlight;
  const isOver = ({ phase, item }: (typeof samples)[number]): boolean =>
    phase === 'return' || (phase === 'loiter' && item === commands.length - 1);
  const end = samples.findIndex(isOver);
  const track = samples.slice(0, end < 0 ? undefined : end);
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
