import { distance, type Point } from '../../geometry/pose.js';
import type { Handling, VehicleProfile } from '../../model/mission.js';
import type { Command, Home, LatLon, VehicleParameters } from '../../model/request.js';
import type { Guidance, Response, Vehicle } from '../aircraft.js';

/** A point in the plane, and a height above home. */
export interface Spot extends Point {
  readonly height: number;
}

/** Where a return may lead. */
export interface Destinations {
  readonly home?: Point;
  readonly homeAboveSea: number;
  readonly rallyPoints: readonly Spot[];
  /** The first waypoint after each DO_LAND_START, with that marker's index and the point where it lands. */
  readonly landings: readonly (Spot & { readonly item: number; readonly touchdown: Point })[];
}

/** A return to launch, whether an item asks for it, the end of the mission, or a failsafe. */
export interface Return {
  readonly to: Spot;
  /** For messages: "home", "rally point 2". */
  readonly name: string;
  /** Of the circle there, negative to the left. */
  readonly radius: number;
  /** Whether it circles where it is until it has the height, or climbs on its way. */
  readonly climbsFirst: boolean;
  /** What it does there: circle, or land vertically. Absent where it makes straight for a landing sequence. */
  readonly then?: 'circle' | 'hover';
  /** The DO_LAND_START that it goes on from. */
  readonly landing?: number;
}

/** Heights are above home, and the radius is about it. */
export interface VehicleFence {
  readonly ceiling?: number;
  readonly floor?: number;
  readonly radius?: number;
  /** Whether it keeps to the polygons and circles that it has stored. */
  readonly keepsZones: boolean;
}

/** A leg, for the height that is asked for along it. */
export interface SlopedLeg {
  /** The command that it leads to. */
  readonly command: number;
  readonly rise: number;
  readonly length: number;
  /** The aircraft's, above home, at its start. */
  readonly height: number;
  /** Whether no waypoint comes before it, as after a takeoff. */
  readonly direct: boolean;
}

export interface Objection {
  readonly item: number;
  readonly message: string;
  /** False where it depends on a parameter that is not known, or does little harm. */
  readonly certain: boolean;
}

export function nearestTo<T extends Point>(place: Point, others: readonly T[]): T | undefined {
  return others.toSorted((a, b) => distance(place, a) - distance(place, b))[0];
}

/** What no parameter holds. */
type Agility = Pick<VehicleProfile, 'turnEfficiency' | 'rollLag'>;

/** All that differs from one autopilot to another. */
export interface AutopilotModel {
  readonly guidance: Guidance;
  /** The plane of its simulator, with stock parameters. */
  readonly stock: Omit<VehicleProfile, 'autopilot' | keyof Agility> &
    Omit<Handling, 'airframe'> & { readonly maxItems: number; readonly ending: 'rtl' | 'land' };
  /** Whether item 0 is home. */
  readonly storesHome: boolean;
  /** The likeliest for an aircraft that cruises at this equivalent airspeed, and has not been measured. */
  guess(airspeed: number, parameters: VehicleParameters): Agility;
  /** How its control of speed and height shows in the track, with an airspeed sensor or without. */
  response(hasSensor: boolean): Response;
  /** True unless the parameters say that it flies without one. */
  hasAirspeedSensor(parameters: VehicleParameters): boolean;
  /** The acceptance radius to give a waypoint, or one to be accepted `late`, and how early it is then accepted. */
  acceptance(vehicle: Vehicle, late?: boolean): { readonly lead: number; readonly early: number };
  /** The parameters that bear on a mission and are no setting, with their defaults. */
  readonly parameters: VehicleParameters;
  /** Undefined where the parameters do not tell. */
  airframeOf(parameters: VehicleParameters): Handling['airframe'] | undefined;
  /** The limits of the fence that the parameters have switched on. */
  fenceOf(parameters: VehicleParameters): VehicleFence;

  /** Whether it takes no notice of that change of speed. */
  ignores?(change: Command, vehicle: Vehicle): boolean;
  /** How far past a waypoint it flies before it turns. */
  passBy(waypoint: Command): number;
  /** Whether a takeoff or a landing is flown straight up or down. */
  isVertical(command: Command, vehicle: Vehicle): boolean;
  /** Whether a VTOL stays in the hover after that vertical takeoff, until it is told otherwise. */
  hoversAfter(takeoff: Pick<Command, 'command'>, vehicle: Vehicle): boolean;
  /** The radius of the circle that a VTOL flies on its wing before that landing, if it flies one. */
  landingCircle?(landing: Command, vehicle: Vehicle): number | undefined;
  /** Of a VTOL that slows down to hover, in m/s². */
  deceleration(vehicle: Vehicle): number;
  /** Whether a takeoff on the wing steers along a line. If not, a crosswind carries it aside. */
  readonly steersTakeoff: boolean;
  /** Seconds for which it floats on past its landing point. */
  readonly floatSeconds: number;
  /** The share of a leg's change of height that it asks for, so far along the leg. */
  heightShare(leg: SlopedLeg, along: number, vehicle: Vehicle): number;
  /** Seconds by which its height follows what is asked for. */
  readonly heightLag: number;
  /** The course, in degrees, that it expects to fly from a place when the next item has no position, as RTL has none. */
  courseToNowhere?(from: LatLon): number;
  /** It circles a waypoint until it is this near to its height. */
  readonly heightTolerance: number;
  /** The radius that it aims for in a loiter, negative to the left, at a height above sea level. */
  loiterRadius(command: Command, vehicle: Vehicle, aboveSea: number): number;
  /** How it returns from a place. Undefined where it knows nowhere to return to. */
  returnFrom(place: Spot, destinations: Destinations, vehicle: Vehicle): Return | undefined;
  /** What it holds against these commands, at upload, at arming or in its navigator. */
  objections(commands: readonly Command[], vehicle: Vehicle, facts: { glideSlope: number; home?: Home }): Objection[];
}
