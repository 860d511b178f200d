import type { Zone as PlaneZone } from '../airspace/zone.js';
import type { AltitudeFrame, Height } from '../earth/altitude.js';
import type { LatLon } from '../earth/local-plane.js';
import type { Point } from '../geometry/pose.js';

export type { AltitudeFrame, Height, LatLon };

export type Autopilot = 'ardupilot' | 'px4';

/** All positions of one request are of one kind: geographic, or metres east and north. */
export type Position = LatLon | Point;

/** Where the aircraft takes off. Its altitude is above sea level. */
export type Home = LatLon & { readonly altitude?: number };

/** A MAVLink mission command, carried from the input to the mission. */
export interface Command {
  /** MAV_CMD. */
  readonly command: number;
  /** MAV_FRAME. */
  readonly frame: number;
  /** All seven, with positions in degrees. Null stands for NaN. */
  readonly params: readonly (number | null)[];
}

/** All of a target but its position. */
export interface TargetDetails extends Height {
  readonly name?: string;
  /** Where it stood in the input, for messages: "line 12". */
  readonly source?: string;
  /** Passing within this is enough. */
  readonly radius?: number;
  /** The course that it must be passed with, in degrees clockwise from north. */
  readonly course?: number;
  /** The length to fly straight before it. */
  readonly runIn?: number;
  /** A line that must be flown from its first end to its second. */
  readonly oneWay?: boolean;
  /** The altitude at a line's second end, where it differs. */
  readonly altitude2?: number;
  /** Every target given before it is flown before it, and every target given after it, after it. */
  readonly holdsPlace?: boolean;
  /**
   * Targets that share a name, such as "servo 9", are flown in the order given. All other targets are free to move,
   * also between them.
   */
  readonly sequences?: readonly string[];
  /** A loiter to fly here. */
  readonly hold?: Command;
  /** Run on reaching the target, or the start of a line. */
  readonly actions?: readonly Command[];
  /** Run at the end of a line, whichever way it is flown. */
  readonly endActions?: readonly Command[];
  /** The commands whose effect (speed, camera, region of interest) must be in force on the way to the target. */
  readonly state?: readonly Command[];
}

/** A point or, with a second end, a line. */
export type Target = TargetDetails &
  (
    | (LatLon & { readonly lat2?: number; readonly lon2?: number })
    | (Point & { readonly x2?: number; readonly y2?: number })
  );

/** A zone's floor or top. `pressure` is the standard atmosphere's, as a flight level has it, in metres too. */
export interface BandLimit {
  readonly altitude: number;
  readonly altitudeFrame: AltitudeFrame | 'pressure';
}

/** The heights between which an exclusion zone holds. */
export interface HeightBand {
  /** The ground, if not given. */
  readonly lower?: BandLimit;
  /** No limit, if not given. */
  readonly upper?: BandLimit;
}

export type Zone<P = Position> = PlaneZone<P> & {
  /** An exclusion zone is kept out of at all heights, unless the whole flight is well below this. */
  readonly band?: HeightBand;
};

export interface Fence {
  readonly zones: readonly Zone[];
  readonly breachReturn?: LatLon & Height;
  /** In a plan: the zones that begin well above its flight. They are flown under, and never sent to an autopilot. */
  readonly overhead?: readonly Zone[];
  /** Where zones were taken from a larger map: the circles within which none is missing. The flight stays inside. */
  readonly mapped?: readonly { readonly center: LatLon; readonly radius: number }[];
}

/** A position, and a course in degrees clockwise from north. */
export type Waypose = Position & Height & { readonly course: number };

/** An autopilot's parameters, by name. */
export type VehicleParameters = Readonly<Record<string, number>>;

/** What a file or a connected vehicle says of the aircraft. Settings override it. */
export interface AircraftFacts {
  readonly autopilot?: Autopilot;
  readonly airspeed?: number;
  readonly vtol?: boolean;
  /** These override the three above. */
  readonly parameters?: VehicleParameters;
}

/** What to plan. Plain data: it crosses threads, and is saved with its plan. */
export interface PlanRequest {
  readonly targets: readonly Target[];
  readonly home?: Home;
  /** Where the path begins. */
  readonly start?: Waypose;
  /** Where an open path ends. */
  readonly end?: Waypose;
  /** The input's own takeoff and landing sequences. */
  readonly takeoff?: readonly Command[];
  readonly landing?: readonly Command[];
  readonly fence?: Fence;
  readonly rallyPoints?: readonly (LatLon & Height)[];
  readonly aircraft?: AircraftFacts;
  /** What the reader left out or doubted. The plan repeats them. */
  readonly warnings?: readonly string[];
}
