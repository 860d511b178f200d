// A banked aircraft stalls sooner and sinks, so it turns only with height in hand, other than on its approach.
import type { FlightSample } from '../../vehicle/simulation/record.js';
import { returnHeightOf } from '../heights.js';
import { metres, worstOfEachRun, type Evidence, type Fault } from '../rule.js';

/** A bank of more than this is a turn, and no mere correction. */
const TURNING = (20 * Math.PI) / 180;
/** An aircraft that holds the very height of the limit keeps it. */
const LEEWAY = 0.5;
/** Further from home than this, a floor below home says that the ground is lower. */
const AIRFIELD = 500;

export function* lowTurnRule({ flights, limits, approaches, field }: Evidence): Generator<Fault> {
  const { turnHeight, floor = 0 } = limits;
  const home = field.home && field.projection.point(field.home);
  const excess = ({ x, y, height, roll, item, phase }: FlightSample): number => {
    // What is below home is the ground rule's.
    if (!(height < turnHeight - LEEWAY && height >= 0) || phase === 'landing' || approaches.likely.has(item)) return 0;
    const isVouchedFor = floor < 0 && (!home || Math.hypot(x - home.x, y - home.y) > AIRFIELD);
    return isVouchedFor ? 0 : Math.abs(roll) - TURNING;
  };
  for (const flight of flights) {
    for (const at of worstOfEachRun(flight.samples, excess)) {
      const bank = Math.round((Math.abs(at.roll) * 180) / Math.PI);
      const remedy =
        at.phase === 'return' && (flight.returned?.to.height ?? NaN) < turnHeight
          ? `Raise ${returnHeightOf(flight)}`
          : 'Fly higher there, or go straight on until the climb is done';
      const message =
        `On the way to item ${at.item} the aircraft banks ${bank}° at ${metres(at.height)} above home, and turnHeight is ` +
        `${metres(turnHeight)}. ${remedy}.`;
      yield { severity: 'error', item: at.item, at, message };
    }
    const [takeoff] = flight.legs;
    if (takeoff?.phase === 'takeoff' && takeoff.to.height < turnHeight - LEEWAY && field.runwayCourse === undefined) {
      const message =
        `The takeoff of item ${takeoff.item} ends at ${metres(takeoff.to.height)}, below turnHeight, where the aircraft turns ` +
        'unless it set off towards the next waypoint. Raise the takeoff, or set runwayCourse.';
      yield { severity: 'warning', item: takeoff.item, at: takeoff.to, message };
    }
  }
}
