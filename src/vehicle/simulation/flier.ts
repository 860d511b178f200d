import { distance, headingTo, shift, TAU, wrapAngle, type Point, type Pose } from '../../geometry/pose.js';
import { CMD } from '../../mavlink/commands.js';
import { Aircraft, type Vehicle, type Waypoint } from '../aircraft.js';
import { heldRadius, orbitDemand, type Circle } from '../guidance/orbit.js';
import {
  brakingLength,
  briskTakeoffEnd,
  floatLength,
  GROUND_RUN,
  takeoffEnd,
  takeoffOvershoot,
} from '../terminal-distances.js';
import { AUTOPILOTS } from '../vehicle.js';
import type { FlightSample, Phase, SimulatedFlight } from './record.js';

/** A height, above home wherever that can be worked out. The terrain is taken to be level with home. */
export interface Elevation {
  readonly value: number;
  readonly above: 'home' | 'sea' | 'terrain';
}

export const GROUND: Elevation = { value: 0, above: 'home' };
export const heightAboveHome = ({ value, above }: Elevation): number => (above === 'sea' ? NaN : value);

/** A VTOL's speeds in the hover, in metres a second. */
const HOVER = { across: 5, up: 2.5, down: 1.2 };
/** Samples of a straight stretch are this far apart, unless there would be more than so many. */
const [SPACING, MOST_PIECES] = [50, 500];
/** A loiter is left once the course is this near to the next waypoint's bearing. */
const LINED_UP = Math.PI / 18;
/** An aircraft that points this near to a waypoint flies a straight line to it. It does so within so many seconds. */
const [ON_COURSE, LONGEST_TURN] = [0.01, 60];

/** The manoeuvres that missions are made of. Each is flown on from the last, and written into the record. */
export class Flier {
  readonly record: SimulatedFlight = { samples: [], legs: [], circles: [], steps: [], gaps: [] };
  /** What the samples are marked with. */
  item: number;
  phase: Phase;
  airspeed: number;

  private aircraft: Aircraft;
  /** Where the line of the next leg starts. With none, the aircraft makes straight for its waypoint. */
  private anchor?: Point;
  /** The height that was last asked for. */
  private asked: Elevation;
  /** How far the aircraft is below the smoothed height that it follows. */
  private behind = 0;

  constructor(
    private readonly vehicle: Vehicle,
    start: Pose,
    private level: Elevation,
    item: number,
    phase: Phase,
  ) {
    this.aircraft = Aircraft.at(vehicle, start);
    this.airspeed = vehicle.airspeed;
    this.asked = level;
    this.item = item;
    this.phase = phase;
    const { x, y, heading } = start;
    this.record.samples.push({
      x,
      y,
      heading,
      height: heightAboveHome(level),
      seconds: 0,
      distance: 0,
      roll: 0,
      item,
      phase,
    });
  }

  get here(): FlightSample {
    return this.record.samples[this.record.samples.length - 1];
  }

  get lastLevel(): Elevation {
    return this.asked;
  }

  /** A ground run and a straight climb, with the wings level. */
  takeOff(heading: number, level: Elevation, briskness: number): void {
    const start = { ...this.here, heading };
    const rise = heightAboveHome(level) - start.height;
    const [far, near] = [takeoffEnd, briskTakeoffEnd].map((endOf) => endOf(this.vehicle, rise || 0, start));
    const end = { x: far.x + briskness * (near.x - far.x), y: far.y + briskness * (near.y - far.y) };
    const airborne = shift(start, (1 - briskness) * GROUND_RUN);
    this.noteLeg(end, level, Infinity);
    this.slide(airborne, this.level, (2 * distance(start, airborne)) / this.airspeed);
    const course = distance(airborne, end) > 1 ? headingTo(airborne, end) : heading;
    this.slide({ ...end, heading: course }, level, distance(airborne, end) / this.airspeed);
  }

  /**
   * Marks the height that a lively aircraft rises to after its takeoff. A sluggish one turns for its first waypoint at
   * the takeoff's own height, so the flight goes on from there.
   */
  overshoot(isVertical: boolean): void {
    const { here } = this;
    this.record.samples.push({ ...here, height: here.height + takeoffOvershoot(this.vehicle, isVertical) }, here);
  }

