import type { Airspace } from '../../airspace/airspace.js';
import type { LocalPlane } from '../../earth/local-plane.js';
import { ErrorCode, PlannerError } from '../../errors.js';
import type { Point } from '../../geometry/pose.js';
import { commandAt } from '../../mavlink/parameters.js';
import type { MissionLimits } from '../../model/mission.js';
import type { Projection } from '../../model/projection.js';
import type { Command, Height, PlanRequest } from '../../model/request.js';
import type { Vehicle } from '../../vehicle/aircraft.js';
import type { MissionSettings } from '../settings.js';

export type AirfieldSettings = MissionSettings &
  MissionLimits & {
    readonly turnRadius: number;
    readonly open: boolean;
    /** Set once an RTL has broken the limits: an open path is then led home, and failing that a loiter takes its place. */
    readonly saferReturn?: 'led' | 'loiter';
  };

/** What a takeoff or a landing is laid out from. */
export interface Surroundings {
  readonly request: PlanRequest;
  readonly settings: AirfieldSettings;
  readonly vehicle: Vehicle;
  /** Centred on home, where there is one. */
  readonly projection: Projection;
  readonly plane: LocalPlane;
  /** The fence, with the margin that the path keeps. */
  readonly airspace: Airspace;
  warn(message: string): void;
}

export function commandAtPoint(
  { plane }: Surroundings,
  command: number,
  point: Point,
  height: Height,
  ...params: number[]
): Command {
  return commandAt(command, { ...plane.toGeographic(point), ...height }, ...params);
}

export function noRoom(what: string, remedy: string): PlannerError {
  return new PlannerError(ErrorCode.NoPlan, `No ${what} stays inside the fence with room to turn. ${remedy}`);
}
