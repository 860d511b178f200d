import type { Point } from '../geometry/pose.js';
import type { Finding } from '../model/finding.js';
import type { MissionLimits } from '../model/mission.js';
import type { Command } from '../model/request.js';
import type { Vehicle } from '../vehicle/aircraft.js';
import type { Field } from '../vehicle/simulation/field.js';
import type { SimulatedFlight } from '../vehicle/simulation/record.js';
import type { Approaches } from './approaches.js';
import type { FenceRoom } from './fence-room.js';

/** All that a rule may look at. */
export interface Evidence {
  readonly commands: readonly Command[];
  readonly vehicle: Vehicle;
  readonly field: Field;
  readonly limits: MissionLimits & { readonly glideSlope: number; readonly heightAllowance: number };
  /** The mission, and then each landing sequence that only a return would reach. */
  readonly flights: readonly SimulatedFlight[];
  /** The first legs again, after shorter takeoffs. */
  readonly departures: readonly SimulatedFlight[];
  /** The same flights, by another aircraft or in another wind. */
  readonly flightsAs: (other: Vehicle) => readonly SimulatedFlight[];
  readonly approaches: Approaches;
  /** Absent where there is no fence. */
  readonly fence?: FenceRoom;
}

/** A finding, before it has its rule's name and its place on Earth. */
export interface Fault extends Pick<Finding, 'severity' | 'item' | 'message'> {
  readonly at?: Point;
}

export type Rule = (evidence: Evidence) => Iterable<Fault>;

/** A length for a message: in whole metres, or tenths of one where it is short. */
export const metres = (length: number): string => `${+length.toFixed(Math.abs(length) < 10 ? 1 : 0)} m`;

/** Of each unbroken run of things that have an excess above 0, the one with the most. */
export function worstOfEachRun<T>(things: readonly T[], excessOf: (thing: T) => number): T[] {
  const worst: T[] = [];
  let most = 0;
  for (const thing of things) {
    const excess = excessOf(thing);
    if (!(excess > 0)) most = 0;
    else if (excess > most) {
      worst[most === 0 ? worst.length : worst.length - 1] = thing;
      most = excess;
    }
  }
  return worst;
}
