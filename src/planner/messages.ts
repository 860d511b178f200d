import type { MessagePort } from 'node:worker_threads';
import type { ErrorCode } from '../errors.js';
import type { Pose } from '../geometry/pose.js';
import type { Plan } from './plan.js';
import type { PlanRequest, Position } from './request.js';
import type { TourSettings } from './settings.js';

/** What a new search needs of an earlier plan: for each visit, the pose flown and the target as it was given. */
export interface Earlier {
  readonly origin: Plan['origin'];
  readonly visits: readonly (Pose & { readonly target: Position })[];
}

export function earlierOf({ origin, visits, request }: Pick<Plan, 'origin' | 'visits' | 'request'>): Earlier {
  return {
    origin,
    visits: visits.map(({ index, x, y, heading }) => ({ target: request.targets[index], x, y, heading })),
  };
}

/** What the lead worker is asked to plan. */
export interface Assignment {
  readonly request: PlanRequest;
  readonly settings: TourSettings;
  readonly earlier?: Earlier;
  /** When the caller asked, as `performance.timeOrigin + performance.now()`, which all threads share. */
  readonly calledAt: number;
}

/** A worker's `workerData`. `stop[0]` turns 1 when the search should end early. */
export type Role = { readonly stop: Int32Array } & (
  { readonly assignment: Assignment; readonly helpers: readonly MessagePort[] } | { readonly lead: MessagePort }
);

/** From the lead worker. The caller has the request already, so the plan comes without it. */
export type News =
  | { readonly length: number }
  | { readonly plan: Omit<Plan, 'request'> }
  | { readonly error: { readonly code: ErrorCode; readonly message: string } };

export function secondsSince(calledAt: number): number {
  return (performance.timeOrigin + performance.now() - calledAt) / 1000;
}
