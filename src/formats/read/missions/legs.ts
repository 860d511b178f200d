// The geometry of the straight legs between a mission's waypoints.
import { localPlane } from '../../../earth/local-plane.js';
import { headingToCourse, wrapAngle } from '../../../geometry/pose.js';
import type { LatLon } from '../../../model/request.js';

export interface Leg {
  readonly length: number;
  readonly heading: number;
  /** In degrees clockwise from north. */
  readonly course: number;
  /** The place so many metres along it. */
  at(metres: number): LatLon;
}

/** Legs within this of one direction, in radians, are parallel. */
const PARALLEL = (10 * Math.PI) / 180;

export function legBetween(from: LatLon, to: LatLon): Leg {
  const plane = localPlane(from);
  const { x, y } = plane.toLocal(to);
  const heading = Math.atan2(y, x);
  return {
    length: Math.hypot(x, y),
    heading,
    course: headingToCourse(heading),
    at: (metres) => plane.toGeographic({ x: metres * Math.cos(heading), y: metres * Math.sin(heading) }),
  };
}

/** How far the aircraft turns from one leg to another, from 0 to π. */
export const turnBetween = (a: Leg, b: Leg): number => Math.abs(wrapAngle(b.heading - a.heading));

/** Whether three legs are a lawnmower's: out, a step aside that is short beside the others, and back. */
export function isSweepAndBack(out: Leg, step: Leg, back: Leg): boolean {
  const aside = step.length * Math.sin(turnBetween(out, step));
  return (
    Math.PI - turnBetween(out, back) < PARALLEL &&
    aside > 1 &&
    aside < Math.max(out.length, back.length) / 2 &&
    step.length < Math.max(out.length, back.length)
  );
}
