import { ErrorCode, PlannerError } from '../errors.js';
import { Chart } from './chart.js';
import type { Plan } from './plan.js';
import { checkFence } from './validate/fence.js';
import { checkHeights } from './validate/heights.js';
import { angleBetween, apart, piecesOf, type State } from './validate/pieces.js';
import { checkOrder, checkTargets, type OrderAsked } from './validate/targets.js';
import { ANGLE_TOLERANCE, within, type Walk } from './validate/walk.js';

/** Segments chained from one pose cannot break or kink, so continuity is a matter of where the ends lie. */
function* checkPath({ plan, pieces, chart, tolerance }: Walk): Generator<string> {
  const { start, end } = plan.request;
  if (!(plan.turnRadius > 0 && plan.turnRadius < Infinity)) yield `the turning radius is ${plan.turnRadius}`;
  for (const [i, { kind, length }] of plan.segments.entries()) {
    if (!['left', 'straight', 'right'].includes(kind) || !(length >= 0 && length < Infinity)) {
      yield `segment ${i} is ${kind} for ${length} m`;
    }
  }
  const last = pieces[pieces.length - 1];
  const flown = last.distance + last.length;
  if (!within(flown - plan.length, tolerance)) yield `the segments add up to ${flown} m, not ${plan.length} m`;
  const same = (a: State, b: State): boolean =>
    within(apart(a, b), tolerance) && within(angleBetween(a.heading, b.heading), ANGLE_TOLERANCE);
  if (plan.closed && !same(last.to, plan.start)) yield 'the tour does not close';
  if (start && !same(plan.start, chart.pose(start, start.course))) yield 'the path does not begin at the start';
  if (end && !same(last.to, chart.pose(end, end.course))) yield 'the path does not finish at the end';
}

/**
 * Walks a plan's segments and throws at the first thing that does not meet its request: the ends, each target, the
 * heights, the fence and, if given, the order asked for. It has its own geometry, so that a mistake in the code that
 * builds paths cannot hide itself.
 */
export function validatePlan(plan: Plan, asked: OrderAsked = {}): void {
  const { start, length, turnRadius, origin, request } = plan;
  const rounding = 1e-9 * length + 1e-12 * (Math.abs(start.x) + Math.abs(start.y)) * Math.sqrt(plan.segments.length);
  const tolerance = 1e-6 * Math.max(1, turnRadius) + rounding;
  const walk = { plan, pieces: piecesOf(plan), chart: new Chart(origin ?? request.home), tolerance };
  for (const check of [checkPath, checkTargets, checkOrder, checkHeights, checkFence]) {
    for (const flaw of check(walk, asked))
      throw new PlannerError(ErrorCode.Internal, `The plan is not valid: ${flaw}.`);
  }
}
