/** Why a request failed. The command's exit status and the action's `error_code` are these numbers. */
export const ErrorCode = { Internal: 1, BadInput: 2, NoPlan: 3, Link: 4, Cancelled: 130 } as const;
export type ErrorCode = (typeof ErrorCode)[keyof typeof ErrorCode];

/**
 * A failure whose message is meant for the user: the value, where it came from, and what would be accepted.
 *
 * @example
 * ```ts
 * import { ErrorCode, plan, PlannerError } from 'dubins-planner';
 *
 * try {
 *   await plan({ targets: [] });
 * } catch (error) {
 *   if (error instanceof PlannerError && error.code === ErrorCode.BadInput) console.error(error.message);
 *   else throw error;
 * }
 * ```
 */
export class PlannerError extends Error {
  override readonly name = 'PlannerError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function badInput(message: string): PlannerError {
  return new PlannerError(ErrorCode.BadInput, message);
}

/** What a stage gives, or the error with which it refuses. A fault of ours is still thrown. */
export function orRefusal<T>(stage: () => T): T | PlannerError {
  try {
    return stage();
  } catch (error) {
    if (error instanceof PlannerError && error.code !== ErrorCode.Internal) return error;
    throw error;
  }
}
