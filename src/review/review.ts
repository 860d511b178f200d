import type { LocalPlane } from '../earth/local-plane.js';
import { badInput } from '../errors.js';
import { distance, headingTo, type Point } from '../geometry/pose.js';
import { fromItem } from '../mavlink/items.js';
import { missesOf } from '../model/misses.js';
import type { Flight, Mission, TrackPoint } from '../model/mission.js';
import type { Plan } from '../model/plan.js';
import { projectionOf } from '../model/projection.js';
import { waypointsOf, type TrackSample } from '../vehicle/flight.js';
import { AUTOPILOTS, vehicleOf } from '../vehicle/vehicle.js';
import { measure, noProfile, type Measurement } from './profile.js';

/** The model's constants are estimated from the flight between this many targets at least, and at most. */
const [FEWEST_TARGETS, MOST_TARGETS] = [3, 60];

export interface Review extends Partial<Measurement> {
  readonly flown: Flight;
  /** Why there is no profile, among others. */
  readonly warnings: readonly string[];
}

function nearestSample(samples: readonly TrackSample[], point: Point): number {
  return samples.reduce((best, sample, i) => (distance(sample, point) < distance(samples[best], point) ? i : best), 0);
}

/** The profile, or why there is none. */
function profileFrom(
  plan: Plan,
  mission: Mission,
  plane: LocalPlane,
  samples: readonly TrackSample[],
  misses: readonly number[],
): Measurement | string {
  const passed = [...misses.keys()].filter((i) => misses[i] < plan.turnRadius).slice(0, MOST_TARGETS);
  if (passed.length < FEWEST_TARGETS) return `the track passes fewer than ${FEWEST_TARGETS} of the targets`;
  const times = passed.map((i) => nearestSample(samples, plan.visits[i]));
  const track = samples.slice(Math.min(...times), Math.max(...times) + 1);
  if (track.length < 20 || track[track.length - 1].seconds - track[0].seconds > 3 * track.length) {
    return 'the track has too few positions between the targets';
  }
  const planned = vehicleOf(mission.vehicle ?? { autopilot: mission.autopilot });
  const lastItem = mission.visitItems[passed[passed.length - 1] + 2] ?? Infinity;
  const waypoints = waypointsOf(mission.items.map(fromItem), plane, planned, mission.home)
    .slice(AUTOPILOTS[mission.autopilot].storesHome ? 1 : 0)
    .filter(({ item }) => item <= lastItem);
  const start = { ...waypoints[0], heading: headingTo(waypoints[0], waypoints[1]) };
  return (
    measure(planned, [{ start, waypoints, track }]) ??
    "the model cannot explain the track. Was this mission flown, and with the plan's navigation parameters?"
  );
}

/**
 * How closely a flight followed a plan, and what it shows of the aircraft.
 *
 * @param plan The plan with its mission, as a saved plan's JSON holds it.
 * @example
 * ```ts
 * import { plan, readTargets, readTrack, review } from 'dubins-planner';
 *
 * const result = await plan(await readTargets('examples/field.csv'));
 * const { flown, profile } = review({ ...result.plan, mission: result.mission }, await readTrack('flight.tlog'));
 * console.log(Math.max(...flown.misses), profile?.turnEfficiency);
 * ```
 */
export function reviewFlight(plan: Plan & { readonly mission?: Mission }, track: readonly TrackPoint[]): Review {
  const { mission } = plan;
  const projection = projectionOf({ plan, mission });
  if (!projection.isOnEarth)
    throw badInput('The plan is in x,y with no home, so no track can be laid over it. Plan with a home.');
  if (track.length < 2) throw badInput(`The track has ${track.length} positions, and a flight needs at least 2.`);
  const { plane } = projection;
  const samples = track.map((point) => ({ ...plane.toLocal(point), seconds: point.seconds }));
  const misses = missesOf(plan, projection, samples);
  const flown = { track, seconds: track[track.length - 1].seconds - track[0].seconds, misses };

  const far = misses.filter((miss) => miss > 2 * plan.turnRadius).length;
  const warnings = far > 0 ? [`The track comes nowhere near ${far} of the ${misses.length} targets.`] : [];
  const found = mission ? profileFrom(plan, mission, plane, samples, misses) : 'the plan has no mission';
  return typeof found === 'string'
    ? { flown, warnings: [...warnings, noProfile(found)] }
    : { flown, ...found, warnings };
}
