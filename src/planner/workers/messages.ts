import type { MessagePort } from 'node:worker_threads';
import type { ErrorCode } from '../../errors.js';
import type { Plan } from '../../model/plan.js';
import type { PlanRequest } from '../../model/request.js';
import type { Earlier } from '../problem/warm-start.js';
import type { TourSettings } from '../settings.js';

/** What the lead worker is asked to plan. */
export interface Assignment {
  readonly request: PlanRequest;
  readonly settings: TourSettings;
  readonly earlier?: Earlier;
  /** When the search must end, on the clock of `now`. Infinity leaves that to the algorithm. */
  readonly endsAt: number;
}

/** What a worker is sent for each plan. `stop[0]` turns 1 when the search should end early. */
export type Role = { readonly stop: Int32Array } & (
  { readonly assignment: Assignment; readonly helpers: readonly MessagePort[] } | { readonly lead: MessagePort }
);

/** From the lead worker. The caller has the request already, so the plan comes without it. */
export type News =
  | { readonly length: number }
  | { readonly plan: Omit<Plan, 'request'> }
  | { readonly error: { readonly code: ErrorCode; readonly message: string } };
