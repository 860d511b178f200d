// Merges two tours exactly, part by part: the partition crossover of Whitley, Hains and Howe, with headings.
//
// Where both tours fly a site the same way, what happens before it has no bearing on the length of what comes after.
// So the legs in which the tours differ fall into parts that meet only at such sites, and each part can be taken from
// whichever tour flies it shorter. The gains add up exactly, as long as the legs still make one tour.
import { turnedAround } from '../../geometry/pose.js';
import { isCycle, lastPose, legLength, measureTour, shorter, type Task } from '../legs.js';
import { Beginnings, hasRanks, ranksOfSites } from '../precedence.js';
import { TERMINAL, type Tour, type Way } from '../problem.js';
import { gapBetween } from '../ways.js';

/** In turning radii: ways this near each other are made one, unless that adds more than `MOST_ADDED` to a leg. */
const NEAR = 0.15;
const MOST_ADDED = 0.1;

/**
 * A tour as legs between ports. Site s has the ports 2s and 2s + 1, and its way leads from the first to the second. A
 * path is closed into a cycle by one more node, the depot, which has no way.
 */
interface Wiring {
  /** By site. */
  readonly ways: Way[];
  /** By port: the port at the other end of its leg, and the length of that leg. */
  readonly link: Int32Array;
  readonly lengths: Float64Array;
}

function reversed({ entry, exit, length }: Way): Way {
  return { entry: turnedAround(exit), exit: turnedAround(entry), length };
}

/** Whether a site may be flown backwards, with its legs as long as before. */
function isReversible({ sites, rules, first, last }: Task, site: number): boolean {
  const { heading, oneWay, runIn } = sites[site];
  return rules?.symmetric !== false && heading === undefined && !oneWay && !runIn && site !== first && site !== last;
}

/** The length of the leg that arrives at a position of the order. In a path, one more leads to the depot. */
function legInto(task: Task, order: readonly number[], ways: readonly Way[], at: number): number {
  const before = at === 0 && isCycle(task) ? order.length - 1 : at - 1;
  const from = before < 0 ? task.start : ways[before].exit;
  const to = at === order.length ? lastPose(task) : ways[at].entry;
  return legLength(task, before < 0 ? TERMINAL : order[before], from, order[at] ?? TERMINAL, to);
}

/** `isBackwards` tells, by site, which are entered by their odd ports. */
function wiringOf(
  task: Task,
  order: readonly number[],
  flown: readonly Way[],
  isBackwards: readonly boolean[],
): Wiring {
  const entries = order.map((site) => 2 * site + (isBackwards[site] ? 1 : 0));
  if (!isCycle(task)) entries.push(2 * order.length);
  const link = new Int32Array(2 * entries.length);
  const lengths = new Float64Array(2 * entries.length);
  entries.forEach((entry, at) => {
    const exit = (entries.at(at - 1) as number) ^ 1;
    [link[entry], link[exit]] = [exit, entry];
    lengths[entry] = lengths[exit] = legInto(task, order, flown, at);
  });
  const ways = new Array<Way>(order.length);
  order.forEach((site, at) => (ways[site] = isBackwards[site] ? reversed(flown[at]) : flown[at]));
  return { ways, link, lengths };
}

/**
 * The donor's wiring, with the very ways of `base` wherever its own are near enough, forwards or backwards. Two refined
 * tours never agree to the last digit, so without this they would make a single part.
 */
function alignedWiring(task: Task, base: Wiring, donor: Tour): Wiring {
  const { order } = donor;
  const { turnRadius } = task;
  const n = order.length;
  const isBackwards = new Array<boolean>(n).fill(false);
  const ways = order.map((site, at) => {
    const isNear = (way: Way): boolean => gapBetween(way, donor.ways[at], turnRadius) < NEAR * turnRadius;
    if (isNear(base.ways[site])) return base.ways[site];
    const turned = reversed(base.ways[site]);
    isBackwards[site] = isReversible(task, site) && isNear(turned);
    return isBackwards[site] ? turned : donor.ways[at];
  });
  // The slightest turn can add a loop to a tight leg. Its ends get their own ways back, and their legs another look.
  const legs = isCycle(task) ? n : n + 1;
  const unchecked = Array.from({ length: legs }, (_, at) => at);
  for (let at = unchecked.pop(); at !== undefined; at = unchecked.pop()) {
    if (legInto(task, order, ways, at) <= legInto(task, order, donor.ways, at) + MOST_ADDED * turnRadius) continue;
    for (const end of [(at + legs - 1) % legs, at]) {
      if (end === n || ways[end] === donor.ways[end]) continue;
      ways[end] = donor.ways[end];
      isBackwards[order[end]] = false;
      unchecked.push(end, (end + 1) % legs);
    }
  }
  const wiring = wiringOf(task, order, ways, isBackwards);
  for (const site of order) if (isBackwards[site]) wiring.ways[site] = base.ways[site];
  return wiring;
}

