// Flies a list of commands in the model, from the ground to the end, as its autopilot would take them.
import { distance, headingTo, shift, TAU, wrapAngle, type Point, type Pose } from '../../geometry/pose.js';
import { CMD, commandName, endsFlight, isFlown, isLanding, isTakeoff, roleOf } from '../../mavlink/commands.js';
import { heightOf, param, plainCommand } from '../../mavlink/parameters.js';
import type { Command } from '../../model/request.js';
import type { Vehicle } from '../aircraft.js';
import { commandedAirspeed } from '../airspeed.js';
import type { AutopilotModel } from '../autopilots/autopilot.js';
import { AUTOPILOTS } from '../vehicle.js';
import { windSpeed } from '../wind.js';
import { destinationsOf, elevationOf, pointOf, type Field } from './field.js';
import { Flier, GROUND, heightAboveHome, type Elevation } from './flier.js';
import type { SimulatedFlight } from './record.js';
import { runningOrder } from './running-order.js';

/** DO_VTOL_TRANSITION's word for the hover. */
const TO_HOVER = 3;
/** A takeoff's own position tells its course from this far away. */
const LEAST_AIM = 10;
/** A takeoff that points no more than this off the runway needs no turn. */
const ALONG_RUNWAY = Math.PI / 12;
/** LOITER_TO_ALT is over within this of its height. */
const LOITER_TOLERANCE = 5;
/** A point this far along a course stands for that course. */
const FAR = 100_000;

/** Where a flight begins, if not at the first item. With a pose, it begins there in the air. */
export interface Beginning {
  readonly item: number;
  readonly pose?: Pose;
}

/** Undefined where no command has a place to fly to. It stops after `mostFlown` of those that are flown to. */
export function simulate(
  commands: readonly Command[],
  vehicle: Vehicle,
  field: Field,
  beginning?: Beginning,
  mostFlown = Infinity,
): SimulatedFlight | undefined {
  const first = beginning?.item ?? (AUTOPILOTS[vehicle.autopilot].storesHome ? 1 : 0);
  const { order, endless } = runningOrder(commands, first);
  const flown = order.filter((item) => isFlown(commands[item]));
  const [a, b] = flown.flatMap((item) => pointOf(commands[item], field) ?? []).slice(0, 2);
  if (flown.length === 0) return undefined;

  const opening = commands[flown[0]];
  const takesOff = isTakeoff(opening);
  const at = takesOff && field.home ? field.projection.point(field.home) : a;
  if (!at) return undefined;
  const start = beginning?.pose ?? { ...at, heading: b && at === a ? headingTo(a, b) : 0 };
  const level = takesOff ? GROUND : elevationOf(heightOf(opening), field.home);
  const flier = new Flier(vehicle, start, level, flown[0], takesOff ? 'takeoff' : 'leg');
  const steps = flown.length > mostFlown ? order.slice(0, order.indexOf(flown[mostFlown - 1]) + 1) : order;
  new MissionRun(commands, vehicle, field, flier, takesOff).run(steps, endless || steps !== order);
  return flier.record;
}

/** The autopilot's part: it turns each command into manoeuvres. */
class MissionRun {
  private readonly autopilot: AutopilotModel;
  private hovering = false;
  /** The next command that takes the aircraft anywhere. */
  private following?: Command;
  /** Where a DO_SET_HOME has moved home to. */
  private movedHome?: Point;

  constructor(
    private readonly commands: readonly Command[],
    private readonly vehicle: Vehicle,
    private readonly field: Field,
    private readonly flier: Flier,
    private onGround: boolean,
  ) {
    this.autopilot = AUTOPILOTS[vehicle.autopilot];
  }

