import type { Pose } from '../geometry/pose.js';
import type { Command, Height, LatLon } from './request.js';

/** A takeoff or a landing, and the pose at which the path leaves or joins it. */
export interface Procedure {
  readonly commands: readonly Command[];
  readonly pose?: Pose & Height;
  /** Of a landing whose pose has no height: the way there climbs to this, if it starts lower. */
  readonly leastHeight?: Height;
  /** Of a landing with no pose: the flight ends over the last target, so the tour does not close. */
  readonly endsAtTarget?: boolean;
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
