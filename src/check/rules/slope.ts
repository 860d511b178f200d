// No leg asks for a steeper climb or descent than the limits, from one waypoint to the next.
import { metres, type Evidence, type Fault } from '../rule.js';

/** What rounding may add to a slope, in metres of height and in degrees. */
const [HEIGHT_ROUNDING, ANGLE_ROUNDING] = [0.5, 0.05];
/** An approach is its pilot's own affair, up to this. */
const STEEP_APPROACH = 15;

export function* slopeRule({ flights, limits, approaches }: Evidence): Generator<Fault> {
  for (const { item, rise, length, to, phase } of flights.flatMap(({ legs }) => legs)) {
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
    yield { severity: approaches.marked.has(item) ? 'warning' : 'error', item, at: to, message };
  }
}
