/** Why a request failed. The command's exit status and the action's `error_code` are these numbers. */
export const ErrorCode = { Internal: 1, BadInput: 2, NoPlan: 3, Link: 4, Cancelled: 130 } as const;
export type ErrorCode = (typeof ErrorCode)[keyof typeof ErrorCode];

/** A failure whose message is meant for the user: the value, where it came from, and what would be accepted. */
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
