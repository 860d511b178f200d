import { parentPort } from 'node:worker_threads';
import { checkMission } from '../../check/check.js';
import { ErrorCode, orRefusal, PlannerError } from '../../errors.js';
import { buildMission, type Built, type MissionJob } from '../../mission/build.js';
import { findingText, isError, withAccepted } from '../../model/finding.js';
import { projectionOf } from '../../model/projection.js';
import { routeOf } from '../../planner/path/route.js';
import { ranksOf } from '../../planner/problem/ranks.js';
import { euclideanOrder } from '../../solver/euclidean/order.js';
import { vehicleOf } from '../../vehicle/vehicle.js';
import { assumedOf, type AircraftSettings } from '../vehicle-settings.js';

export interface Job extends Omit<MissionJob, 'route'> {
  readonly settings: AircraftSettings;
}

export type Answer = { readonly built: Built } | { readonly code: ErrorCode; readonly message: string };

/** Enough to come within a few percent of the shortest order, in hundredths of a second. */
const KICKS = 200;

/**
 * The order that a pilot would fly: lines as they were given, and points by the shortest straight legs that keep what
 * the targets ask of the order.
 */
function plainOrder({ plan, settings: { keepOrder } }: Job): number[] {
  const { visits, request, closed, turnRadius } = plan;
  const indices = visits.map(({ index }) => index).sort((a, b) => a - b);
  if (keepOrder || visits.some(({ endDistance }) => endDistance !== undefined)) return indices;
  const { point } = projectionOf({ plan });
  const [start, end] = [request.start, request.end].map((place) => place && { ...point(place), heading: 0 });
  const ranks = ranksOf(request.targets);
  const sites = visits.map(({ x, y, index }) => ({ x, y, ranks: ranks[index] }));
  return euclideanOrder({ sites, turnRadius, closed, start, end }, KICKS).map((i) => visits[i].index);
}

/** Joins the tour to the airfield, lists and fits the items, and checks them as anyone's would be. */
function checkedMission(job: Job): Built {
  const { plan, airfield, settings, limits } = job;
  const built = buildMission({ ...job, route: routeOf(plan, airfield) }, () => plainOrder(job));
  const { fence, rallyPoints } = plan.request;
  const verdict = checkMission({ ...built.mission, fence, rallyPoints }, vehicleOf(settings), limits);
  const findings = withAccepted(verdict.findings, settings.accept);
  const mission = {
    ...built.mission,
    assumed: assumedOf(settings),
    findings,
    ...(verdict.leastRoom !== undefined && { leastRoom: verdict.leastRoom }),
    warnings: [...built.mission.warnings, ...findings.filter((finding) => !isError(finding)).map(findingText)],
  };
  return { ...built, mission };
}

function answer(job: Job): Answer {
  const built = orRefusal(() => checkedMission(job));
  return built instanceof PlannerError ? { code: built.code, message: built.message } : { built };
}

parentPort?.on('message', (job: Job) => parentPort?.postMessage(answer(job)));
