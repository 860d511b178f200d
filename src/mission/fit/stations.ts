import type { Airspace } from '../../airspace/airspace.js';
import type { Path } from '../../geometry/path.js';
import type { Pose } from '../../geometry/pose.js';
import { posesAt, type Sample } from '../../geometry/sampling.js';
import type { Aircraft } from '../../vehicle/aircraft.js';

/** How much a metre counts: of miss at a target, off a line or near a fence, of an action's timing, and elsewhere. */
const WEIGHT = { target: 1, line: 0.5, fence: 0.5, timing: 0.3, path: 0.08 };
/** Metres of miss that a sudden roll of 45° counts as. The model errs most after those, so the fit should avoid them. */
const ABRUPTNESS = 3;
/** Metres of miss that a second counts as, which a leg lacks for its commands. */
const HASTE = 50;

/** A waypoint that stands for a pose on the path. */
export interface Knot extends Sample {
  /** Whether it must stay where it is. */
  readonly pinned: boolean;
  /** Where the aircraft should be when it is accepted, if that matters. */
  readonly acceptance?: Pose;
  /** How long the leg to it must last, for the commands of the waypoint before it to run. */
  readonly leastSeconds?: number;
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
  /** Where the path comes this near to the fence, it is to be held as closely as a line. */
  readonly nearFence: number;
}

/** A line square to the path. The error there is how far from the path the aircraft crosses it. */
interface Station extends Sample {
  readonly cos: number;
  readonly sin: number;
  readonly weight: number;
}

/** At each target, and along the path between the knots: thinning out towards the middle of a long leg. */
export function stationsOf({ path, targets, knots, fence, nearFence }: Aim): Station[] {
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
    weight: Math.max(weightAt(pose.distance), fence.isLineClear(pose, pose, nearFence) ? 0 : WEIGHT.fence),
  }));
}

/** Follows an aircraft through a run of stations, and notes how far from the path it crosses each. */
export class ErrorMeter {
  readonly errors: number[] = [];
  /** For each leg: how abruptly it was flown and, where they matter, how short it was and how late it ended. */
  readonly legErrors: number[] = [];
  private x: number;
  private y: number;
  /** tan(roll), and the sum of its squared steps on this leg. */
  private bank: number;
  private jolts = 0;
  /** The aircraft's clock, now and when this leg began. */
  private seconds: number;
  private legStart: number;

  constructor(
    private readonly stations: readonly Station[],
    public next: number,
    private readonly end: number,
    { x, y, roll, seconds }: Aircraft,
  ) {
    this.seconds = this.legStart = seconds;
    this.x = x;
    this.y = y;
    this.bank = Math.tan(roll);
  }

  readonly watch = ({ x, y, roll, seconds }: Aircraft): void => {
    this.seconds = seconds;
    const bank = Math.tan(roll);
    this.jolts += (bank - this.bank) ** 2;
    this.bank = bank;
    for (; this.next < this.end; this.next++) {
      const station = this.stations[this.next];
      const past = (x - station.x) * station.cos + (y - station.y) * station.sin;
      if (past < 0) break;
      // The crossing lies between the last step and this one.
      const gained = (x - this.x) * station.cos + (y - this.y) * station.sin;
      const back = past < gained ? past / gained : 1;
      this.note(station, x + back * (this.x - x), y + back * (this.y - y));
    }
    this.x = x;
    this.y = y;
  };

  /** Counts the stations before a distance along the path as missed from where the aircraft is. */
  giveUpBefore(distance: number): void {
    for (; this.next < this.end && this.stations[this.next].distance < distance; this.next++) {
      this.note(this.stations[this.next], this.x, this.y);
    }
  }

  endLeg({ acceptance: pose, leastSeconds }: Knot): void {
    if (leastSeconds) this.legErrors.push(HASTE * Math.max(0, leastSeconds - (this.seconds - this.legStart)));
    this.legStart = this.seconds;
    this.legErrors.push(ABRUPTNESS * Math.sqrt(this.jolts));
    this.jolts = 0;
    if (!pose) return;
    const late = (this.x - pose.x) * Math.cos(pose.heading) + (this.y - pose.y) * Math.sin(pose.heading);
    this.legErrors.push(WEIGHT.timing * late);
  }

  private note(station: Station, x: number, y: number): void {
    const [dx, dy] = [x - station.x, y - station.y];
    this.errors.push(
      station.weight * Math.sqrt(dx * dx + dy * dy) * (dy * station.cos - dx * station.sin < 0 ? -1 : 1),
    );
  }
}