  /** Straight up or down, and then turned to a heading. */
  lift(level: Elevation, heading = this.here.heading): void {
    const rise = heightAboveHome(level) - this.here.height || 0;
    this.noteLeg(this.here, level, Infinity);
    this.slide({ ...this.here, heading }, level, rise / (rise > 0 ? HOVER.up : -HOVER.down));
  }

  hoverTo(to: Point, level: Elevation): void {
    const { here } = this;
    this.noteLeg(to, level, Infinity);
    this.slide(
      { ...to, heading: distance(here, to) > 0 ? headingTo(here, to) : here.heading },
      level,
      distance(here, to) / HOVER.across,
    );
  }

  /** Puts the aircraft at a height, where the way there is not known. */
  beginAt(level: Elevation): void {
    this.level = this.asked = level;
  }

  /** Forgets the last waypoint, so that the next leg starts at the aircraft. */
  goDirect(): void {
    this.anchor = undefined;
    this.asked = this.level;
  }

  /** The next leg starts at the aircraft, but from the height that was asked for. */
  leaveFromHere(): void {
    this.anchor = this.here;
  }

  /** A leg, until its waypoint is accepted. `next` is the one after, as the corner between them decides how early. */
  flyTo(to: Point, level: Elevation, lead: number, next?: Point, command: number = CMD.waypoint): void {
    const { airspeed, aircraft } = this;
    const demandedAt = this.beginLeg(command, to, level);
    const follow = (): void => this.follow(level, demandedAt, command === CMD.land);
    if (!this.anchor) this.turnTo(to, lead || this.vehicle.waypointRadius, follow);
    const { rise, length } = this.record.legs[this.record.legs.length - 1];
    const gradient = rise / length || 0;
    const waypoints = [this.anchor, to, next].flatMap((point): Waypoint[] =>
      point ? [{ x: point.x, y: point.y, lead, airspeed, gradient }] : [],
    );
    aircraft.flyLeg(waypoints, this.anchor ? 1 : 0, follow);
    this.anchor = to;
  }

  /** A leg that is flown on for so many metres past its waypoint. The next still starts at the waypoint. */
  flyPast(to: Point, level: Elevation, lead: number, past: number): void {
    const { anchor, here, airspeed } = this;
    const beyond = shift({ ...to, heading: headingTo(anchor ?? here, to) }, past);
    const demandedAt = this.beginLeg(CMD.waypoint, to, level);
    const waypoints = [anchor ?? here, beyond].map(({ x, y }) => ({ x, y, lead: Math.max(1, lead), airspeed }));
    this.aircraft.flyLeg(waypoints, 1, () => this.follow(level, demandedAt));
    this.anchor = to;
  }

  /** Straight on, at the aircraft's own rate of climb or descent, until it has the height. */
  continueTo(level: Elevation): void {
    const { here, vehicle } = this;
    const rise = heightAboveHome(level) - here.height || 0;
    const seconds = rise / (rise > 0 ? vehicle.climbRate : -vehicle.sinkRate);
    const tailwind = vehicle.wind.east * Math.cos(here.heading) + vehicle.wind.north * Math.sin(here.heading);
    const end = shift(here, seconds * (this.airspeed + tailwind));
    this.noteLeg(end, level, Infinity);
    this.slide(end, level, seconds);
  }

  /** The glide to a landing point, and the flare. */
  glideTo(to: Point, level: Elevation): void {
    this.flyTo(to, level, 1, undefined, CMD.land);
    this.lift(level);
    const float = floatLength(this.vehicle);
    if (float > 0) this.slide(shift({ ...to, heading: this.here.heading }, float), level, float / this.airspeed);
  }

  /** Flies the leg to a VTOL's landing point at the height that it has, and slows to a hover over it. */
  brakeTo(to: Point): void {
    const { asked, vehicle, airspeed } = this;
    this.flyTo(to, asked, brakingLength(vehicle, airspeed));
    this.slide({ ...to, heading: this.here.heading }, this.level, (2 * distance(this.here, to)) / airspeed);
  }

  /** Whether the aircraft is further than that from the height asked for. */
  isOffHeight(tolerance: number): boolean {
    return Math.abs(this.asked.value - this.level.value) > tolerance;
  }

