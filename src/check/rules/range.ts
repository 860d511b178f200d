// One wrong digit puts a waypoint, or home, in another country, and no autopilot minds.
import { distance } from '../../geometry/pose.js';
import type { SimulatedFlight } from '../../vehicle/simulation/record.js';
import type { Evidence, Fault } from '../rule.js';

/** A leg this long is doubted. A lone waypoint at twice as far from those before and after it is refused. */
const FAR = 25_000;
/** No plan is wider than this, and neither is the plane in which the check's own figures hold. */
const LONGEST_LEG = 300_000;

const km = (length: number): string => `${Math.round(length / 1000)} km`;

function loneWaypoints({ legs, samples }: SimulatedFlight): Fault[] {
  return legs.flatMap(({ item, to, phase }, i): Fault[] => {
    const neighbours = [
      legs[i - 1]?.to ?? (distance(samples[0], to) > 0 ? samples[0] : undefined),
      legs[i + 1]?.to,
    ].filter((other) => other !== undefined);
    const far = Math.min(...neighbours.map((other) => distance(other, to)));
    // On a long way, the places before and after a waypoint are far from each other too.
    const isDetour = neighbours.length < 2 || distance(neighbours[0], neighbours[1]) < far / 2;
    if (phase === 'return' || far < FAR || far === Infinity || !isDetour) return [];
    const message = `Item ${item} lies ${km(far)} from the places before and after it. See that its position is right.`;
    return [{ severity: far > 2 * FAR ? 'error' : 'warning', item, at: to, message }];
  });
}

/** A wrong target is never lone in a plan, which puts waypoints round it, and a wrong home has every item far off. */
function longestLeg({ legs }: SimulatedFlight): Fault[] {
  const lengths = legs.map(({ to }, i) => (i > 0 ? distance(legs[i - 1].to, to) : 0));
  const longest = lengths.reduce((most, length) => Math.max(most, length), 0);
  if (longest < FAR) return [];
  const { item, to } = legs[lengths.indexOf(longest)];
  const message = `The leg to item ${item} is ${km(longest)} long. See that the places at both of its ends are right, and home too.`;
  return [{ severity: longest > LONGEST_LEG ? 'error' : 'warning', item, at: to, message }];
}

export function* rangeRule({ flights }: Evidence): Generator<Fault> {
  for (const flight of flights) {
    const lone = loneWaypoints(flight);
    yield* lone;
    if (!lone.some(({ severity }) => severity === 'error')) yield* longestLeg(flight);
  }
}
