import { parentPort } from 'node:worker_threads';
import { ErrorCode, orRefusal, PlannerError } from '../errors.js';
import { buildMission, type MissionJob } from '../mission/build.js';
import type { Mission } from '../model/mission.js';
import { projectionOf } from '../model/projection.js';
import { routeOf } from '../planner/path/route.js';
import type { Settings } from '../settings.js';
import { euclideanOrder } from '../solver/euclidean/order.js';

export interface Job extends Omit<MissionJob, 'route'> {
  readonly settings: Settings;
}

export type Answer = { readonly mission: Mission } | { readonly code: ErrorCode; readonly message: string };

/** Enough to come within a few percent of the shortest order, in hundredths of a second. */
const KICKS = 200;

/** The order that a pilot would fly: lines as they were given, and points by the shortest straight legs. */
function plainOrder({ plan, settings: { keepOrder } }: Job): number[] {
  const { visits, request, closed, turnRadius } = plan;
  const indices = visits.map(({ index }) => index).sort((a, b) => a - b);
  if (keepOrder || visits.some(({ endDistance }) => endDistance !== undefined)) return indices;
  const { point } = projectionOf({ plan });
  const [start, end] = [request.start, request.end].map((place) => place && { ...point(place), heading: 0 });
  const sites = visits.map(({ x, y }) => ({ x, y }));
  return euclideanOrder({ sites, turnRadius, closed, start, end }, KICKS).map((i) => visits[i].index);
}

function answer(job: Job): Answer {
  const made = orRefusal(() => buildMission({ ...job, route: routeOf(job.plan, job.airfield) }, () => plainOrder(job)));
  return made instanceof PlannerError ? { code: made.code, message: made.message } : { mission: made };
}

parentPort?.on('message', (job: Job) => parentPort?.postMessage(answer(job)));