  /**
   * Joins a circle, and stays for so many seconds and until it is within `tolerance` of the height. Then it goes on
   * round until it points at `next`.
   */
  loiter(
    command: number,
    circle: Circle,
    level: Elevation,
    stay: { seconds: number; tolerance: number; next?: Point },
  ): void {
    const { center } = circle;
    const { airspeed, vehicle } = this;
    const radius = Math.abs(circle.radius);
    const lap = (TAU * radius) / airspeed;
    const inCircle = stay.tolerance < Infinity || stay.seconds === Infinity ? Infinity : stay.seconds * airspeed;
    const demandedAt = this.beginLeg(command, center, level, inCircle);
    if (distance(this.here, center) > 3 * radius + 2 * airspeed) {
      // The leg's line is followed to about three radii from the centre.
      if (!this.anchor) this.turnTo(center, 3 * radius, () => this.follow(level, demandedAt));
      const from = this.anchor ?? this.here;
      const near = shift({ ...center, heading: headingTo(center, from) }, 3 * radius);
      const waypoints = [from, near].map(({ x, y }) => ({ x, y, lead: 1, airspeed }));
      this.aircraft.flyLeg(waypoints, 1, () => this.follow(level, demandedAt));
    }

    let joined = false;
    const circleUntil = (done: () => boolean, mostSeconds: number): void => {
      for (const end = this.here.seconds + mostSeconds; !done() && this.here.seconds < end;) {
        this.aircraft.steer(airspeed, (aircraft) => {
          const law = orbitDemand(aircraft, circle);
          joined ||= law.joined;
          return law.demand;
        });
        this.follow(level, joined ? () => level.value : demandedAt);
      }
    };
    const patience = 120 + 2 * lap;
    circleUntil(() => joined, patience + 20 * lap);
    // Further laps are like the first two, and are only counted.
    const flown = stay.seconds === Infinity ? 1.5 * lap : Math.min(stay.seconds, lap + (stay.seconds % lap));
    circleUntil(() => false, flown);
    if (stay.seconds < Infinity) this.skip(stay.seconds - flown, level);
    circleUntil(() => !this.isOffHeight(stay.tolerance), 3600);

    const { next } = stay;
    if (next && distance(next, center) > 1.05 * radius) {
      circleUntil(() => Math.abs(wrapAngle(headingTo(this.here, next) - this.here.heading)) < LINED_UP, patience);
    }
    this.record.circles.push({
      item: this.item,
      phase: this.phase,
      center,
      radius: heldRadius(vehicle, circle, airspeed),
    });
    this.anchor = center;
  }

  /** With no line to follow, the guidance is given a new one from the aircraft at every step, until it points there. */
  private turnTo(to: Point, near: number, onStep: () => void): void {
    const { aircraft, airspeed, vehicle } = this;
    const [start, giveUp] = [this.here, this.here.seconds + LONGEST_TURN];
    while (this.here.seconds < giveUp) {
      const { here } = this;
      const [bearing, legLength] = [headingTo(here, to), distance(here, to)];
      const isPast = (to.x - here.x) * (to.x - start.x) + (to.y - here.y) * (to.y - start.y) <= 0;
      const isOnCourse = Math.abs(wrapAngle(bearing - here.heading)) + Math.abs(here.roll) < ON_COURSE;
      if (legLength <= near || isPast || isOnCourse) return;
      Object.assign(aircraft, { legX: here.x, legY: here.y, ux: Math.cos(bearing), uy: Math.sin(bearing), legLength });
      aircraft.steer(airspeed, (flying) => vehicle.guidance.demand(flying));
      onStep();
    }
  }

  private noteLeg({ x, y }: Point, level: Elevation, length: number): void {
    const rise = level.above === this.asked.above ? level.value - this.asked.value : NaN;
    this.record.followsTerrain ||= level.above === 'terrain';
    this.record.legs.push({
      item: this.item,
      phase: this.phase,
      to: { x, y, height: heightAboveHome(level) },
      length,
      rise,
    });
  }

