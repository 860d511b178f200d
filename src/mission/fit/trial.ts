import { Aircraft, type Waypoint } from '../../vehicle/aircraft.js';
import type { Aim, Station } from './stations.js';

/** What each of these counts as, in metres of miss. */
const PRICE = {
  /** A sudden roll of 45°. The model errs most after those. */
  abruptness: 2.5,
  /** A second that a leg lacks for its commands. */
  haste: 50,
  /** A metre by which an action is early or late. */
  timing: 0.3,
  /** A metre by which a leg begins too near its end. An autopilot treats a leg that it has passed quite differently. */
  cramp: 0.3,
  /** A leg that begins straight behind the aircraft, which could turn either way for it. */
  reversal: 20,
  /** Meeting a waypoint's circle at a tangent, where a metre aside decides whether it is accepted a second later. */
  graze: 5,
  /** A second at 60° of bank. An aircraft loses height and gains speed there, which the model leaves out. */
  steepness: 2,
  /** A second of flight, beyond a few less than the route takes. */
  detour: 1,
};
/** Those prices begin at this cosine between the track and the way to the waypoint, and at this tan(roll). */
const [GRAZING, STEEP] = [0.75, 1.15];
const SHORT_CUT_SECONDS = 3;
/** A miss counts for more than its metres from this many on, so that the fit spends most on the widest. */
const WIDE_MISS = 3;
/** So does a stray from the route, from this many turning radii on. */
const WIDE_STRAY = 0.45;
/** For abruptness with steepness, haste, timing, cramp with reversal, graze, and detour. */
const ERRORS_A_LEG = 6;

/** The knots that are being fitted, and the stations that are measured meanwhile. Neither `to` is among them. */
export interface Window {
  readonly from: number;
  readonly to: number;
  readonly toStation: number;
}

/** All that the trials of one fit share. The waypoints change between flights. */
export interface Course extends Aim {
  readonly stations: readonly Station[];
  readonly waypoints: readonly Waypoint[];
}

/**
 * One case of the range, flown through a window again and again. It notes how far from the path the aircraft crosses
 * each station, and remembers its state before each leg, since moving a waypoint changes nothing before the leg to it.
 */
export class Trial {
  private readonly aircraft: Aircraft;
  /** Before each leg of the window, and after the last: the aircraft, and the station that it crosses next. */
  private readonly states: Aircraft[];
  private readonly nexts = [0];

  private errors: number[] = [];
  /** Where in `errors` station 0 would be. */
  private offset = 0;
  private next = 0;
  private end = 0;
  /** At the last step: the position and tan(roll). And the sum of that's squared changes on this leg. */
  private x = NaN;
  private y = NaN;
  private bank = NaN;
  private jolts = NaN;
  /** The sum of its squared excesses over `STEEP`. */
  private steepness = NaN;

  constructor(
    start: Aircraft,
    private readonly course: Course,
    private readonly weight: number,
  ) {
    this.aircraft = new Aircraft(start.vehicle);
    this.states = [start];
    for (let i = 0; i < course.first; i++) start.flyLeg(course.waypoints, i);
  }

  /** How many errors a flight through the window has. */
  sizeIn({ from, to, toStation }: Window): number {
    return Math.max(0, toStation - this.nexts[0]) + ERRORS_A_LEG * (to - from);
  }

  /**
   * Writes the errors of a flight through the window into `errors`, from `at` on. With a knot that was `nudged`, it
   * writes only those from the leg to that knot on, and forgets the flight.
   */
  fly({ from, to, toStation }: Window, errors: number[], at: number, nudged?: number): void {
    const { aircraft, states, nexts } = this;
    const { knots } = this.course;
    const begin = nudged ?? from;
    aircraft.copy(states[begin - from]);
    this.next = nexts[begin - from];
    this.end = toStation;
    this.errors = errors;
    this.offset = at + ERRORS_A_LEG * (to - from) - nexts[0];
    this.x = aircraft.x;
    this.y = aircraft.y;
    this.bank = aircraft.bank;

    for (let k = begin; k < to; k++) {
      this.flyLeg(k, at + ERRORS_A_LEG * (k - from));
      if (nudged !== undefined) continue;
      (states[k + 1 - from] ??= new Aircraft(aircraft.vehicle)).copy(aircraft);
      nexts[k + 1 - from] = this.next;
    }
    this.giveUpBefore(Infinity);
    const detour = aircraft.flown - states[0].flown - (knots[to - 1].distance - knots[Math.max(0, from - 1)].distance);
    const seconds = detour / aircraft.vehicle.airspeed + SHORT_CUT_SECONDS;
    errors[at + ERRORS_A_LEG * (to - from) - 1] = from > 0 ? this.weight * PRICE.detour * Math.max(0, seconds) : 0;
  }

