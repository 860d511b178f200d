// The messages that say why there is no plan.
import { ErrorCode, PlannerError } from '../../errors.js';
import { capitalised, nameTargets } from '../../model/naming.js';
import type { PlanRequest } from '../../model/request.js';
import { TERMINAL } from '../../solver/problem.js';
import type { TourProblem } from '../problem/tour-problem.js';
import type { TourRules } from '../problem/tour-rules.js';
import type { Assembly } from './assemble.js';

export function noPlan(reason: string): PlannerError {
  return new PlannerError(ErrorCode.NoPlan, `No flyable plan was found. ${reason}`);
}

/** A sentence for each kind of fault, with the targets that have it. */
export function describeFaults(
  request: PlanRequest,
  { sites }: TourProblem,
  faults: ReadonlyMap<number, string>,
): string[] {
  return [...new Set(faults.values())].map((fault) => {
    const targets = sites.flatMap((site, i) => (faults.get(i) === fault ? site.targets : []));
    return `${capitalised(nameTargets(request, targets))} ${targets.length > 1 ? 'are' : 'is'} ${fault}.`;
  });
}

export function describeGaps(request: PlanRequest, { sites, closed }: TourProblem, { gaps }: Assembly): string {
  const ends = [...new Set(gaps.flat())].filter((site) => site !== TERMINAL);
  const terminals = [
    gaps.some(([from, to]) => from === TERMINAL || (closed && to === TERMINAL)) && 'the start',
    gaps.some(([, to]) => !closed && to === TERMINAL) && 'the end',
  ];
  const names = [
    ...terminals.filter(Boolean),
    nameTargets(
      request,
      ends.flatMap((site) => sites[site].targets),
    ),
  ];
  return `The fence leaves no room to turn or climb on the legs of ${names.join(', ')}.`;
}

/** Throws if the start or the end is at fault, which no target should be blamed for. */
export function checkEnds({ start, end, closed, fenceMargin }: TourProblem, { router }: TourRules): void {
  const { airspace } = router;
  const ends = [
    ['start', start, 'ahead'],
    ['start', closed ? start : undefined, 'behind'],
    ['end', end, 'behind'],
  ] as const;
  for (const [name, pose, way] of ends) {
    if (!pose) continue;
    if (airspace.zoneBreached(pose) >= 0) throw noPlan(`The ${name} is on the wrong side of the fence.`);
    if (!airspace.contains(pose)) throw noPlan(`The ${name} is within the margin of ${fenceMargin} m from the fence.`);
    if (router.isTrapped(pose, way)) throw noPlan(`The ${name} is too near an edge of the fence to turn.`);
  }
}
