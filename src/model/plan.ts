import type { ProfilePoint } from '../earth/profile.js';
import type { Path } from '../geometry/path.js';
import type { Pose } from '../geometry/pose.js';
import type { Height, LatLon, PlanRequest } from './request.js';

export type { ProfilePoint };

/** Where the path meets a target: the point, the nearest pass within its radius, or the end of a line flown first. */
export interface Visit extends Pose, Partial<LatLon>, Height {
  /** Counts the request's targets from 0. */
  readonly index: number;
  /** How far along the path. */
  readonly distance: number;
  /** How far along the path a line is left. */
  readonly endDistance?: number;
  /** The length flown straight before the visit. */
  readonly runIn?: number;
}

/** Angles are in degrees over the ground. The ceiling and floor are above home. */
export interface HeightLimits {
  readonly climbAngle: number;
  readonly descentAngle: number;
  /** A change of height ends this far before its target; or, if that is less, as far as the change itself takes. */
  readonly levelOff?: number;
  readonly ceiling?: number;
  readonly floor?: number;
}

/** A flyable path through the targets. Plain data, and the saved JSON form too. */
export interface Plan extends Path {
  readonly version: 1;
  readonly closed: boolean;
  readonly length: number;
  /** In the order flown. */
  readonly visits: readonly Visit[];
  readonly warnings: readonly string[];
  /** The centre of the local plane, with geographic input. */
  readonly origin?: LatLon;
  /** Absent where no target has a height. */
  readonly profile?: readonly ProfilePoint[];
  /** What the profile keeps to. */
  readonly heightLimits?: HeightLimits;
  /** Indices of unreachable targets that were left out on request. */
  readonly skipped?: readonly number[];
  /** How far the path keeps from the request's fence. */
  readonly fenceMargin?: number;
  readonly algorithm: string;
  /** What is proven of the algorithm's result on this input. */
  readonly guarantee?: string;
  readonly request: PlanRequest;
}

export interface Progress {
  /** Of the best tour so far. */
  readonly length: number;
  readonly seconds: number;
}

export interface PlanControl {
  /** Abandons the plan: the promise rejects with `ErrorCode.Cancelled`. */
  readonly signal?: AbortSignal;
  /** Ends the search early: the promise resolves with the best tour so far. */
  readonly finish?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** A plan for much the same targets, to start the search from. */
  readonly previous?: Plan;
}

/** The plan's path, with the way in from the takeoff and the way out to the landing where it lacks them. */
export interface Route {
  readonly path: Path;
  /** How far along it the plan's path starts. */
  readonly offset: number;
  readonly profile: readonly ProfilePoint[];
}
