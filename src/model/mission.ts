import type { Finding } from './finding.js';
import type { Plan } from './plan.js';
import type { Autopilot, Home, LatLon, VehicleParameters } from './request.js';

export type { Autopilot };

/** The fields of MAVLink's MISSION_ITEM_INT. */
export interface MissionItem {
  readonly seq: number;
  readonly frame: number;
  readonly command: number;
  readonly current: number;
  readonly autocontinue: number;
  readonly param1: number;
  readonly param2: number;
  readonly param3: number;
  readonly param4: number;
  /** Latitude and longitude in units of 1e-7 degrees; in MAV_FRAME_MISSION, parameters 5 and 6 as they are. */
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export interface TrackPoint extends LatLon {
  readonly seconds: number;
  /** Above home. */
  readonly altitude?: number;
}

/** A flight, as predicted or as flown. */
export interface Flight {
  readonly track: readonly TrackPoint[];
  readonly seconds: number;
  /** In the order of the plan's visits: the closest approach to a point, or the widest stray from a line. */
  readonly misses: readonly number[];
}

/** A flight in the model. */
export interface Prediction extends Flight {
  /** Beside each of `misses`: the widest miss to expect, in any wind and aircraft within the mission's `doubt`. */
  readonly missBounds?: readonly number[];
}

/** How far the wind and the aircraft may be from what a mission was made for. */
export interface Doubt {
  /** In metres a second, from any side. */
  readonly wind: number;
  /** As a share, either way. */
  readonly airspeed: number;
  /** The least and the most. */
  readonly turnEfficiency: readonly [number, number];
  /** Whether the aircraft's turn efficiency was given, as a profile from a flight gives it. */
  readonly measured: boolean;
}

/** The constants of the guidance model, under the names of their settings. */
export interface VehicleProfile {
  readonly autopilot: Autopilot;
  readonly airspeed: number;
  readonly bankAngle: number;
  readonly navPeriod: number;
  readonly navDamping: number;
  readonly waypointRadius: number;
  readonly turnEfficiency: number;
  readonly rollLag: number;
}

/** How an aircraft flies what is not a leg, under the names of its settings. A negative radius turns left. */
export interface Handling {
  readonly airframe: 'plane' | 'vtol';
  readonly loiterRadius: number;
  /** 0 stands for `loiterRadius`. */
  readonly rtlRadius: number;
  /** Above home. Below 0, RTL keeps the height that it has. */
  readonly rtlAltitude: number;
  /** In metres a second. */
  readonly climbRate: number;
  readonly sinkRate: number;
}

/** What a mission is held to, under the names of their settings. Heights are above home, and angles in degrees. */
export interface MissionLimits {
  readonly fenceMargin: number;
  readonly climbAngle: number;
  readonly descentAngle: number;
  readonly turnHeight: number;
  readonly ceiling?: number;
  readonly floor?: number;
  readonly runwayCourse?: number;
}

/** The items that an autopilot flies, and what is known of how it will fly them. */
export interface Mission {
  readonly autopilot: Autopilot;
  /** What it was fitted to. */
  readonly vehicle?: VehicleProfile &
    Partial<Handling> & {
      readonly wind?: string;
      /** True over equivalent airspeed, at the mission's height. */
      readonly airspeedRatio?: number;
      readonly airspeedSensor?: boolean;
    };
  /** The range that it was fitted to, and that its `missBounds` and the check of the fence hold for. */
  readonly doubt?: Doubt;
  /** Those of the vehicle's parameters that bear on a mission, where they were given. */
  readonly parameters?: VehicleParameters;
  /** The settings of the aircraft that nothing gave, with the values that stood in. */
  readonly assumed?: Readonly<Record<string, number>>;
  /** What it was checked against, beside the fence. */
  readonly limits?: MissionLimits;
  readonly findings?: readonly Finding[];
  /** The least distance from the fence that the check found, where there is a fence. */
  readonly leastRoom?: number;
  readonly home?: Home;
  /** Exactly what is uploaded: for ArduPilot item 0 is home, for PX4 it is not. */
  readonly items: readonly MissionItem[];
  readonly maxItems: number;
  /** The steepest approach that it was allowed, in degrees, where that was set. */
  readonly glideSlope?: number;
  /** In the order of the plan's visits: the waypoint that stands for the target, or for the start of the line. */
  readonly visitItems: readonly number[];
  /** Of a mission that starts in the air: the item to head for once it is uploaded. */
  readonly startItem?: number;
  /** Where the aircraft is then taken to be, with its course in degrees. */
  readonly start?: LatLon & { readonly course: number };
  readonly predicted?: Prediction;
  /** The same targets flown as plain waypoints, for comparison. Its misses are in the order of the visits too. */
  readonly plain?: Flight;
  readonly warnings: readonly string[];
}

/** A plan, and its mission where it has one: all that a plan's JSON file holds. */
export interface SavedPlan {
  readonly plan: Plan;
  readonly mission?: Mission;
}
