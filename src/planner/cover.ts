import { TERMINAL } from '../solver/problem.js';
import type { Assembly } from './assemble.js';
import type { Chart } from './chart.js';
import { checkEnds, describeFaults, describeGaps, noPlan } from './faults.js';
import { findPath, type Attempt, type Crew, type FoundPath } from './find-path.js';
import type { Heights } from './heights.js';
import { earlierOf, type Assignment } from './messages.js';
import { reachability } from './reachability.js';
import { SceneRules } from './rules.js';
import { withSites, type Scene } from './scene.js';
import { warmStart } from './warm-start.js';

export interface Coverage {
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
export async function cover(
  whole: Scene,
  chart: Chart,
  heights: Heights,
  assignment: Assignment,
  crew: Crew,
): Promise<Coverage> {
  const { request, settings } = assignment;
  const rules = new SceneRules(whole);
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
    const scene = left.size > 0 ? withSites(whole, sites) : whole;
    return {
      scene,
      rules: left.size > 0 ? new SceneRules(scene) : rules,
      previous: earlier && warmStart(earlier, scene.sites, chart),
      witness: (site) => witnesses.get(sites[site]),
    };
  };
  const glance = (at: Attempt): Promise<FoundPath> =>
    findPath(at, { ...settings, iterations: 0 }, assignment.calledAt, {
      ...crew,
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

  // A path may need no way back from a site, as down a narrow passage, so a glance is taken before giving up. Where a
  // path with free ends has room to turn nowhere, only its gaps show which sites are at fault.
  const isPassage = !whole.closed && !whole.start && !whole.end && witnesses.size === 0;
  if (stranded.size > 0 && !isPassage && (await glance(attempt())).gaps.length > 0)
    stranded.forEach((fault, site) => left.set(site, fault));
  checkLeft();
  const first = attempt();
  let path = await findPath(first, settings, assignment.calledAt, crew);
  if (path.gaps.length > 0 && !settings.skipUnreachable) throw noPlan(describeGaps(request, first.scene, path));
  while (path.gaps.length > 0) {
    left.set(kept()[culprit(path)], 'without room inside the fence to turn or climb on the way there or onwards');
    checkLeft();
    path = await glance(attempt(earlierOf({ origin: chart.plane?.origin, visits: path.visits, request })));
  }
  return { path, left };
}
