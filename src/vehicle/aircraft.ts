import type { Point, Pose } from '../geometry/pose.js';
import type { Handling, VehicleProfile } from '../model/mission.js';
import type { VehicleParameters } from '../model/request.js';
import type { Wind } from './wind.js';

export const GRAVITY = 9.80665;

/** Seconds for which a roll demand is held. It also stands for the delay of the autopilot's navigation loop. */
const STEP = 0.2;
/** The fastest roll, in radians a second. Both autopilots ask for 90°/s at most, and the simulators overshoot that. */
const ROLL_RATE = 1.9;

/** An aircraft with its autopilot, in the day's wind. */
export interface Vehicle extends VehicleProfile, Handling {
  /** Its own, where they are known, over the autopilot's defaults. */
  readonly parameters: VehicleParameters;
  readonly guidance: Guidance;
  readonly wind: Wind;
}

export interface Waypoint extends Point {
  /** The item's acceptance radius; 0 leaves it to the autopilot. */
  readonly lead: number;
  /** On the way to it. */
  readonly airspeed: number;
}

/** How an autopilot steers from one waypoint to the next. */
export interface Guidance {
  /** Whether a leg whose end the aircraft is already past is redrawn from where it is, and not skipped. */
  readonly restartsPassedLeg: boolean;
  /** The acceleration to the left that it asks for. */
  demand(aircraft: Aircraft): number;
  /** How near to a waypoint it goes on to the next, where the legs meet at an angle of `turn`. */
  switchDistance(aircraft: Aircraft, lead: number, turn: number): number;
}

/**
 * A point mass in level flight through steady wind. Its roll follows the autopilot's demand with a first-order lag,
 * and gives a share of the acceleration of a coordinated turn.
 */
export class Aircraft {
  x = 0;
  y = 0;
  /** Through the air. */
  heading = 0;
  roll = 0;
  seconds = 0;
  airspeed = 0;
  /** Over the ground. */
  vx = 0;
  vy = 0;
  /** The leg: where it starts, its unit direction and its length. */
  legX = 0;
  legY = 0;
  ux = 1;
  uy = 0;
  legLength = 0;

  constructor(readonly vehicle: Vehicle) {}

  /** Level at a pose whose heading is over the ground. */
  static at(vehicle: Vehicle, { x, y, heading }: Pose): Aircraft {
    const aircraft = new Aircraft(vehicle);
    const crosswind = vehicle.wind.north * Math.cos(heading) - vehicle.wind.east * Math.sin(heading);
    aircraft.x = x;
    aircraft.y = y;
    aircraft.heading = heading - Math.asin(crosswind / vehicle.airspeed);
    return aircraft;
  }

  /** A copy of the state between two legs. */
  clone(): Aircraft {
    const copy = new Aircraft(this.vehicle);
    copy.x = this.x;
    copy.y = this.y;
    copy.heading = this.heading;
    copy.roll = this.roll;
    copy.seconds = this.seconds;
    return copy;
  }

  get groundspeed(): number {
    return Math.sqrt(this.vx * this.vx + this.vy * this.vy);
  }

  /** How far along the leg. */
  get along(): number {
    return (this.x - this.legX) * this.ux + (this.y - this.legY) * this.uy;
  }

  /** How far to the left of the leg. */
  get aside(): number {
    return (this.y - this.legY) * this.ux - (this.x - this.legX) * this.uy;
  }

  /** Flies towards a waypoint until the autopilot accepts it. The first leg starts where the aircraft is. */
  flyLeg(waypoints: readonly Waypoint[], index: number, onStep: (aircraft: Aircraft) => void): void {
    const { guidance, wind } = this.vehicle;
    const to = waypoints[index];
    this.airspeed = to.airspeed;
    this.updateVelocity();
    this.setLeg(index > 0 ? waypoints[index - 1] : this, to);
    if (guidance.restartsPassedLeg && this.along >= this.legLength) this.setLeg(this, to);
    const turn = index + 1 < waypoints.length ? this.turnTowards(to, waypoints[index + 1]) : 0;
    // A model that circles a waypoint for ever must not hang the planner.
    const slowest = to.airspeed - Math.hypot(wind.east, wind.north);
    const giveUp = this.seconds + 120 + (2 * Math.hypot(to.x - this.x, to.y - this.y)) / slowest;

    let before = this.toGo(to.lead, turn);
    while (before > 0 && this.seconds < giveUp) {
      const { x, y, heading, roll, seconds } = this;
      const demand = guidance.demand(this);
      if (Math.abs(demand) + Math.abs(roll) + Math.abs(this.aside) < 0.01 && before > 10 * this.groundspeed) {
        this.coast(before - 5 * this.groundspeed);
      } else this.step(demand, STEP);
      const after = this.toGo(to.lead, turn);
      if (after <= 0) {
        // Stopping at the very moment keeps the flight a continuous function of the waypoints, as fitting needs.
        this.x = x;
        this.y = y;
        this.heading = heading;
        this.roll = roll;
        this.seconds = seconds;
        this.step(demand, (STEP * before) / (before - after));
      }
      before = after;
      onStep(this);
    }
  }

  /** One step under a demand that is no leg's, as in a loiter. */
  steer(airspeed: number, demandOf: (aircraft: Aircraft) => number): void {
    this.airspeed = airspeed;
    this.updateVelocity();
    this.step(demandOf(this), STEP);
  }

  private setLeg(from: Point, to: Point): void {
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    this.legLength = Math.sqrt(dx * dx + dy * dy);
    this.legX = from.x;
    this.legY = from.y;
    this.ux = this.legLength > 0 ? dx / this.legLength : 1;
    this.uy = this.legLength > 0 ? dy / this.legLength : 0;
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

  private updateVelocity(): void {
    this.vx = this.airspeed * Math.cos(this.heading) + this.vehicle.wind.east;
    this.vy = this.airspeed * Math.sin(this.heading) + this.vehicle.wind.north;
  }

  /** Skips a stretch of a leg that the aircraft has settled on. */
  private coast(length: number): void {
    this.x += length * this.ux;
    this.y += length * this.uy;
    this.seconds += length / this.groundspeed;
  }

  private step(demand: number, dt: number): void {
    const { bankAngle, rollLag, turnEfficiency, wind } = this.vehicle;
    const bankLimit = (bankAngle * Math.PI) / 180;
    const wanted = Math.max(-bankLimit, Math.min(bankLimit, Math.atan(demand / GRAVITY)));
    const rolled = (wanted - this.roll) * (1 - Math.exp(-dt / rollLag));
    const roll = this.roll + Math.max(-ROLL_RATE * dt, Math.min(ROLL_RATE * dt, rolled));
    const turned = (dt * turnEfficiency * GRAVITY * Math.tan((this.roll + roll) / 2)) / this.airspeed;
    this.x += dt * (this.airspeed * Math.cos(this.heading + turned / 2) + wind.east);
    this.y += dt * (this.airspeed * Math.sin(this.heading + turned / 2) + wind.north);
    this.heading += turned;
    this.roll = roll;
    this.seconds += dt;
    this.updateVelocity();
  }
}
