import type { Plan } from '../../model/plan.js';
import type { Projection } from '../../model/projection.js';
import type { Piece } from './pieces.js';

/** What each check is given. A check yields a clause for each thing that it finds wrong. */
export interface Walk {
  readonly plan: Plan;
  readonly pieces: readonly Piece[];
  readonly projection: Projection;
  /** What rounding may account for, in metres. */
  readonly tolerance: number;
}

/** The same in radians. */
export const ANGLE_TOLERANCE = 1e-6;

/** Written so that NaN fails. */
export function within(error: number, tolerance: number): boolean {
  return Math.abs(error) <= tolerance;
}
