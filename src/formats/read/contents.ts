import type { PlanRequest, Target } from '../../model/request.js';

/** What a file holds. Any of it may be missing, the targets too. */
export type Contents = PlanRequest;

export type Writable<T> = { -readonly [K in keyof T]: T[K] };

/** Without its undefined values and empty lists, so that requests compare and print cleanly. */
export function compact<T extends object>(record: T): T {
  const kept = Object.entries(record).filter(([, v]) => v !== undefined && !(Array.isArray(v) && v.length === 0));
  return Object.fromEntries(kept) as T;
}

export const isLine = (target: Target): boolean => 'lat2' in target || 'x2' in target;
