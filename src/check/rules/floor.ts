// Nothing is below the floor, but for a climb out that starts at once and a descent that is left until late.
import type { SimulatedFlight } from '../../vehicle/simulation/record.js';
import { AUTOPILOTS } from '../../vehicle/vehicle.js';
import { heightsOf, reachOver, ROUNDING, type HeightSample } from '../heights.js';
import { metres, worstOfEachRun, type Evidence, type Fault } from '../rule.js';

/** The places where the flight has to be low: its start, and the ends of a takeoff, a return and the leg to an approach. */
function lowPoints({ samples, startedInFlight }: SimulatedFlight, { approaches }: Evidence): HeightSample[] {
  const isOnApproach = (sample?: HeightSample): boolean => !!sample && approaches.marked.has(sample.item);
  let reached = false;
  return samples.filter((sample, i) => {
    const next = samples[i + 1];
    if (i === 0 && startedInFlight) return true;
    if (next?.item === sample.item) return false;
    const entersApproach = isOnApproach(sample) && !reached;
    reached = isOnApproach(sample);
    return entersApproach || ['takeoff', 'landing', 'return'].includes(sample.phase);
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
    const shortfall = ({ height, distance, item, phase }: HeightSample): number => {
      if (!(height < floor - ROUNDING) || phase === 'takeoff') return 0;
      const isPastEntry =
        approaches.marked.has(item) && lows.some((low) => approaches.marked.has(low.item) && low.item < item);
      const allowed = lows.map(
        (low) =>
          (low.height || 0) +
          reachOver(
            Math.abs(distance - low.distance),
            distance > low.distance ? limits.climbAngle : limits.descentAngle,
          ),
      );
      return isPastEntry ? 0 : Math.min(floor, ...allowed) - height - (phase === 'landing' ? Infinity : ROUNDING);
    };
    for (const at of worstOfEachRun(heightsOf(flight), shortfall)) {
      const message =
        `The way to item ${at.item} is flown at ${metres(at.height)} above home, below ${name}. ` +
        'Raise it, or add a waypoint so that the climb comes sooner or the descent later.';
      yield { severity: 'error', item: at.item, at, message };
    }
  }
}