  run(order: readonly number[], endless: boolean): void {
    const { commands, flier, field } = this;
    // For each step, the first place after it that is flown to.
    const nexts: (Point | undefined)[] = [];
    const followers: (Command | undefined)[] = [];
    for (let i = order.length - 1, next: Point | undefined; i >= 0; i--) {
      const command = commands[order[i]];
      nexts[i] = next;
      if (isFlown(command)) next = pointOf(command, field) ?? next;
      if (i > 0) followers[i - 1] = isFlown(command) || roleOf(command) === 'return' ? command : followers[i];
    }
    for (const [i, item] of order.entries()) {
      flier.record.steps.push({ item, seconds: flier.here.seconds });
      flier.item = item;
      this.following = followers[i];
      if (!this.step(commands[item], nexts[i])) return;
    }
    if (endless || this.onGround) return;
    if (this.vehicle.autopilot === 'ardupilot') this.returnToLaunch();
    else if (!this.hovering)
      this.loiter(plainCommand(CMD.loiterUnlimited), flier.record.legs.at(-1)?.to, flier.lastLevel);
  }

  /** Runs a command, and tells whether the mission goes on. */
  private step(command: Command, next: Point | undefined): boolean {
    const { flier, vehicle, field } = this;
    const role = roleOf(command);
    const speed = commandedAirspeed(command, vehicle);
    // An aircraft that could not make way would never finish its leg.
    if (speed !== undefined && !this.autopilot.ignores?.(command, vehicle))
      flier.airspeed = Math.max(speed, windSpeed(vehicle.wind) + 1);
    if (command.command === CMD.transition && vehicle.airframe === 'vtol') {
      if (this.hovering && next) flier.lift(flier.lastLevel, headingTo(flier.here, next));
      this.hovering = param(command, 1) === TO_HOVER;
    }
    if (command.command === CMD.setHome) {
      this.movedHome = (param(command, 1) !== 1 && pointOf(command, field)) || flier.here;
      this.gap(
        `Item ${flier.item} moves home. Heights after it are checked as if the new one were level with the old.`,
      );
    }
    if (endsFlight(command)) return false;
    if (role === 'return') return this.onGround || this.returnToLaunch();
    if (command.command === CMD.changeAltitude && !this.onGround) {
      flier.phase = 'leg';
      // Whatever its frame, the height is taken to be above home.
      flier.continueTo({ value: param(command, 7), above: 'home' });
    } else if (role === 'manoeuvre')
      this.gap(`Item ${flier.item}, ${commandName(command.command)}, is not flown in the model.`);
    if (!isFlown(command)) return true;

    const point = pointOf(command, field);
    const keepsHeight = !point && param(command, 7) === 0;
    const level = keepsHeight ? flier.lastLevel : elevationOf(heightOf(command), field.home);
    if (isTakeoff(command)) this.takeOff(command, point, level, next);
    else if (this.onGround && !this.liftOff(level, next)) return true;
    else if (isLanding(command)) this.land(command, point, elevationOf(heightOf(command), field.home));
    else if (this.hovering) {
      flier.phase = 'hover';
      flier.hoverTo(point ?? flier.here, level);
    } else if (role === 'loiter') this.loiter(command, point, level, next);
    else if (point) this.flyTo(command, point, level, next);
    // With no position it is done at once, but the next leg slopes from its height.
    else if (!keepsHeight) this.flyTo(command, shift(flier.here, 1), level, next);
    return command.command !== CMD.loiterUnlimited;
  }

  /** Where the autopilot expects to go from a place. That decides how early it turns there, and where it leaves a loiter. */
  private expectedFrom({ x, y }: Point, next: Point | undefined): Point | undefined {
    const { autopilot, following, field } = this;
    if (!autopilot.courseToNowhere || !following || pointOf(following, field)) return next;
    const place = field.projection.latLon({ x, y });
    return shift(field.projection.pose(place, autopilot.courseToNowhere(place)), FAR);
  }

  private gap(message: string): void {
    this.flier.record.gaps.push({ item: this.flier.item, message });
  }

  /** After a landing, only a PX4 VTOL takes off again for a waypoint. Any other stays down until a takeoff. */
  private liftOff(level: Elevation, next: Point | undefined): boolean {
    if (this.vehicle.autopilot !== 'px4' || this.vehicle.airframe !== 'vtol') return false;
    this.takeOff(plainCommand(CMD.takeoff), undefined, level, next);
    return true;
  }

