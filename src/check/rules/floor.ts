// Nothing is below the floor, but for a climb out that starts at once and a descent that is left until late.
import { distance } from '../../geometry/pose.js';
import type { SimulatedFlight } from '../../vehicle/simulation/record.js';
import { AUTOPILOTS } from '../../vehicle/vehicle.js';
import { heightsOf, reachOver, returnHeightOf, ROUNDING, type HeightSample } from '../heights.js';
import { metres, worstOfEachRun, type Evidence, type Fault } from '../rule.js';

/** The places where the flight has to be low: its start, and the ends of a takeoff, a landing and the leg to an approach. */
function lowPoints({ samples, startedInFlight }: SimulatedFlight, { approaches }: Evidence): HeightSample[] {
  let wasOnApproach = false;
  return samples.filter(({ item, phase }, i) => {
    if (i === 0 && startedInFlight) return true;
    if (samples[i + 1]?.item === item && samples[i + 1].phase === phase) return false;
    const entersApproach = approaches.marked.has(item) && !wasOnApproach;
    wasOnApproach = approaches.marked.has(item);
    return entersApproach || phase === 'takeoff' || phase === 'landing';
  });
}

export function* floorRule(evidence: Evidence): Generator<Fault> {
  const { flights, limits, vehicle, approaches } = evidence;
  const own = AUTOPILOTS[vehicle.autopilot].fenceOf(vehicle.parameters).floor ?? -Infinity;
  const floor = Math.max(own, limits.floor ?? -Infinity);
  if (floor === -Infinity) return;
  const name = floor === own ? `the ${metres(own)} of the vehicle's fence` : `the floor of ${metres(floor)}`;
  for (const flight of flights) {
    const lows = lowPoints(flight, evidence);
    const returnsTo = flight.returned?.to;
    const shortfall = (sample: HeightSample): number => {
      const { height, item, phase } = sample;
      if (!(height < floor - ROUNDING) || phase === 'takeoff' || phase === 'landing') return 0;
      if (approaches.marked.has(item) && lows.some((low) => approaches.marked.has(low.item) && low.item < item))
        return 0;
      const allowed = lows.map((low) => {
        const ahead = sample.distance - low.distance;
        return (low.height || 0) + reachOver(Math.abs(ahead), ahead > 0 ? limits.climbAngle : limits.descentAngle);
      });
      // A return may come down to its circle, unless that would set off the vehicle's fence.
      if (phase === 'return' && returnsTo && height >= own) {
        allowed.push(returnsTo.height + reachOver(distance(sample, returnsTo), limits.descentAngle));
      }
      return Math.min(floor, ...allowed) - height - ROUNDING;
    };
    for (const at of worstOfEachRun(heightsOf(flight), shortfall)) {
      const remedy =
        at.phase === 'return'
          ? `Raise ${returnHeightOf(flight)}.`
          : 'Raise it, or add a waypoint so that the climb comes sooner or the descent later.';
      const message = `The way to item ${at.item} is flown at ${metres(at.height)} above home, below ${name}. ${remedy}`;
      yield { severity: 'error', item: at.item, at, message };
    }
  }
}
