// An autopilot does not fly through its waypoints: it turns early for each, lags in roll, and swings wide of an arc. So
// the waypoints are treated as unknowns. The model flies them, its track is measured against the route at each station,
// and least squares shifts the waypoints until those errors are small.
//
// A waypoint affects only the few legs after it, so the problem is solved in a window that slides along the mission,
// as in model-predictive control. That keeps each solve small, and the whole fit linear in the number of waypoints.
import { leastSquares } from '../../geometry/least-squares.js';
import { shift } from '../../geometry/pose.js';
import type { Aircraft, Waypoint } from '../../vehicle/aircraft.js';
import { ErrorMeter, stationsOf, type Aim } from './stations.js';

/** How much a metre counts, against one of miss: of a waypoint's shift, and of a leg's shortfall. */
const WEIGHT = { shift: 0.02, shortfall: 0.3 };
/** As metres of miss: enough that no step across the fence is taken. */
const BREACH = 1000;
/** This many waypoints are fitted together; the first few are then settled, and the window moves on. */
const WINDOW = 6;
const SETTLED = 3;
const EFFORT = { delta: 0.05, tolerance: 0.02 };

/**
 * How far the leg to a knot has shrunk below half its length. A leg shrunk to nothing may point anywhere, which the
 * fit would make use of and the aircraft would not follow.
 */
function shortfall({ knots, first, path }: Aim, waypoints: readonly Waypoint[], k: number): number {
  const [a, b] = [waypoints[first + k - 1], waypoints[first + k]];
  const [dx, dy] = [knots[k].x - knots[k - 1].x, knots[k].y - knots[k - 1].y];
  const drafted = Math.sqrt(dx * dx + dy * dy) || 1;
  const kept = ((b.x - a.x) * dx + (b.y - a.y) * dy) / drafted;
  return Math.max(0, Math.min(drafted, path.turnRadius) / 2 - kept);
}

/**
 * The waypoints, shifted so that the aircraft flies along the path and over its targets. `iterationsAt` sets the
 * effort by the share that is done; at 0 the rest stay on the path.
 */
export function fitWaypoints(
  aircraft: Aircraft,
  drafts: readonly Waypoint[],
  aim: Aim,
  iterationsAt: (share: number) => number,
): Waypoint[] {
  const { knots, first } = aim;
  const waypoints = [...drafts];
  const stations = stationsOf(aim);
  const shifts = knots.map(() => [0, 0]);
  const settled = aircraft.clone();
  for (let i = 0; i < first; i++) settled.flyLeg(waypoints, i, () => {});
  let nextStation = 0;

  const fly = (flying: Aircraft, from: number, to: number, endStation: number): ErrorMeter => {
    const meter = new ErrorMeter(stations, nextStation, endStation, flying);
    for (let k = from; k < to; k++) {
      flying.flyLeg(waypoints, first + k, meter.watch);
      meter.endLeg(knots[k]);
      // A station that is far behind and still not crossed never will be, and must not hold up those after it.
      meter.giveUpBefore(knots[k].distance - 3 * aim.path.turnRadius);
    }
    return meter;
  };

  for (let from = 0; from < knots.length; from += SETTLED) {
    const iterations = iterationsAt(from / knots.length);
    if (iterations === 0) break;
    const to = Math.min(knots.length, from + WINDOW);
    const free = [...Array(to - from).keys()].map((k) => from + k).filter((k) => !knots[k].pinned);
    // The window ends when its last waypoint is accepted, which is early. Stations beyond that are the next one's.
    const reach =
      knots[to - 1].distance - 1.1 * aircraft.vehicle.guidance.switchDistance(settled, drafts[first + to - 1].lead, 0);
    let endStation = nextStation;
    while (endStation < stations.length && stations[endStation].distance <= reach) endStation++;

    // x holds each free knot's shift, forwards and to the left.
    const place = (x: readonly number[]): void =>
      free.forEach((k, i) => {
        const { lead, airspeed } = drafts[first + k];
        const moved = shift(knots[k], x[2 * i], x[2 * i + 1]);
        shifts[k] = [x[2 * i], x[2 * i + 1]];
        waypoints[first + k] = { x: moved.x, y: moved.y, lead, airspeed };
      });
    const residualsAt = (x: readonly number[]): number[] => {
      place(x);
      const meter = fly(settled.clone(), from, to, endStation);
      meter.giveUpBefore(Infinity);
      const residuals = meter.errors.concat(meter.legErrors);
      // A small price on every shift keeps a waypoint on the route where moving it gains nothing.
      for (const value of x) residuals.push(WEIGHT.shift * value);
      for (let k = Math.max(1, from); k < Math.min(to + 1, knots.length); k++) {
        residuals.push(WEIGHT.shortfall * shortfall(aim, waypoints, k));
      }
      residuals.push(free.every((k) => aim.fence.isLineClear(knots[k], waypoints[first + k], 1)) ? 0 : BREACH);
      return residuals;
    };
    const start = free.flatMap((k) => shifts[k]);
    place(leastSquares(residualsAt, start, { ...EFFORT, iterations }));
    nextStation = fly(settled, from, Math.min(to, from + SETTLED), stations.length).next;
  }
  return waypoints;
}
