import type { Airspace } from '../airspace/airspace.js';
import type { LocalPlane } from '../earth/local-plane.js';
import type { Pose } from '../geometry/pose.js';
import type { Command, Height, PlanRequest } from '../planner/request.js';
import type { TourSettings } from '../planner/settings.js';
import type { MissionSettings } from './settings.js';
import type { Vehicle } from './vehicle.js';

/** What a takeoff or a landing is laid out from. */
export interface Site {
  readonly request: PlanRequest;
  readonly settings: MissionSettings & TourSettings;
  readonly vehicle: Vehicle;
  /** Centred on home, where there is one. */
  readonly plane: LocalPlane;
  /** The fence as it stands, and with the margin that the path keeps. */
  readonly fence: Airspace;
  readonly airspace: Airspace;
  warn(message: string): void;
}

/** A takeoff or a landing, and the pose at which the path leaves or joins it. */
export interface Terminal {
  readonly commands: readonly Command[];
  readonly pose?: Pose & Height;
}
