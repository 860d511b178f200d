import type { Plan } from './plan.js';
import type { Home, LatLon } from './request.js';

export type Autopilot = 'ardupilot' | 'px4';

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

export interface Mission {
  readonly autopilot: Autopilot;
  /** What it was fitted to. */
  readonly vehicle?: VehicleProfile & { readonly wind?: string };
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
  readonly predicted?: Flight;
  /** The same targets flown as plain waypoints, for comparison. Its misses are in the order of the visits too. */
  readonly plain?: Flight;
  readonly warnings: readonly string[];
}

/** A plan, and its mission where it has one: all that a plan's JSON file holds. */
export interface SavedPlan {
  readonly plan: Plan;
  readonly mission?: Mission;
}
