import { parentPort } from 'node:worker_threads';
import { localPlane } from '../earth/local-plane.js';
import { ErrorCode, PlannerError } from '../errors.js';
import { buildMission, type MissionJob } from '../mission/build.js';
import type { Mission } from '../mission/mission.js';
import { pointOf } from '../mission/places.js';
import { euclideanOrder } from '../solver/euclidean/order.js';

export interface Job extends MissionJob {
  readonly keepOrder: boolean;
}

export type Answer = { readonly mission: Mission } | { readonly code: ErrorCode; readonly message: string };

/** Enough to come within a few percent of the shortest order, in hundredths of a second. */
const KICKS = 200;

/** The order that a pilot would fly: lines as they were given, and points by the shortest straight legs. */
function plainOrder({ plan, airfield, keepOrder }: Job): number[] {
  const { visits, request, closed, turnRadius } = plan;
  const indices = visits.map(({ index }) => index).sort((a, b) => a - b);
  if (keepOrder || visits.some(({ endDistance }) => endDistance !== undefined)) return indices;
  const plane = localPlane(plan.origin ?? airfield.origin);
  const [start, end] = [request.start, request.end].map((place) => place && { ...pointOf(place, plane), heading: 0 });
  const sites = visits.map(({ x, y }) => ({ x, y }));
  return euclideanOrder({ sites, turnRadius, closed, start, end }, KICKS).map((i) => visits[i].index);
}

function answer(job: Job): Answer {
  try {
    return { mission: buildMission(job, () => plainOrder(job)) };
  } catch (error) {
    if (error instanceof PlannerError && error.code !== ErrorCode.Internal) {
      return { code: error.code, message: error.message };
    }
    throw error;
  }
}

parentPort?.on('message', (job: Job) => parentPort?.postMessage(answer(job)));
