import type { Airspace } from '../airspace/airspace.js';
import type { Path } from '../geometry/path.js';
import { shift, type Pose } from '../geometry/pose.js';
import { posesAt, type Sample } from '../geometry/sampling.js';
import type { Aircraft, Waypoint } from './aircraft.js';
import { leastSquares } from './least-squares.js';

/** How much a metre counts: of miss at a target, off a line, off the rest of the path, and of a waypoint's shift. */
const WEIGHT = { target: 1, line: 0.5, timing: 0.3, path: 0.15, shift: 0.02 };
/** This many waypoints are fitted together; the first few are then settled, and the window moves on. */
const WINDOW = 6;
const SETTLED = 3;
const EFFORT = { delta: 0.05, tolerance: 0.02 };

/** A waypoint that stands for a pose on the path. */
export interface Knot extends Sample {
  /** Whether it must stay where it is. */
  readonly pinned: boolean;
  /** Where the aircraft should be when it is accepted, if that matters. */
  readonly acceptance?: Pose;
}

/** What the aircraft should do. */
export interface Aim {
  readonly path: Path;
  /** In order: how far along the path each target's straight run begins, it is met, and it is left. */
  readonly targets: readonly { readonly from: number; readonly at: number; readonly to: number }[];
  /** The knots are `waypoints[first]` and on. */
  readonly knots: readonly Knot[];
  readonly first: number;
  /** No waypoint is shifted across it: PX4 refuses a mission with one outside its fence. */
  readonly fence: Airspace;
}

/** A line square to the path, which the aircraft should cross at the path. */
interface Gate extends Sample {
  readonly cos: number;
  readonly sin: number;
  readonly weight: number;
}

/** At each target, and along the path between the knots: thinning out towards the middle of a long leg. */
function gatesOf({ path, targets, knots }: Aim): Gate[] {
  const step = 0.4 * path.turnRadius;
  const distances = knots.slice(1).flatMap(({ distance: to }, i) => {
    const from = knots[i].distance;
    const between = [to, ...(to - from > 1.5 * step ? [(from + to) / 2] : [])];
    for (let gap = step; gap < (to - from - step) / 2; gap *= 2) between.push(from + gap, to - gap);
    return between;
  });
  let next = 0;
  const weightAt = (distance: number): number => {
    while (next < targets.length && targets[next].to < distance) next++;
    const { from, at, to } = targets[next] ?? { from: Infinity };
    if (distance === at || distance === to) return WEIGHT.target;
    return distance >= from ? WEIGHT.line : WEIGHT.path;
  };
  const all = [...new Set([...distances, ...targets.flatMap(({ from, at, to }) => [from, at, to])])].sort(
    (a, b) => a - b,
  );
  return posesAt(path, all).map((pose) => ({
    ...pose,
    cos: Math.cos(pose.heading),
    sin: Math.sin(pose.heading),
    weight: weightAt(pose.distance),
  }));
}

/** Follows an aircraft through a run of gates, and notes how far from the path it crosses each. */
class Umpire {
  readonly errors: number[] = [];
  readonly timings: number[] = [];
  private x: number;
  private y: number;

  constructor(
    private readonly gates: readonly Gate[],
    public next: number,
    private readonly end: number,
    { x, y }: Aircraft,
  ) {
    this.x = x;
    this.y = y;
  }

  readonly watch = ({ x, y }: Aircraft): void => {
    for (; this.next < this.end; this.next++) {
      const gate = this.gates[this.next];
      const past = (x - gate.x) * gate.cos + (y - gate.y) * gate.sin;
      if (past < 0) break;
      const gained = (x - this.x) * gate.cos + (y - this.y) * gate.sin;
      const back = past < gained ? past / gained : 1;
      this.note(gate, x + back * (this.x - x), y + back * (this.y - y));
    }
    this.x = x;
    this.y = y;
  };

  /** Counts the gates before a distance along the path as missed from where the aircraft is. */
  giveUpBefore(distance: number): void {
    for (; this.next < this.end && this.gates[this.next].distance < distance; this.next++) {
      this.note(this.gates[this.next], this.x, this.y);
    }
  }

  noteAcceptance({ acceptance: pose }: Knot): void {
    if (!pose) return;
    const late = (this.x - pose.x) * Math.cos(pose.heading) + (this.y - pose.y) * Math.sin(pose.heading);
    this.timings.push(WEIGHT.timing * late);
  }

  private note(gate: Gate, x: number, y: number): void {
    const [dx, dy] = [x - gate.x, y - gate.y];
    this.errors.push(gate.weight * Math.sqrt(dx * dx + dy * dy) * (dy * gate.cos - dx * gate.sin < 0 ? -1 : 1));
  }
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
      umpire.noteAcceptance(knots[k]);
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
    const reach = knots[to - 1].distance - Math.max(waypoints[first + to - 1].lead, aircraft.vehicle.waypointRadius);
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
      // A leg shrunk to nothing may point anywhere, which the fit would make use of and the aircraft would not follow.
      for (let k = Math.max(1, from); k < Math.min(to + 1, knots.length); k++) {
        const [a, b] = [waypoints[first + k - 1], waypoints[first + k]];
        const [dx, dy] = [knots[k].x - knots[k - 1].x, knots[k].y - knots[k - 1].y];
        const drafted = Math.hypot(dx, dy) || 1;
        const kept = ((b.x - a.x) * dx + (b.y - a.y) * dy) / drafted;
        umpire.errors.push(0.3 * Math.max(0, Math.min(drafted, aim.path.turnRadius) / 2 - kept));
      }
      umpire.errors.push(free.every((k) => aim.fence.isLineClear(knots[k], waypoints[first + k], 1)) ? 0 : 1000);
      return umpire.errors.concat(
        umpire.timings,
        x.map((value) => WEIGHT.shift * value),
      );
    };
    place(
      leastSquares(
        residualsAt,
        free.flatMap((k) => shifts[k]),
        { ...EFFORT, iterations },
      ),
    );
    nextGate = fly(settled, from, Math.min(to, from + SETTLED), gates.length).next;
  }
  return waypoints;
}
