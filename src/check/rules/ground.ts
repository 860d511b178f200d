// With no terrain to go by, the ground is level with home, unless a floor says that lower is safe.
import { distance, type Point } from '../../geometry/pose.js';
import type { SimulatedFlight } from '../../vehicle/simulation/record.js';
import { heightsOf, LEAST_HEIGHT, returnHeightOf, ROUNDING, type HeightSample } from '../heights.js';
import { metres, worstOfEachRun, type Evidence, type Fault } from '../rule.js';

/** A runway may fall by this much from home to the landing point, and rise by this much without a word. */
const [RUNWAY_FALL, RUNWAY_RISE] = [3, 10];
/** This near to home, the ground is known to be where home is, whatever the floor. */
const AT_HOME = 50;
/** An approach may be lower than `LEAST_HEIGHT` only where it is above a glide of 1° to a landing point. */
const FLATTEST_GLIDE = Math.tan(Math.PI / 180);

/** The last leg of each landing, which ends where the autopilot expects the ground. */
const touchdownsOf = ({ legs }: SimulatedFlight): SimulatedFlight['legs'] =>
  legs.filter(({ phase, item }, i) => phase === 'landing' && legs[i + 1]?.item !== item);

export function* groundRule({ flights, limits: { floor = Infinity }, approaches, field }: Evidence): Generator<Fault> {
  const home = field.home && field.projection.point(field.home);
  const isAtHome = (point: Point): boolean => !!home && distance(home, point) < AT_HOME;
  for (const flight of flights) {
    const touchdowns = touchdownsOf(flight);
    const leastAt = (sample: HeightSample): number => {
      if (sample.phase === 'landing') return -RUNWAY_FALL;
      if (sample.phase === 'takeoff') return 0;
      const glides = approaches.marked.has(sample.item) ? touchdowns : [];
      return Math.min(LEAST_HEIGHT, ...glides.map(({ to }) => FLATTEST_GLIDE * distance(sample, to)));
    };
    const depth = (sample: HeightSample): number =>
      Math.min(leastAt(sample), isAtHome(sample) ? Math.max(0, floor) : floor) - sample.height - ROUNDING;

    // The lowest comes first, as the floor that vouches for it does for all.
    for (const at of worstOfEachRun(heightsOf(flight), depth).sort((a, b) => a.height - b.height)) {
      const { item, height, phase } = at;
      const where = height < 0 ? `${metres(-height)} below home` : `only ${metres(height)} above home`;
      const vouch = `; or, if the ground there is lower, vouch for it with a floor of ${Math.floor(height + ROUNDING / 2)} m`;
      const what = phase === 'return' ? returnHeightOf(flight) : 'it';
      const message = `Item ${item} is flown ${where}. Raise ${what}${isAtHome(at) ? '' : vouch}.`;
      yield { severity: 'error', item, at, message };
    }
    for (const { item, to } of touchdowns.filter(({ to }) => to.height > RUNWAY_RISE)) {
      const message =
        `The landing of item ${item} is ${metres(to.height)} above home, and the aircraft would flare at that height. ` +
        'Give it the height of the ground there.';
      yield { severity: isAtHome(to) ? 'error' : 'warning', item, at: to, message };
    }
  }
}
