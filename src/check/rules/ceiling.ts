// Nothing is above the ceiling, or above the vehicle's own fence.
import { AUTOPILOTS } from '../../vehicle/vehicle.js';
import { heightsOf, reachOver, returnHeightOf, ROUNDING } from '../heights.js';
import { metres, worstOfEachRun, type Evidence, type Fault } from '../rule.js';

export function* ceilingRule({ flights, limits, vehicle }: Evidence): Generator<Fault> {
  const own = AUTOPILOTS[vehicle.autopilot].fenceOf(vehicle.parameters).ceiling ?? Infinity;
  const ceiling = Math.min(own, limits.ceiling ?? Infinity);
  if (ceiling === Infinity) return;
  const name = ceiling === own ? `the ${metres(own)} of the vehicle's fence` : `the ceiling of ${metres(ceiling)}`;
  for (const flight of flights) {
    // An aircraft that is too high when the mission reaches it may come down.
    const start = flight.startedInFlight ? flight.samples[0].height || 0 : 0;
    const allowedAt = (distance: number): number => Math.max(ceiling, start - reachOver(distance, limits.descentAngle));
    for (const at of worstOfEachRun(
      heightsOf(flight),
      ({ height, distance }) => height - allowedAt(distance) - ROUNDING,
    )) {
      const { item, height, phase } = at;
      const message =
        phase === 'return'
          ? `The RTL of item ${item} flies at ${metres(height)}, above ${name}. Lower ${returnHeightOf(flight)}, or set the ending land.`
          : `Item ${item} is flown at ${metres(height)} above home, above ${name}. Lower ${phase === 'takeoff' ? 'the takeoff (takeoffAltitude)' : 'it'}.`;
      yield { severity: 'error', item, at, message };
    }
  }
}
