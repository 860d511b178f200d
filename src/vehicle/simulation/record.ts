// What a simulated flight leaves behind. Points are in the plane, and heights above home.
import type { Point, Pose } from '../../geometry/pose.js';
import type { Return, Spot } from '../autopilots/autopilot.js';

/** `leg` and `loiter` are on the wing, and so is `return`, which is RTL. A vertical takeoff or landing counts as such. */
export type Phase = 'takeoff' | 'leg' | 'loiter' | 'hover' | 'return' | 'landing';

/** The heading is over the ground. A height above sea level is NaN where home's is not known. */
export interface FlightSample extends Pose, Spot {
  readonly seconds: number;
  /** Flown so far, over the ground. */
  readonly distance: number;
  readonly roll: number;
  /** The index of the command that is being flown. */
  readonly item: number;
  readonly phase: Phase;
}

/** A stretch over which the mission asks for a change of height, perhaps of none. */
export interface FlownLeg {
  readonly item: number;
  readonly phase: Phase;
  readonly to: Spot;
  /** Between the waypoints. Infinity where the aircraft circles or hovers for as long as the change takes. */
  readonly length: number;
  /** NaN where the two heights cannot be compared. */
  readonly rise: number;
}

/** A whole circle, since where a loiter is left depends on seconds that no model knows. */
export interface FlownCircle {
  readonly item: number;
  readonly phase: Phase;
  readonly center: Point;
  /** What the aircraft holds, which is wider than it aims for. */
  readonly radius: number;
}

export interface SimulatedFlight {
  readonly samples: FlightSample[];
  readonly legs: FlownLeg[];
  readonly circles: FlownCircle[];
  /** Each command in the order run, with the time at which the mission came to it. */
  readonly steps: { readonly item: number; readonly seconds: number }[];
  /** Whether it begins wherever an aircraft in the air happened to be. */
  startedInFlight?: boolean;
  /** Whether any of its heights is above terrain, and so above home only if the ground is level. */
  followsTerrain?: boolean;
  /** Where it ends in one. */
  returned?: Return & { readonly item: number };
  /** What could not be flown, each as a sentence. */
  readonly gaps: { readonly item: number; readonly message: string }[];
}