  /** Flies to a knot for good: the next window starts there. */
  settle({ from, toStation }: Window, to: number): void {
    const window = { from, to, toStation };
    this.fly(window, new Array(this.sizeIn(window)).fill(NaN), 0);
    this.states[0].copy(this.states[to - from]);
    this.nexts[0] = this.nexts[to - from];
  }

  /** Flies the leg to a knot, and writes that leg's own errors from `slot` on. */
  private flyLeg(k: number, slot: number): void {
    const { aircraft, errors, weight } = this;
    const { knots, first, waypoints, path } = this.course;
    const { acceptance: pose, leastSeconds = 0, distance } = knots[k];
    errors[slot + 3] = first + k > 0 ? weight * this.awkwardness(waypoints[first + k - 1], waypoints[first + k]) : 0;
    const begun = aircraft.seconds;
    this.jolts = this.steepness = 0;
    aircraft.flyLeg(waypoints, first + k, this.watch);
    // A station that is far behind and still not crossed never will be, and must not hold up those after it.
    this.giveUpBefore(distance - 3 * path.turnRadius);

    const late = pose ? (this.x - pose.x) * Math.cos(pose.heading) + (this.y - pose.y) * Math.sin(pose.heading) : 0;
    const jolts = (PRICE.abruptness ** 2 * this.jolts) / aircraft.vehicle.stride;
    const steepness = (PRICE.steepness / (Math.sqrt(3) - STEEP)) ** 2 * this.steepness * aircraft.dt;
    errors[slot] = weight * Math.sqrt(jolts + steepness);
    errors[slot + 1] = PRICE.haste * Math.max(0, leastSeconds - (aircraft.seconds - begun));
    errors[slot + 2] = weight * PRICE.timing * late;
    const to = waypoints[first + k];
    const dx = to.x - this.x;
    const dy = to.y - this.y;
    const closing = (dx * aircraft.vx + dy * aircraft.vy) / (aircraft.groundspeed * Math.sqrt(dx * dx + dy * dy) || 1);
    errors[slot + 4] = to.lead > 1 ? weight * PRICE.graze * Math.max(0, 1 - closing / GRAZING) : 0;
  }

  /** The price of beginning a leg from where the aircraft is. It keeps the fit from tricks that a gust would undo. */
  private awkwardness(from: Waypoint, to: Waypoint): number {
    const { aircraft } = this;
    const length = Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2) || 1;
    const ux = (to.x - from.x) / length;
    const uy = (to.y - from.y) / length;
    const ahead = (to.x - aircraft.x) * ux + (to.y - aircraft.y) * uy;
    return PRICE.cramp * Math.max(0, 0.7 * to.lead - ahead) + PRICE.reversal * Math.max(0, -aircraft.facing(ux, uy));
  }

  private readonly watch = ({ x, y, bank }: Aircraft): void => {
    this.jolts += (bank - this.bank) * (bank - this.bank);
    if (bank > STEEP || bank < -STEEP) this.steepness += (Math.abs(bank) - STEEP) ** 2;
    this.bank = bank;
    for (; this.next < this.end; this.next++) {
      const station = this.course.stations[this.next];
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
  private giveUpBefore(distance: number): void {
    const { stations } = this.course;
    for (; this.next < this.end && stations[this.next].distance < distance; this.next++) {
      this.note(stations[this.next], this.x, this.y);
    }
  }

  private note(station: Station, x: number, y: number): void {
    const dx = x - station.x;
    const dy = y - station.y;
    const squared = dx * dx + dy * dy;
    const miss = (squared * station.weight * station.weight) / (WIDE_MISS * WIDE_MISS);
    const stray = squared / (WIDE_STRAY * this.course.path.turnRadius) ** 2;
    const error = station.weight * Math.sqrt(squared * (1 + Math.min(9, miss) + Math.min(25, stray * stray)));
    this.errors[this.offset + this.next] = this.weight * (dy * station.cos < dx * station.sin ? -error : error);
  }
}
