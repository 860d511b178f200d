import type { Zone } from '../airspace/zone.js';
import type { Finding } from './finding.js';
import type { Mission, MissionLimits, TrackPoint } from './mission.js';
import type { Height, LatLon } from './request.js';

/** What `check` gives. */
export interface CheckResult {
  /** Errors first. The mission may be flown only if there is none. */
  readonly findings: readonly Finding[];
  /** The least distance from the fence: negative beyond it, and absent where there is no fence. */
  readonly leastRoom?: number;
  /** Of the flight in the model, in which an endless loiter is flown once round. Absent where no item has a place. */
  readonly seconds?: number;
  /** The settings of the aircraft that nothing gave, with the values that stood in. */
  readonly assumed: Readonly<Record<string, number>>;
  /** What the mission was held to, beside the fence. */
  readonly limits: MissionLimits;
  /** What was guessed or left out in reading the mission and its fence. */
  readonly warnings: readonly string[];
}

export interface CheckedPoint extends TrackPoint {
  /** Flown so far, over the ground. */
  readonly distance: number;
  /** The `seq` of the item that is being flown. */
  readonly item: number;
  readonly beyondFence: boolean;
}

/** The check's result, with all that it takes to show it on a map. */
export interface CheckedMission extends CheckResult, Pick<Mission, 'autopilot' | 'items' | 'home'> {
  readonly airspeed: number;
  /** As the setting has it. */
  readonly wind?: string;
  /** About the tightest that the aircraft turns. */
  readonly turnRadius: number;
  /** Those that the flight had to keep to, with the vehicle's own circle. */
  readonly zones: readonly Zone<LatLon>[];
  readonly rallyPoints: readonly (LatLon & Height)[];
  /** From the ground to the end. */
  readonly track: readonly CheckedPoint[];
  /** The whole of each loiter, since the aircraft may leave it anywhere. */
  readonly circles: readonly { readonly center: LatLon; readonly radius: number }[];
}
