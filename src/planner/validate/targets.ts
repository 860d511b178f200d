import { nameTarget } from '../../model/naming.js';
import type { Visit } from '../../model/plan.js';
import { secondEnd } from '../../model/positions.js';
import { angleBetween, apart, stateAt, turningBetween } from './pieces.js';
import { ANGLE_TOLERANCE, within, type Walk } from './walk.js';

function visitFlaw({ plan, pieces, projection, tolerance }: Walk, visit: Visit): string | undefined {
  const target = plan.request.targets[visit.index];
  const { radius = 0, runIn = 0, course, oneWay } = target;
  const { distance, endDistance = distance, lat, lon } = visit;
  if (!(distance - runIn >= -tolerance && endDistance <= plan.length + tolerance)) return 'is met off the path';
  const here = stateAt(pieces, distance);
  const recorded = lat === undefined || lon === undefined ? visit : projection.point({ lat, lon });
  if (!within(Math.max(apart(here, visit), apart(here, recorded)), tolerance))
    return 'has a visit that is off the path';
  if (!within(angleBetween(here.heading, visit.heading), ANGLE_TOLERANCE)) return 'has a visit with the wrong heading';
  if (turningBetween(pieces, distance - runIn, endDistance) > tolerance) return 'is not flown straight';
  if (
    course !== undefined &&
    !within(angleBetween(here.heading, projection.pose(target, course).heading), ANGLE_TOLERANCE)
  ) {
    return `is not passed on course ${course}`;
  }

  const first = projection.point(target);
  const end = secondEnd(target);
  let miss = apart(here, first) - radius;
  if (end) {
    const [second, left] = [projection.point(end), stateAt(pieces, endDistance)];
    const backwards = oneWay ? Infinity : Math.max(apart(here, second), apart(left, first));
    miss = Math.min(Math.max(miss, apart(left, second)), backwards);
  }
  return miss <= tolerance ? undefined : `is missed by ${miss} m`;
}

export function* checkTargets(walk: Walk): Generator<string> {
  const { request, visits, skipped = [] } = walk.plan;
  const counts = request.targets.map(() => 0);
  for (const index of [...visits.map((visit) => visit.index), ...skipped]) {
    if (index in counts) counts[index]++;
    else return yield `there is no target with index ${index}`;
  }
  for (const [index, count] of counts.entries()) {
    if (count !== 1) yield `${nameTarget(request, index)} is listed ${count} times`;
  }
  let flown = 0;
  for (const visit of visits) {
    const flaw = visit.distance >= flown ? visitFlaw(walk, visit) : 'is listed out of the order flown';
    if (flaw) yield `${nameTarget(request, visit.index)} ${flaw}`;
    flown = visit.endDistance ?? visit.distance;
  }
}
