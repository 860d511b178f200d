import type { Point, Pose } from '../geometry/pose.js';
import type { Doubt, Handling, VehicleProfile } from '../model/mission.js';
import type { VehicleParameters } from '../model/request.js';
import type { Wind } from './wind.js';

export const GRAVITY = 9.80665;

/** Seconds for which a roll demand is held. It also stands for the delay of the autopilot's navigation loop. */
const STEP = 0.2;
/** The fastest roll, in radians a second. Both autopilots ask for 90°/s at most, and the simulators overshoot that. */
const ROLL_RATE = 1.9;

/** Seconds in which the airspeed follows a climb or a turn. */
const SPEED_LAG = 3.5;
/** No leg counts as steeper than this: the aircraft would not keep up with it. */
const STEEPEST = 0.2;

/** An aircraft with its autopilot, in the day's wind. */
export interface Vehicle extends VehicleProfile, Handling {
  /** Its own, where they are known, over the autopilot's defaults. */
  readonly parameters: VehicleParameters;
  readonly guidance: Guidance;
  readonly response: Response;
  readonly wind: Wind;
  /** True airspeed over the equivalent airspeed that commands and parameters are in, at the mission's height. */
  readonly airspeedRatio: number;
  /** How far it and the wind may be from all this. */
  readonly doubt: Doubt;
  /** The airspeed that it flies over the one that is asked for: 1, except in a case of that doubt. */
  readonly pace: number;
  /**
   * At 2 the model takes steps twice as long, and makes up for the delay that they would add. That costs a few
   * decimetres, which are lost among the metres between one case and the next.
   */
  readonly stride: number;
}

/** How far an aircraft departs from steady flight, as shares for each unit of a leg's gradient or of tan²(roll). */
export interface Response {
  readonly turnInClimb: number;
  readonly speedInClimb: number;
  readonly speedInTurn: number;
}

export interface Waypoint extends Point {
  /** The item's acceptance radius; 0 leaves it to the autopilot. */
  readonly lead: number;
  /** On the way to it. */
  readonly airspeed: number;
  readonly gradient?: number;
}

/** How an autopilot steers from one waypoint to the next. */
export interface Guidance {
  /** Whether a leg whose end the aircraft is already past is redrawn from where it is, and not skipped. */
  readonly restartsPassedLeg: boolean;
  /** The rate at which it trims away a steady offset from the leg, per second. */
  readonly trimGain: number;
  /** The acceleration to the left that it asks for. It sets the aircraft's `trimRate`. */
  demand(aircraft: Aircraft): number;
  /** How near to a waypoint it goes on to the next, where the legs meet at an angle of `turn`. */
  switchDistance(aircraft: Aircraft, lead: number, turn: number): number;
}

const clamp = (value: number, most: number): number => (value > most ? most : value < -most ? -most : value);

/** tan(a/2) from tan a. */
const halved = (tangent: number): number => tangent / (1 + Math.sqrt(1 + tangent * tangent));

/**
 * A point mass in steady wind. Its roll follows the autopilot's demand with a first-order lag, and gives a share of the
 * acceleration of a coordinated turn.
 *
 * The fit takes millions of steps, so a step calls no trigonometric function: the heading is kept as a unit vector,
 * and the roll as the tangent of its half.
 */
export class Aircraft {
  x = 0;
  y = 0;
  seconds = 0;
  /** How far it has flown over the ground. */
  flown = 0;
  airspeed = 0;
  /** Over the ground. */
  vx = 0;
  vy = 0;
  groundspeed = 0;
  /** The leg: where it starts, its unit direction and its length. */
  legX = 0;
  legY = 0;
  ux = 1;
  uy = 0;
  legLength = 0;
  /** How far along the leg it is, and how far to its left. */
  along = 0;
  aside = 0;
  /** The angle to the left that the guidance has learnt to add to its aim, and how fast that is changing. */
  trim = 0;
  trimRate = 0;

  /** The heading through the air. */
  private hx = 1;
  private hy = 0;
  private halfRoll = 0;
  /** The airspeed that is asked for, and the share by which it is exceeded. */
  private cruise = 0;
  private excess = 0;
  private gradient = 0;
  private readonly mostHalfRoll: number = NaN;
  /** The seconds of a step, and the share of a roll demand that is met in one. */
  readonly dt: number = STEP;
  private readonly rollShare: number = NaN;
  /** How much of a step's roll counts in that step's turn. */
  private readonly prompt: number = 0.5;

