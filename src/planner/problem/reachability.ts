// A fence can cut a field into parts with no flyable leg between them. Sites are gathered into groups, each round a hub
// that all its members can fly to and back from. The tour serves the largest group that the start and the end can reach.
import { distance, TAU, type Pose } from '../../geometry/pose.js';
import { lastPose } from '../../solver/legs.js';
import type { Site, Way } from '../../solver/problem.js';
import { evenHeadings, waysOf } from '../../solver/ways.js';
import type { TourProblem } from './tour-problem.js';
import type { TourRules } from './tour-rules.js';

/** Reasons are phrases that follow "is". */
export interface Reachability {
  /** The sites that cannot be flown over at all, and why. */
  readonly faults: Map<number, string>;
  /** Those that can, only not to and from the rest. */
  readonly stranded: Map<number, string>;
  /** For each other site, a way that was seen to lead to and from the rest. */
  readonly witnesses: ReadonlyMap<number, Way>;
}

/** Sites that can be flown to from one way and back. */
interface Group {
  readonly hub: Way;
  readonly members: Map<number, Way>;
  /** The latest members with room all round. */
  readonly roomy: number[];
}

const TOO_NEAR = 'too near an edge of the fence to turn';
const COARSE = evenHeadings(16);
/** Beside a wall, only headings nearly along it will do. */
const FINE = evenHeadings(360, 0.001);
const OFFSETS = [0, -1, 1, -0.5, 0.5];

function* candidates(site: Site): Generator<Way> {
  yield* waysOf(site, COARSE, OFFSETS);
  if (!site.end && site.heading === undefined) yield* waysOf(site, FINE, OFFSETS);
}

function findWay(problem: TourProblem, rules: TourRules, site: number, suits: (way: Way) => boolean): Way | undefined {
  for (const way of candidates(problem.sites[site])) if (rules.allows(site, way) && suits(way)) return way;
  return undefined;
}

/** Why the rules allow none of a site's ways. */
function ownFault(problem: TourProblem, rules: TourRules, index: number): string {
  const { airspace } = rules.router;
  const site = problem.sites[index];
  const ways = waysOf({ ...site, runIn: 0 }, COARSE, OFFSETS);
  if (!waysOf(site, COARSE).some((way) => rules.allowsSlope(index, way)))
    return 'steeper than the climb or descent limit';
  if (ways.some(({ entry, exit }) => airspace.contains(entry) && airspace.isLineClear(entry, exit))) return TOO_NEAR;
  const zone = Math.max(airspace.zoneBreached(site), airspace.zoneBreached(site.end ?? site));
  if (zone >= 0) {
    const { inclusion, name } = problem.zones[zone];
    return inclusion ? 'outside the fence' : `inside an exclusion zone${name ? ` (${JSON.stringify(name)})` : ''}`;
  }
  return `${site.end ? 'across the fence or ' : ''}within the margin of ${problem.fenceMargin} m from the fence`;
}

/** Sorts the sites into those that one tour can reach and those that it cannot, with the legs that the solver has. */
export function reachability(problem: TourProblem, rules: TourRules): Reachability {
  const { router } = rules;
  const { sites, turnRadius, start } = problem;
  const leads = (from?: Pose, to?: Pose): boolean => !from || !to || !!router.leg(from, to);
  const returns = ({ entry, exit }: Way): boolean => !!router.leg(exit, entry, TAU * turnRadius * (1 - 1e-6));
  const faults = new Map<number, string>();
  const stranded = new Map<number, string>();
  const groups: Group[] = [];
  if (problem.zones.length === 0 && !sites.some(({ end }) => end)) return { faults, stranded, witnesses: new Map() };

  const join = (site: number, { hub, members, roomy }: Group): boolean => {
    const isEasy = rules.isRoomy(site) && roomy.some((other) => rules.isOpen(site, other));
    const way = findWay(
      problem,
      rules,
      site,
      ({ entry, exit }) => isEasy || (leads(hub.exit, entry) && leads(exit, hub.entry)),
    );
    if (way) members.set(site, way);
    if (way && rules.isRoomy(site) && roomy.unshift(site) > 200) roomy.pop();
    return !!way;
  };
  // Those with room come first, as they make the best hubs; and in order outwards, so that each has a neighbour.
  const sorted = [...sites.keys()].sort(
    (a, b) => +rules.isRoomy(b) - +rules.isRoomy(a) || distance(sites[a], sites[0]) - distance(sites[b], sites[0]),
  );
  for (const site of sorted) {
    if (groups.some((group) => join(site, group))) continue;
    const hub = findWay(problem, rules, site, returns);
    if (hub) groups.push({ hub, members: new Map([[site, hub]]), roomy: rules.isRoomy(site) ? [site] : [] });
    else if (findWay(problem, rules, site, () => true)) stranded.set(site, TOO_NEAR);
    else faults.set(site, ownFault(problem, rules, site));
  }

  const [main] = groups
    .filter(({ hub }) => leads(start, hub.entry) && leads(hub.exit, lastPose(problem)))
    .sort((a, b) => b.members.size - a.members.size);
  const from = start ? 'the start' : problem.end ? 'the end' : 'the other targets';
  for (const site of groups.flatMap((group) => (group === main ? [] : [...group.members.keys()]))) {
    stranded.set(site, `cut off from ${from} by the fence`);
  }
  return { faults, stranded, witnesses: main?.members ?? new Map() };
}