  /** Notes a leg, and gives the height that the autopilot asks for at each point of it. */
  private beginLeg(command: number, to: Point, level: Elevation, extraLength = 0): (point: Point) => number {
    const { vehicle } = this;
    const from = this.anchor ?? this.here;
    const length = distance(from, to);
    this.noteLeg(to, level, length + extraLength);
    // Where one of two heights is above a sea level that is not known, the aircraft is taken to be at the second.
    if ((level.above === 'sea') !== (this.level.above === 'sea')) this.level = this.asked = level;
    // Between two heights above terrain, ArduPlane slopes only by what it still lacks of the first, and steps the rest.
    const isOverTerrain = level.above === 'terrain' && this.asked.above === 'terrain';
    const rise = isOverTerrain ? this.asked.value - this.level.value : level.value - this.asked.value;
    const leg = {
      command,
      rise,
      length,
      height: this.here.height,
      direct: !this.anchor,
    };
    this.asked = level;
    return ({ x, y }) => {
      const along = ((x - from.x) * (to.x - from.x) + (y - from.y) * (to.y - from.y)) / length;
      const share = length > 0 ? AUTOPILOTS[vehicle.autopilot].heightShare(leg, along, vehicle) : 1;
      return level.value - leg.rise * (1 - Math.max(0, Math.min(1, share)));
    };
  }

  /** What is asked for is smoothed to the rates that the aircraft has, and the height follows that with a lag. */
  private climb(demanded: number, above: Elevation['above'], seconds: number, lag = 0): void {
    const { climbRate, sinkRate } = this.vehicle;
    const before = this.level.value + this.behind;
    const rise = Math.max(-sinkRate * seconds, Math.min(climbRate * seconds, demanded - before));
    const kept = lag > 0 ? Math.exp(-seconds / lag) : 0;
    this.behind = this.behind * kept + (seconds > 0 ? (rise * lag * (1 - kept)) / seconds : 0);
    this.level = { value: before + rise - this.behind, above };
  }

  private skip(seconds: number, level: Elevation): void {
    this.aircraft.seconds += seconds;
    this.climb(level.value, level.above, seconds);
    this.note(this.here, this.aircraft.seconds, this.aircraft.roll);
  }

  /** Writes down the step that the aircraft has just made. On a glide to land, its height does not lag. */
  private follow(level: Elevation, demandedAt: (point: Point) => number, isGlide = false): void {
    const lag = isGlide ? 0 : AUTOPILOTS[this.vehicle.autopilot].heightLag;
    const { x, y, vx, vy, seconds, roll } = this.aircraft;
    const from = this.here;
    this.inPieces({ x, y, heading: Math.atan2(vy, vx) }, seconds - from.seconds, (pose, at, dt) => {
      this.climb(demandedAt(pose), level.above, dt, lag);
      this.note(pose, at, roll);
    });
  }

  /** A straight line at an even pace, after which the aircraft flies level on that heading. */
  private slide(to: Pose, level: Elevation, seconds: number): void {
    const from = (level.above === 'sea') === (this.level.above === 'sea') ? this.level.value : level.value;
    const begun = this.here.seconds;
    this.inPieces(to, seconds, (pose, at) => {
      this.level = {
        value: seconds > 0 ? from + ((level.value - from) * (at - begun)) / seconds : level.value,
        above: level.above,
      };
      this.note(pose, at, 0);
    });
    this.aircraft = Aircraft.at(this.vehicle, to);
    this.aircraft.seconds = begun + seconds;
    this.level = level;
    this.behind = 0;
    this.goDirect();
  }

  private inPieces(to: Pose, seconds: number, visit: (pose: Pose, at: number, dt: number) => void): void {
    const from = this.here;
    const pieces = Math.max(1, Math.min(MOST_PIECES, Math.ceil(distance(from, to) / SPACING)));
    for (let i = 1; i <= pieces; i++) {
      const share = i / pieces;
      const pose = { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y), heading: to.heading };
      visit(pose, from.seconds + share * seconds, seconds / pieces);
    }
  }

  private note({ x, y, heading }: Pose, seconds: number, roll: number): void {
    const { here, item, phase } = this;
    const flown = here.distance + distance(here, { x, y });
    this.record.samples.push({
      x,
      y,
      heading,
      height: heightAboveHome(this.level),
      seconds,
      distance: flown,
      roll,
      item,
      phase,
    });
  }
}
