import type { Pose } from '../geometry/pose.js';
import { isGeographic } from '../model/positions.js';
import type { Projection } from '../model/projection.js';
import type { Height, Position } from '../model/request.js';

/** Where the aircraft is, and how it moves over the ground. */
export interface Fix extends Required<Height> {
  /** Metres are in the plan's plane. */
  readonly position: Position;
  readonly course: number;
  readonly speed: number;
}

/** The aircraft in a plan's plane, if the two can be related. */
export function poseIn(projection: Projection, { position, course }: Fix): Pose | undefined {
  return isGeographic(position) && !projection.isOnEarth ? undefined : projection.pose(position, course);
}