  private takeOff(command: Command, point: Point | undefined, level: Elevation, next: Point | undefined): void {
    const { flier, vehicle, field } = this;
    if (!this.onGround) return;
    this.onGround = false;
    flier.phase = 'takeoff';
    const px4 = vehicle.autopilot === 'px4';
    if (!field.home && !point) return this.takeOffSomewhere(command, level);
    // ArduPlane ignores the position, and holds the course that it is launched on.
    const own = px4 && point && distance(flier.here, point) > LEAST_AIM ? point : undefined;
    const aim = own ?? next;
    const towards = aim ? headingTo(flier.here, aim) : flier.here.heading;
    const { runwayCourse: course, projection } = field;
    const facing = course === undefined ? towards : projection.pose(projection.latLon(flier.here), course).heading;
    const isVertical = this.autopilot.isVertical(command, vehicle);
    // PX4 turns a VTOL in the hover. A quadplane sets off the way that it faces, and turns as it gathers speed.
    if (isVertical) flier.lift(level, px4 ? towards : facing);
    else flier.takeOff(own ? towards : facing, level, field.briskness ?? 0);
    const askew = Math.abs(wrapAngle(towards - facing));
    if (own && !isVertical && askew > ALONG_RUNWAY) {
      this.gap(
        `The takeoff of item ${flier.item} points ${Math.round((askew * 180) / Math.PI)}° off runwayCourse. ` +
          'PX4 banks towards it just off the ground, and that turn is not checked. Move it into line.',
      );
    }
    flier.overshoot(isVertical);
    if (!isVertical) return;
    this.hovering = this.autopilot.hoversAfter(command, vehicle);
    // On PX4 either takeoff goes on to its position.
    if (own && this.hovering) flier.hoverTo(own, level);
    else if (own) this.flyTo(command, own, level, next);
  }

  /** With no place to start from, only the takeoff's height is known. The flight begins over the first waypoint. */
  private takeOffSomewhere(command: Command, level: Elevation): void {
    const { flier, following, field, vehicle, autopilot } = this;
    this.gap(`Without a home, the takeoff of item ${flier.item} and the way from it are not checked.`);
    flier.lift(level);
    if (following && isFlown(following)) flier.beginAt(elevationOf(heightOf(following), field.home));
    this.hovering = autopilot.isVertical(command, vehicle) && autopilot.hoversAfter(command, vehicle);
  }

  private flyTo(command: Command, point: Point, level: Elevation, next: Point | undefined): void {
    const { flier } = this;
    flier.phase = 'leg';
    const lead = command.command === CMD.waypoint ? Math.min(255, Math.floor(param(command, 2))) : 0;
    // With nothing after it, a waypoint is accepted as early as at a right angle.
    const square = shift({ ...point, heading: headingTo(flier.here, point) + Math.PI / 2 }, FAR);
    const past = command.command === CMD.waypoint ? this.autopilot.passBy(command) : 0;
    if (past > 0) flier.flyPast(point, level, lead, past);
    else flier.flyTo(point, level, lead, this.expectedFrom(point, next) ?? square);
    const { heightTolerance: tolerance } = this.autopilot;
    if (!flier.isOffHeight(tolerance)) return;
    flier.phase = 'loiter';
    flier.loiter(CMD.loiterTime, { center: point, radius: this.radiusOf(plainCommand(CMD.loiterTime), level) }, level, {
      seconds: 0,
      tolerance,
    });
  }

  private radiusOf(command: Command, level: Elevation): number {
    const aboveSea = level.value + (level.above === 'sea' ? 0 : (this.field.home?.altitude ?? 0));
    return this.autopilot.loiterRadius(command, this.vehicle, aboveSea);
  }

