// The solver's input and output. It works in a plane, in metres and radians, and knows nothing of files or vehicles.
import type { Point, Pose } from '../geometry/pose.js';

/**
 * A site's place in a ranking, which is a constraint on the order. Of two sites in one ranking, the one with the lower
 * rank is flown first. Sites of equal rank, and all that are not in the ranking, may come anywhere between.
 */
export interface Rank {
  /** Counts a problem's rankings from 0. */
  readonly ranking: number;
  readonly rank: number;
}

/** A target as the solver sees it, in the local plane. */
export interface Site extends Point {
  /** Makes the site a line, flown straight between its own point and this one. */
  readonly end?: Point;
  /** A line that must be flown towards `end`. */
  readonly oneWay?: boolean;
  /** Passing within this of a point is enough. */
  readonly radius?: number;
  /** The heading that a point must be passed with. */
  readonly heading?: number;
  /** The length flown straight before the point, or before the start of the line. */
  readonly runIn?: number;
  /** Some order must keep all ranks together with `first`, `last` and `keepOrder`. A cycle counts from its first site. */
  readonly ranks?: readonly Rank[];
}

/** Plain data, so that it can be sent to a worker. */
export interface Problem {
  readonly sites: readonly Site[];
  readonly turnRadius: number;
  /** A closed tour ends where it began: at `start` if there is one, and otherwise at the entry of its first way. */
  readonly closed: boolean;
  readonly start?: Pose;
  /** Where an open path ends, after its last site. */
  readonly end?: Pose;
  /** The sites are flown in the order given, and only their ways are chosen. */
  readonly keepOrder?: boolean;
  /** The indices of the sites that come first and last. */
  readonly first?: number;
  readonly last?: number;
}

/** One way to fly a site: a straight run from `entry` to `exit`. At a plain point the two are the same pose. */
export interface Way {
  readonly entry: Pose;
  readonly exit: Pose;
  readonly length: number;
}

export interface Tour {
  /** Site indices, in the order flown. */
  readonly order: readonly number[];
  /** `ways[i]` is how site `order[i]` is flown. */
  readonly ways: readonly Way[];
  /** Legs and ways together; Infinity if the rules allow no path. */
  readonly length: number;
}

/** Stands for the problem's `start` where a leg leaves it, and for its last pose where a leg arrives. */
export const TERMINAL = -1;

/** What lies beyond an end of a path: a site or `TERMINAL`, and the pose there unless the end is free. */
export interface PathEnd {
  readonly site: number;
  readonly pose?: Pose;
}

/** What makes a leg more than a Dubins path: fences and climbs. `a` and `b` are site indices or `TERMINAL`. */
export interface LegRules {
  /** Whether every leg costs the same when flown backwards. */
  readonly symmetric: boolean;
  /** Whether the way can be flown at all, entered and left. */
  allows(site: number, way: Way): boolean;
  /** True only if every leg from `a` to `b` is its Dubins path, whatever the ways. */
  isPlain(a: number, b: number): boolean;
  /** Whether no leg from `a` to `b` has to find its way round something, which is slow. Absent where none ever has. */
  isOpen?(a: number, b: number): boolean;
  /** The length of the leg as it would be flown, or Infinity. `plain` is its Dubins length, which it is never under. */
  length(a: number, from: Pose, b: number, to: Pose, plain: number): number;
  /**
   * The same for the search, which asks for every pair of ways and can live with estimates. `lengths` holds Dubins
   * lengths, a row for each of `from`, and is raised in place. The same pose is always the same object.
   */
  raise(a: number, from: readonly Pose[], b: number, to: readonly Pose[], lengths: Float64Array): void;
}