  constructor(readonly vehicle: Vehicle) {
    const { stride } = vehicle;
    const shareIn = (seconds: number): number => 1 - Math.exp(-seconds / vehicle.rollLag);
    this.mostHalfRoll = Math.tan((vehicle.bankAngle * Math.PI) / 360);
    this.dt = stride * STEP;
    this.rollShare = shareIn(this.dt);
    // A new demand acts after dt·(1/share − prompt) on average, which is to be the same at any stride.
    this.prompt = 1 / this.rollShare - (1 / shareIn(STEP) - 0.5) / stride;
  }

  /** Level at a pose whose heading is over the ground. */
  static at(vehicle: Vehicle, { x, y, heading }: Pose): Aircraft {
    const aircraft = new Aircraft(vehicle);
    const crosswind = vehicle.wind.north * Math.cos(heading) - vehicle.wind.east * Math.sin(heading);
    const throughAir = heading - Math.asin(clamp(crosswind / vehicle.airspeed, 1));
    aircraft.x = x;
    aircraft.y = y;
    aircraft.hx = Math.cos(throughAir);
    aircraft.hy = Math.sin(throughAir);
    return aircraft;
  }

  /** Takes on another's state between two legs. */
  copy(other: Aircraft): void {
    this.x = other.x;
    this.y = other.y;
    this.hx = other.hx;
    this.hy = other.hy;
    this.halfRoll = other.halfRoll;
    this.excess = other.excess;
    this.trim = other.trim;
    this.seconds = other.seconds;
    this.flown = other.flown;
  }

  /** The cosine of the angle between its heading and a unit direction. */
  facing(ux: number, uy: number): number {
    return this.hx * ux + this.hy * uy;
  }

  /** Positive to the left. */
  get roll(): number {
    return 2 * Math.atan(this.halfRoll);
  }

  /** tan(roll). */
  get bank(): number {
    return (2 * this.halfRoll) / (1 - this.halfRoll * this.halfRoll);
  }

  /** Flies towards a waypoint until the autopilot accepts it. The first leg starts where the aircraft is. */
  flyLeg(waypoints: readonly Waypoint[], index: number, onStep?: (aircraft: Aircraft) => void): void {
    const { guidance, wind } = this.vehicle;
    const to = waypoints[index];
    const { lead } = to;
    this.cruise = to.airspeed * this.vehicle.pace;
    this.gradient = clamp(to.gradient ?? 0, STEEPEST);
    const from = index > 0 ? waypoints[index - 1] : undefined;
    this.setLeg(from ? from.x : this.x, from ? from.y : this.y, to);
    if (guidance.restartsPassedLeg && this.along >= this.legLength) this.setLeg(this.x, this.y, to);
    const turn = lead === 0 && index + 1 < waypoints.length ? this.turnTowards(to, waypoints[index + 1]) : 0;
    // A model that circles a waypoint for ever must not hang the planner.
    const slowest = Math.max(0.5, this.cruise - Math.sqrt(wind.east ** 2 + wind.north ** 2));
    const giveUp = this.seconds + 120 + (2 * (Math.abs(this.legLength - this.along) + Math.abs(this.aside))) / slowest;

    const foresight = 0.5 - 0.5 / this.vehicle.stride;
    let steps = 0;
    let lastAsked = 0;
    let before = this.toGo(lead, turn);
    while (before > 0 && this.seconds < giveUp) {
      const { x, y, hx, hy, halfRoll, excess, trim, seconds, flown } = this;
      const asked = guidance.demand(this);
      // A longer step holds a changing demand for too long, so it is given what will be asked a little later.
      const demand = steps++ === 0 ? asked : asked + foresight * (asked - lastAsked);
      lastAsked = asked;
      if (before > 10 * this.groundspeed && this.isSettled(demand)) this.coast(before - 5 * this.groundspeed);
      else this.step(demand, this.dt);
      const after = this.toGo(lead, turn);
      if (after <= 0) {
        // Stopping at the very moment keeps the flight a continuous function of the waypoints, as fitting needs.
        this.x = x;
        this.y = y;
        this.hx = hx;
        this.hy = hy;
        this.halfRoll = halfRoll;
        this.excess = excess;
        this.trim = trim;
        this.seconds = seconds;
        this.flown = flown;
        this.step(demand, (this.dt * before) / (before - after));
      }
      before = after;
      onStep?.(this);
    }
  }

  /** One step under a demand that is no leg's, as in a loiter. */
  steer(airspeed: number, demandOf: (aircraft: Aircraft) => number): void {
    this.cruise = airspeed * this.vehicle.pace;
    this.gradient = this.trimRate = 0;
    this.update();
    this.step(demandOf(this), this.dt);
  }