/** The parts that the donor flies shorter, each as its ports, from the greatest gain down. */
function betterParts(base: Wiring, donor: Wiring): number[][] {
  const isSeen = new Uint8Array(base.link.length);
  const parts: { ports: number[]; gain: number }[] = [];
  for (let seed = 0; seed < isSeen.length; seed++) {
    if (isSeen[seed]) continue;
    isSeen[seed] = 1;
    const ports = [seed];
    let gain = 0;
    // A part spreads along the legs of both tours, and through each site that they fly in different ways.
    for (const port of ports) {
      gain += base.lengths[port] - donor.lengths[port];
      const through = base.ways[port >> 1] === donor.ways[port >> 1] ? port : port ^ 1;
      for (const next of [base.link[port], donor.link[port], through]) {
        if (!isSeen[next]) ports.push(next);
        isSeen[next] = 1;
      }
    }
    if (gain > 0) parts.push({ ports, gain });
  }
  return parts.sort((a, b) => b.gain - a.gain).map(({ ports }) => ports);
}

/** The ports by which the sites are entered in turn, if the links make one tour that the task allows. */
function entriesOf(task: Task, link: Int32Array, beginnings: Beginnings | undefined): number[] | undefined {
  const n = task.sites.length;
  // The direction of flight is that of the depot, or else of a site that cannot be turned round.
  const directed = task.sites.findIndex((_, site) => !isReversible(task, site));
  const origin = 2 * (isCycle(task) ? Math.max(0, task.first ?? directed) : n);
  const entries = isCycle(task) ? [origin] : [];
  for (let entry = link[origin + 1]; entry !== origin; entry = link[entry ^ 1]) {
    if (entry % 2 === 1 && !isReversible(task, entry >> 1)) return undefined;
    entries.push(entry);
  }
  if (entries.length < n) return undefined;
  if (!beginnings) return entries;
  const order = entries.map((entry) => entry >> 1);
  if (!beginnings.find(order)) return undefined;
  if (!isCycle(task) || task.first !== undefined) return beginnings.allowed[0] ? entries : undefined;
  return task.last === undefined || beginnings.allowed[(order.indexOf(task.last) + 1) % n] ? entries : undefined;
}

/** The shorter of two tours, with each part from the other that is shorter there and leaves a tour. */
export function recombine(task: Task, a: Tour, b: Tour): Tour {
  const [best, other] = b.length < a.length ? [b, a] : [a, b];
  if (other.length === Infinity) return best;
  const base = wiringOf(task, best.order, best.ways, []);
  const donor = alignedWiring(task, base, other);
  const beginnings = hasRanks(task) ? new Beginnings(ranksOfSites(task.sites)) : undefined;
  const link = base.link.slice();
  const ways = base.ways.slice();
  let entries: number[] | undefined;
  for (const ports of betterParts(base, donor)) {
    for (const port of ports) link[port] = donor.link[port];
    const mixed = entriesOf(task, link, beginnings);
    entries = mixed ?? entries;
    for (const port of ports) {
      if (!mixed) link[port] = base.link[port];
      else if (port >> 1 < ways.length) ways[port >> 1] = donor.ways[port >> 1];
    }
  }
  if (!entries) return best;
  const order = entries.map((entry) => entry >> 1);
  const flown = entries.map((entry) => (entry % 2 === 1 ? reversed(ways[entry >> 1]) : ways[entry >> 1]));
  return shorter(best, measureTour(task, order, flown));
}
