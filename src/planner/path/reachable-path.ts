// Finds the path, and deals with targets that no path can reach: each is named in an error or, on request, left out.
import type { Projection } from '../../model/projection.js';
import { TERMINAL } from '../../solver/problem.js';
import type { Heights } from '../problem/heights.js';
import { reachability } from '../problem/reachability.js';
import { withSites, type TourProblem } from '../problem/tour-problem.js';
import { TourRules } from '../problem/tour-rules.js';
import { earlierOf, warmStart } from '../problem/warm-start.js';
import type { Assignment } from '../workers/messages.js';
import type { Assembly } from './assemble.js';
import { checkEnds, describeFaults, describeGaps, noPlan } from './faults.js';
import { findPath, type Attempt, type FoundPath, type Threads } from './find-path.js';

export interface ReachablePath {
  readonly path: FoundPath;
  /** The sites that were left out, and why. */
  readonly left: ReadonlyMap<number, string>;
}

/** The site to give up for a path's gaps: one at which most of them end, and else the later of two. */
function culprit({ gaps }: Assembly): number {
  const ends = gaps.flat().filter((site) => site !== TERMINAL);
  const count = (site: number): number => ends.filter((end) => end === site).length;
  return ends.reduce((worst, site) => (count(site) >= count(worst) ? site : worst));
}

/** A path over every site or, if the settings allow it, over those that can be reached. Otherwise throws `NoPlan`. */
export async function reachablePath(
  whole: TourProblem,
  projection: Projection,
  heights: Heights,
  assignment: Assignment,
  threads: Threads,
): Promise<ReachablePath> {
  const { request, settings } = assignment;
  const rules = new TourRules(whole);
  checkEnds(whole, rules);
  const { faults: left, stranded, witnesses } = reachability(whole, rules);
  whole.sites.forEach(({ targets }, site) => {
    const breach = heights.breach(targets[0], whole.limits);
    if (breach === undefined) return;
    left.set(site, breach);
    stranded.delete(site);
  });

  const kept = (): number[] => [...whole.sites.keys()].filter((site) => !left.has(site));
  const attempt = (earlier = assignment.earlier): Attempt => {
    const sites = kept();
    const problem = left.size > 0 ? withSites(whole, sites) : whole;
    return {
      problem,
      rules: left.size > 0 ? new TourRules(problem) : rules,
      previous: earlier && warmStart(earlier, problem.sites, projection),
      witness: (site) => witnesses.get(sites[site]),
    };
  };
  // The algorithm's first tour, with no search after it.
  const firstPath = (at: Attempt): Promise<FoundPath> =>
    findPath(at, { ...settings, iterations: 0 }, assignment.endsAt, {
      ...threads,
      onLength: () => {},
      helpersFor: () => [],
    });
  const checkLeft = (): void => {
    const some = left.size < whole.sites.length;
    if (left.size === 0 || (some && settings.skipUnreachable)) return;
    throw noPlan(
      [...describeFaults(request, whole, left), ...(some ? ['Set skipUnreachable to plan the rest.'] : [])].join(' '),
    );
  };

  // A path may need no way back from a site, as down a narrow passage, so a first tour is tried before giving up. Where a
  // path with free ends has room to turn nowhere, only its gaps show which sites are at fault.
  const isPassage = !whole.closed && !whole.start && !whole.end && witnesses.size === 0;
  if (stranded.size > 0 && !isPassage && (await firstPath(attempt())).gaps.length > 0)
    stranded.forEach((fault, site) => left.set(site, fault));
  checkLeft();
  const first = attempt();
  let path = await findPath(first, settings, assignment.endsAt, threads);
  if (path.gaps.length > 0 && !settings.skipUnreachable) throw noPlan(describeGaps(request, first.problem, path));
  while (path.gaps.length > 0) {
    left.set(kept()[culprit(path)], 'without room inside the fence to turn or climb on the way there or onwards');
    checkLeft();
    path = await firstPath(
      attempt(
        earlierOf({ origin: projection.isOnEarth ? projection.plane.origin : undefined, visits: path.visits, request }),
      ),
    );
  }
  return { path, left };
}
