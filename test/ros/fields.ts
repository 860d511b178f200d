import { PATIENCE_SECONDS } from '../support/patience.mjs';

/** Settings under which no result hangs on the clock: the search counts its moves, and the link waits. */
export const UNHURRIED = { threads: 1, iterations: 20, replan_time_limit: 3600, link_timeout: PATIENCE_SECONDS };
export const QUICK = { ...UNHURRIED, turn_radius: 50 };

/** Targets scattered over a square by an additive recurrence. */
export const scattered = (count: number, side = 1500) =>
  Array.from({ length: count }, (_, i) => ({ x: ((i * 0.754877666) % 1) * side, y: ((i * 0.569840291) % 1) * side }));

export const HOME = { latitude: 47, longitude: 8, altitude: 430, altitude_frame: 'sea' };

/** The same to the north-east of HOME. */
export const scatteredOnEarth = (count: number) =>
  scattered(count).map(({ x, y }) => ({ latitude: 47.003 + y / 111_000, longitude: 8.003 + x / 76_000 }));

export const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

export const answering = (id: string) => (message) => message.request_id === id;

/** The trajectory or the markers that go with a plan. */
export const stampedLike = (plan) => (message) =>
  JSON.stringify((message.markers?.[0] ?? message).header.stamp) === JSON.stringify(plan.header.stamp);
