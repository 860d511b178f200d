// With no terrain to go by, the ground is level with home, unless a floor says that lower is safe.
import { distance, type Point } from '../../geometry/pose.js';
import { heightsOf, ROUNDING, type HeightSample } from '../heights.js';
import { metres, worstOfEachRun, type Evidence, type Fault } from '../rule.js';

/** A barometer drifts by about this much, so lower than this is as good as on the ground. */
const LEAST_HEIGHT = 5;
/** A runway may fall by this much from home to the landing point. */
const RUNWAY_FALL = 3;
/** This near to home, the ground is known to be where home is, whatever the floor. */
const AT_HOME = 50;

export function* groundRule({ flights, limits: { floor = Infinity }, approaches, field }: Evidence): Generator<Fault> {
  const home = field.home && field.projection.point(field.home);
  const isAtHome = (point: Point): boolean => !!home && distance(home, point) < AT_HOME;
  const depth = (sample: HeightSample): number => {
    const { height, item, phase } = sample;
    const least =
      phase === 'landing' ? -RUNWAY_FALL : phase === 'takeoff' || approaches.marked.has(item) ? 0 : LEAST_HEIGHT;
    return Math.min(least, isAtHome(sample) ? Math.max(0, floor) : floor) - height - ROUNDING;
  };
  for (const flight of flights) {
    for (const at of worstOfEachRun(heightsOf(flight), depth)) {
      const { item, height } = at;
      const where = height < 0 ? `${metres(-height)} below home` : `only ${metres(height)} above home`;
      const vouch = `; or, if the ground there is lower, vouch for it with a floor of ${Math.floor(height)} m`;
      const message = `Item ${item} is flown ${where}. Raise it${isAtHome(at) ? '' : vouch}.`;
      yield { severity: 'error', item, at, message };
    }
  }
}