  private setLeg(x: number, y: number, to: Point): void {
    const dx = to.x - x;
    const dy = to.y - y;
    this.legLength = Math.sqrt(dx * dx + dy * dy);
    this.legX = x;
    this.legY = y;
    this.ux = this.legLength > 0 ? dx / this.legLength : 1;
    this.uy = this.legLength > 0 ? dy / this.legLength : 0;
    this.update();
  }

  private turnTowards(corner: Point, next: Point): number {
    const dx = next.x - corner.x;
    const dy = next.y - corner.y;
    return Math.abs(Math.atan2(dy * this.ux - dx * this.uy, dx * this.ux + dy * this.uy));
  }

  /** The distance to the waypoint's circle or its finish line, whichever is nearer. */
  private toGo(lead: number, turn: number): number {
    const ahead = this.legLength - this.along;
    const { aside } = this;
    const radius = this.vehicle.guidance.switchDistance(this, lead, turn);
    return Math.min(ahead, Math.sqrt(ahead * ahead + aside * aside) - radius);
  }

  /** Works out all that follows from the state. */
  private update(): void {
    const { wind } = this.vehicle;
    this.airspeed = this.cruise * (1 + this.excess);
    this.vx = this.airspeed * this.hx + wind.east;
    this.vy = this.airspeed * this.hy + wind.north;
    this.groundspeed = Math.sqrt(this.vx * this.vx + this.vy * this.vy);
    const dx = this.x - this.legX;
    const dy = this.y - this.legY;
    this.along = dx * this.ux + dy * this.uy;
    this.aside = dy * this.ux - dx * this.uy;
  }

  /** Whether it flies straight along the leg, no further from it than the trim holds it. */
  private isSettled(demand: number): boolean {
    const drift = this.vy * this.ux - this.vx * this.uy;
    return Math.abs(demand) + Math.abs(this.halfRoll) + Math.abs(drift) < 0.03 && Math.abs(this.aside) < 3;
  }

  /** Skips a stretch of a leg that the aircraft has settled on. Its offset from the leg fades with the trim. */
  private coast(length: number): void {
    const seconds = length / this.groundspeed;
    const { guidance, response } = this.vehicle;
    const left = Math.exp(-guidance.trimGain * seconds);
    const closed = this.aside * (1 - left);
    this.x += length * this.ux + closed * this.uy;
    this.y += length * this.uy - closed * this.ux;
    this.trim *= left;
    this.excess += (response.speedInClimb * this.gradient - this.excess) * (1 - Math.exp(-seconds / SPEED_LAG));
    this.seconds += seconds;
    this.flown += length;
    this.update();
  }

  private step(demand: number, dt: number): void {
    const { rollLag, turnEfficiency, response, wind } = this.vehicle;
    const { halfRoll, mostHalfRoll, hx, hy } = this;
    const wanted = clamp(halved(demand * (1 / GRAVITY)), mostHalfRoll);
    const share = dt === this.dt ? this.rollShare : 1 - Math.exp(-dt / rollLag);
    // d tan(φ/2) = (1 + tan²(φ/2))/2 · dφ
    const most = 0.5 * ROLL_RATE * dt * (1 + halfRoll * halfRoll);
    const free = (wanted - halfRoll) * share;
    const rolled = clamp(free, most);
    const middle = halfRoll + clamp(this.prompt * free, most / 2);
    const bank = (2 * middle) / (1 - middle * middle);
    const airspeed = this.cruise * (1 + this.excess);
    const efficiency = turnEfficiency * (1 + response.turnInClimb * this.gradient);

    // Half of the step's turn, as a rotation by the tangent of its own half.
    const quarter = (0.25 * dt * efficiency * GRAVITY * bank) / airspeed;
    const scale = 1 / (1 + quarter * quarter);
    const cos = (1 - quarter * quarter) * scale;
    const sin = 2 * quarter * scale;
    const midX = hx * cos - hy * sin;
    const midY = hy * cos + hx * sin;
    this.x += dt * (airspeed * midX + wind.east);
    this.y += dt * (airspeed * midY + wind.north);
    this.hx = midX * cos - midY * sin;
    this.hy = midY * cos + midX * sin;

    const excess = response.speedInClimb * this.gradient + response.speedInTurn * Math.min(2, bank * bank);
    this.excess += (excess - this.excess) * dt * (1 / SPEED_LAG);
    this.halfRoll += rolled;
    this.trim += this.trimRate * dt;
    this.seconds += dt;
    this.flown += this.groundspeed * dt;
    this.update();
  }
}
