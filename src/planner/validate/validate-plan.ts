import { ErrorCode, PlannerError } from '../../errors.js';
import type { Plan, Route } from '../../model/plan.js';
import { projectionOf } from '../../model/projection.js';
import { checkFence } from './fence.js';
import { checkHeights, checkSlopes } from './heights.js';
import { checkOrder, type OrderAsked } from './order.js';
import { angleBetween, apart, piecesOf, stateAt, type State } from './pieces.js';
import { checkTargets } from './targets.js';
import { ANGLE_TOLERANCE, within, type Walk } from './walk.js';

/** Segments chained from one pose cannot break or kink, so continuity is a matter of where the ends lie. */
function* checkPath({ plan, pieces, projection, tolerance }: Walk): Generator<string> {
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
  if (start && !same(plan.start, projection.pose(start, start.course))) yield 'the path does not begin at the start';
  if (end && !same(last.to, projection.pose(end, end.course))) yield 'the path does not finish at the end';
}

/**
 * Walks a plan's segments and throws at the first thing that does not meet its request: the ends, each target, the
 * heights, the fence and, if given, the order asked for. It has its own geometry, so that a mistake in the code that
 * builds paths cannot hide itself.
 */
export function validatePlan(plan: Plan, asked: OrderAsked = {}): void {
  requireAll([checkPath, checkTargets, checkOrder, checkHeights, checkFence], plan, 'plan', asked);
}

/** The same for the ways in and out that a route adds: it must run on into the plan, and keep the fence and the slopes. */
export function validateRoute(plan: Plan, { path, offset, profile }: Route): void {
  // Joined within this, since a takeoff is laid out in a plane of its own.
  const JOINT = 1.5;
  function* checkJoint({ pieces }: Walk): Generator<string> {
    const gap = apart(stateAt(pieces, offset), plan.start);
    if (!within(gap, JOINT)) yield `it passes ${gap} m from the start of the tour`;
  }
  const heightLimits = plan.heightLimits && { ...plan.heightLimits, levelOff: 0 };
  const whole = { ...plan, ...path, heightLimits, fenceMargin: Math.max(0, (plan.fenceMargin ?? 0) - JOINT) };
  requireAll([checkJoint, (walk) => checkSlopes({ ...walk, tolerance: JOINT }, profile), checkFence], whole, 'route');
}

type Check = (walk: Walk, asked: OrderAsked) => Iterable<string>;

function requireAll(checks: readonly Check[], plan: Plan, what: string, asked: OrderAsked = {}): void {
  const { start, length, turnRadius } = plan;
  const rounding = 1e-9 * length + 1e-12 * (Math.abs(start.x) + Math.abs(start.y)) * Math.sqrt(plan.segments.length);
  const tolerance = 1e-6 * Math.max(1, turnRadius) + rounding;
  const walk = { plan, pieces: piecesOf(plan), projection: projectionOf({ plan }), tolerance };
  for (const check of checks) {
    for (const flaw of check(walk, asked))
      throw new PlannerError(ErrorCode.Internal, `The ${what} is not valid: ${flaw}.`);
  }
}
