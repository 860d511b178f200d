import type { Airspace } from '../../airspace/airspace.js';
import type { LocalPlane } from '../../earth/local-plane.js';
import type { Projection } from '../../model/projection.js';
import type { PlanRequest } from '../../model/request.js';
import type { Vehicle } from '../../vehicle/aircraft.js';
import type { MissionSettings } from '../settings.js';

/** What a takeoff or a landing is laid out from. */
export interface Surroundings {
  readonly request: PlanRequest;
  readonly settings: MissionSettings & {
    readonly turnRadius: number;
    readonly open: boolean;
    readonly fenceMargin: number;
    readonly ceiling?: number;
  };
  readonly vehicle: Vehicle;
  /** Centred on home, where there is one. */
  readonly projection: Projection;
  readonly plane: LocalPlane;
  /** The fence as it stands, and with the margin that the path keeps. */
  readonly fence: Airspace;
  readonly airspace: Airspace;
  warn(message: string): void;
}