  private loiter(command: Command, point: Point | undefined, level: Elevation, next?: Point): void {
    const { flier, vehicle } = this;
    flier.phase = 'loiter';
    const radius = this.radiusOf(command, level);
    const seconds = {
      [CMD.loiterTime]: Math.max(0, param(command, 1)),
      [CMD.loiterTurns]: (Math.abs(param(command, 1) * radius) * TAU) / flier.airspeed,
      [CMD.loiterToAltitude]: 0,
    }[command.command];
    const px4 = vehicle.autopilot === 'px4';
    const tolerance = command.command === CMD.loiterToAltitude ? LOITER_TOLERANCE : this.autopilot.heightTolerance;
    const linesUp = !px4 || param(command, command.command === CMD.loiterToAltitude ? 1 : 2) > 0;
    const { x, y } = point ?? flier.here;
    flier.loiter(command.command, { center: { x, y }, radius }, level, {
      seconds: seconds ?? Infinity,
      tolerance,
      next: linesUp ? this.expectedFrom({ x, y }, next) : undefined,
    });
    // The next leg starts at the centre, unless the item says that it starts where the circle is left.
    if (param(command, 4) > 0) flier.leaveFromHere();
  }

  private land(command: Command, point: Point | undefined, level: Elevation): void {
    const { flier, vehicle } = this;
    const radius = !this.hovering && this.autopilot.landingCircle?.(command, vehicle);
    if (radius) {
      // A height of 0 above home keeps the aircraft's own.
      const height = param(command, 7) === 0 && level.value === 0 ? flier.lastLevel : level;
      this.loiter(plainCommand(CMD.loiterToAltitude, 0, radius), point, height);
      this.gap(
        `The landing of item ${flier.item} circles first, and then swings out to come in against the wind. That swing is not checked.`,
      );
    }
    flier.phase = 'landing';
    this.onGround = true;
    if (this.autopilot.isVertical(command, vehicle)) return this.landVertically(point ?? flier.here);
    // With no position it lands about where it is: a glide straight ahead stands for that.
    const ahead = shift(flier.here, 10 * Math.max(1, flier.here.height || 0));
    flier.glideTo(point ?? ahead, level);
  }

  private landVertically(point: Point): void {
    const { flier } = this;
    if (this.hovering) flier.hoverTo(point, flier.lastLevel);
    else flier.brakeTo(point);
    flier.lift(GROUND);
  }

  /** Nothing follows it, so it tells that the mission does not go on. */
  private returnToLaunch(): false {
    const { flier, vehicle, field, commands } = this;
    const destinations = { ...destinationsOf(commands, field), ...(this.movedHome && { home: this.movedHome }) };
    const way = this.autopilot.returnFrom(flier.here, destinations, vehicle);
    if (!way) {
      this.gap('Without a home, the way that RTL takes is not checked.');
      return false;
    }
    const isFirst = !flier.record.returned;
    flier.record.returned ??= { ...way, item: flier.item };
    flier.phase = 'return';
    flier.airspeed = vehicle.airspeed;
    flier.goDirect();
    const level: Elevation = Number.isNaN(way.to.height) ? flier.lastLevel : { value: way.to.height, above: 'home' };
    if (way.climbsFirst && heightAboveHome(level) > flier.here.height + LOITER_TOLERANCE) {
      const { x, y } = flier.here;
      flier.loiter(CMD.returnToLaunch, { center: { x, y }, radius: Math.abs(vehicle.loiterRadius) }, level, {
        seconds: 0,
        tolerance: LOITER_TOLERANCE,
      });
      flier.goDirect();
    }
    if (way.then === 'hover') {
      // A quadplane keeps to the line from where its return began.
      if (vehicle.autopilot === 'ardupilot') flier.leaveFromHere();
      flier.flyTo(way.to, level, Math.abs(way.radius), undefined, CMD.returnToLaunch);
      flier.phase = 'landing';
      this.landVertically(way.to);
    } else if (way.then === 'circle') {
      flier.loiter(CMD.returnToLaunch, { center: way.to, radius: way.radius }, level, {
        seconds: Infinity,
        tolerance: LOITER_TOLERANCE,
      });
    }
    if (way.landing !== undefined && isFirst) {
      const { order, endless } = runningOrder(commands, way.landing);
      flier.goDirect();
      this.run(order, endless);
    }
    return false;
  }
}
