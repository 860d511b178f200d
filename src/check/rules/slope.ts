// No leg asks for a steeper climb or descent than the limits, from one waypoint to the next.
import { distance } from '../../geometry/pose.js';
import type { FlownLeg, SimulatedFlight } from '../../vehicle/simulation/record.js';
import { metres, type Evidence, type Fault } from '../rule.js';

/** What rounding may add to a slope, in metres of height and in degrees. */
const [HEIGHT_ROUNDING, ANGLE_ROUNDING] = [0.5, 0.05];
/** An approach, and the climb that goes on from a takeoff, are their pilot's own affair up to this. */
const STEEP_APPROACH = 15;
/** The model's takeoff is long, to be safe at a fence. A real one may be shorter by this share. */
const SHORTER_TAKEOFF = 0.4;

function legsOf({ legs, samples }: SimulatedFlight): FlownLeg[] {
  const spare = legs[0]?.phase === 'takeoff' ? SHORTER_TAKEOFF * distance(samples[0], legs[0].to) : 0;
  return legs.map((leg, i) => (i === 1 ? { ...leg, length: leg.length + spare } : leg));
}

export function* slopeRule({ flights, limits, approaches }: Evidence): Generator<Fault> {
  const [takeoff, climbOut] = flights[0]?.legs ?? [];
  for (const { item, rise, length, to, phase } of flights.flatMap(legsOf)) {
    // RTL climbs and descends as the autopilot sees fit.
    if (!(Math.abs(rise) > HEIGHT_ROUNDING) || phase === 'return') continue;
    const angle = (Math.atan2(Math.abs(rise), length) * 180) / Math.PI;
    const [name, limit] = rise > 0 ? ['climbAngle', limits.climbAngle] : ['descentAngle', limits.descentAngle];
    const isApproach = approaches.likely.has(item) && (rise < 0 || approaches.marked.has(item));
    if (angle <= Math.max(limit, isApproach ? STEEP_APPROACH : 0) + ANGLE_ROUNDING) continue;
    const needed = Math.abs(rise) / Math.tan((limit * Math.PI) / 180);
    const message =
      `The leg to item ${item} ${rise > 0 ? 'climbs' : 'descends'} ${metres(Math.abs(rise))} in ${metres(length)}, which is ` +
      `${angle.toFixed(1)}°, and ${name} is ${+limit.toFixed(1)}°. It needs ${metres(needed)}, or less of a change in height.`;
    const climbsOut = takeoff.phase === 'takeoff' && to === climbOut?.to && rise > 0 && angle <= STEEP_APPROACH;
    const isBorne =
      climbsOut || approaches.marked.has(item) || heightOwedAt(item, { flights, limits }) <= limits.heightAllowance;
    yield { severity: isBorne ? 'warning' : 'error', item, at: to, message };
  }
}

/** How far from an item's height an aircraft that keeps to the limits would be there, with what earlier legs left over. */
function heightOwedAt(item: number, { flights, limits }: Pick<Evidence, 'flights' | 'limits'>): number {
  let owed = 0;
  for (const leg of limits.heightAllowance > 0 ? flights[0].legs : []) {
    const wanted = leg.phase === 'takeoff' ? 0 : owed + (leg.rise || 0);
    const reach = leg.length * Math.tan(((wanted > 0 ? limits.climbAngle : limits.descentAngle) * Math.PI) / 180);
    owed = Math.sign(wanted) * Math.max(0, Math.abs(wanted) - reach);
    if (leg.item === item) return Math.abs(owed);
  }
  return Infinity;
}
