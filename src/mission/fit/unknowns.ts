import type { Waypoint } from '../../vehicle/aircraft.js';
import type { Aim } from './stations.js';
import type { Window } from './trial.js';

/** How much a metre counts, against one of miss: of a waypoint's shift, and of a leg's shortfall. */
const WEIGHT = { shift: 0.01, shortfall: 0.3 };
/** A shift counts for more than its metres from this many turning radii on. */
const WIDE_SHIFT = 0.8;
/** A leg with commands keeps this many times the length that they take, and its shortfall counts so much more. */
const [COMMAND_ROOM, COMMAND_WEIGHT] = [1.5, 5];
/** As metres of miss: enough that no step across the fence is taken. */
const BREACH = 1000;
/** An acceptance radius of 1 stands for as late as can be, and ArduPilot stores none above 255. */
const [LEAST_LEAD, MOST_LEAD] = [2, 255];
/** No radius is shrunk below the distance flown in this time. An aircraft a little off its track misses a smaller circle. */
const LEAD_SECONDS = 1;

/**
 * What the fit may change in a window, as a list of numbers. Each knot that is not pinned has its shift forwards and to
 * the left, and perhaps a third: a longer acceptance radius, with the waypoint as much further on.
 */
export class Unknowns {
  readonly waypoints: { -readonly [Key in keyof Waypoint]: Waypoint[Key] }[];
  private readonly stride: number;
  private readonly shifts: number[][];
  private readonly directions: readonly { cos: number; sin: number }[];
  private free: number[] = [];
  /** The knots whose legs the window can change. */
  private legs: number[] = [];

  constructor(
    private readonly aim: Aim,
    private readonly drafts: readonly Waypoint[],
    fitsLeads: boolean,
  ) {
    this.waypoints = drafts.map(({ x, y, lead, airspeed, gradient }) => ({ x, y, lead, airspeed, gradient }));
    this.stride = fitsLeads && drafts.some(({ lead }) => lead > 0) ? 3 : 2;
    this.shifts = aim.knots.map(() => new Array(this.stride).fill(0));
    this.directions = aim.knots.map(({ heading }) => ({ cos: Math.cos(heading), sin: Math.sin(heading) }));
  }

  open({ from, to }: Window): void {
    const { knots } = this.aim;
    const indices = [...Array(to + 1 - from).keys()].map((k) => from + k);
    this.free = indices.filter((k) => k < to && !knots[k].pinned);
    this.legs = indices.filter((k) => k > 0 && k < knots.length);
  }

  /** As the last window left them. */
  get values(): number[] {
    return this.free.flatMap((k) => this.shifts[k]);
  }

  get priceCount(): number {
    return this.stride * this.free.length + this.legs.length + 1;
  }

  knotOf(unknown: number): number {
    return this.free[Math.floor(unknown / this.stride)];
  }

  /** Moves the waypoints to these values. */
  place(x: readonly number[]): void {
    const { knots, first } = this.aim;
    for (let i = 0; i < this.free.length; i++) {
      const k = this.free[i];
      const at = this.stride * i;
      const { cos, sin } = this.directions[k];
      const waypoint = this.waypoints[first + k];
      const { lead } = this.drafts[first + k];
      // The room that commands were given to run in counts on the radii as drafted.
      const isTimed = knots[k].leastSeconds || knots[k + 1]?.leastSeconds;
      const least = Math.max(LEAST_LEAD, Math.min(lead, Math.round(LEAD_SECONDS * waypoint.airspeed)));
      if (this.stride > 2 && !isTimed) waypoint.lead = Math.max(least, Math.min(MOST_LEAD, lead + x[at + 2]));
      const forwards = x[at] + waypoint.lead - lead;
      waypoint.x = knots[k].x + forwards * cos - x[at + 1] * sin;
      waypoint.y = knots[k].y + forwards * sin + x[at + 1] * cos;
    }
  }

  /** Places the values for good, with acceptance radii in the whole metres that an item holds. */
  keep(x: readonly number[]): void {
    const whole = x.map((value, i) => (i % this.stride === 2 ? Math.round(value) : value));
    this.place(whole);
    this.free.forEach((k, i) => (this.shifts[k] = whole.slice(this.stride * i, this.stride * (i + 1))));
  }

  /** Writes what the values that are placed cost in themselves, into the start of `residuals`. */
  price(x: readonly number[], residuals: number[]): void {
    const { knots, first, fence, path } = this.aim;
    let at = 0;
    // A small price on every shift keeps a waypoint on the route where moving it gains nothing.
    for (const value of x) {
      const wide = (value / (WIDE_SHIFT * path.turnRadius)) ** 2;
      residuals[at++] = WEIGHT.shift * value * Math.sqrt(1 + wide * wide);
    }
    for (const k of this.legs) residuals[at++] = WEIGHT.shortfall * this.shortfall(k);
    residuals[at] = this.free.every((k) => fence.isLineClear(knots[k], this.waypoints[first + k], 1)) ? 0 : BREACH;
  }

  /**
   * How far the leg to a knot has shrunk below half its length. A leg shrunk to nothing may point anywhere, which the
   * fit would make use of and the aircraft would not follow. A leg on which commands run keeps the length that they need.
   */
  private shortfall(k: number): number {
    const { knots, first, path } = this.aim;
    const a = this.waypoints[first + k - 1];
    const b = this.waypoints[first + k];
    const dx = knots[k].x - knots[k - 1].x;
    const dy = knots[k].y - knots[k - 1].y;
    const drafted = Math.sqrt(dx * dx + dy * dy) || 1;
    const kept = ((b.x - a.x) * dx + (b.y - a.y) * dy) / drafted;
    const forCommands = Math.min(drafted, COMMAND_ROOM * (knots[k].leastSeconds ?? 0) * b.airspeed);
    return Math.max(0, Math.min(drafted, path.turnRadius) / 2 - kept, COMMAND_WEIGHT * (forCommands - kept));
  }
}
