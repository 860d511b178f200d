import { shift } from '../geometry/pose.js';
import type { Aircraft, Waypoint } from './aircraft.js';
import { gatesOf, Umpire, type Aim } from './gates.js';
import { leastSquares } from './least-squares.js';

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
  const gates = gatesOf(aim);
  const shifts = knots.map(() => [0, 0]);
  const settled = aircraft.clone();
  for (let i = 0; i < first; i++) settled.flyLeg(waypoints, i, () => {});
  let nextGate = 0;

  const fly = (flying: Aircraft, from: number, to: number, endGate: number): Umpire => {
    const umpire = new Umpire(gates, nextGate, endGate, flying);
    for (let k = from; k < to; k++) {
      flying.flyLeg(waypoints, first + k, umpire.watch);
      umpire.endLeg(knots[k]);
      umpire.giveUpBefore(knots[k].distance - 3 * aim.path.turnRadius);
    }
    return umpire;
  };

  for (let from = 0; from < knots.length; from += SETTLED) {
    const iterations = iterationsAt(from / knots.length);
    if (iterations === 0) break;
    const to = Math.min(knots.length, from + WINDOW);
    const free = [...Array(to - from).keys()].map((k) => from + k).filter((k) => !knots[k].pinned);
    // The window ends when its last waypoint is accepted, which is early.
    const reach =
      knots[to - 1].distance - 1.1 * aircraft.vehicle.guidance.switchDistance(settled, drafts[first + to - 1].lead, 0);
    let endGate = nextGate;
    while (endGate < gates.length && gates[endGate].distance <= reach) endGate++;

    const place = (x: readonly number[]): void =>
      free.forEach((k, i) => {
        const { lead, airspeed } = drafts[first + k];
        const moved = shift(knots[k], x[2 * i], x[2 * i + 1]);
        shifts[k] = [x[2 * i], x[2 * i + 1]];
        waypoints[first + k] = { x: moved.x, y: moved.y, lead, airspeed };
      });
    const residualsAt = (x: readonly number[]): number[] => {
      place(x);
      const umpire = fly(settled.clone(), from, to, endGate);
      umpire.giveUpBefore(Infinity);
      const residuals = umpire.errors.concat(umpire.legErrors);
      for (const value of x) residuals.push(WEIGHT.shift * value);
      for (let k = Math.max(1, from); k < Math.min(to + 1, knots.length); k++) {
        residuals.push(WEIGHT.shortfall * shortfall(aim, waypoints, k));
      }
      residuals.push(free.every((k) => aim.fence.isLineClear(knots[k], waypoints[first + k], 1)) ? 0 : BREACH);
      return residuals;
    };
    const start = free.flatMap((k) => shifts[k]);
    place(leastSquares(residualsAt, start, { ...EFFORT, iterations }));
    nextGate = fly(settled, from, Math.min(to, from + SETTLED), gates.length).next;
  }
  return waypoints;
}
