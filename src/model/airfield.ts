import type { Pose } from '../geometry/pose.js';
import type { Command, Height, LatLon } from './request.js';

/** A takeoff or a landing, and the pose at which the path leaves or joins it. */
export interface Procedure {
  readonly commands: readonly Command[];
  readonly pose?: Pose & Height;
}

/** How a mission begins and ends. */
export interface Airfield {
  /** The centre of the plane that the poses are in. */
  readonly origin: LatLon;
  readonly takeoff: Procedure;
  readonly landing: Procedure;
  /** Whether the aircraft is already on its way to the request's start. */
  readonly inFlight: boolean;
  readonly warnings: readonly string[];
}

