// What the published algorithms cannot do. Each is refused before any work, with what would do instead.
import { badInput } from '../../errors.js';
import { hasRanks } from '../../solver/precedence.js';
import type { Problem } from '../../solver/problem.js';
import type { AlgorithmSettings } from './settings.js';

interface Limit {
  readonly mostNodes: number;
  readonly mostHeadings?: number;
  /** What bounds the nodes. */
  readonly because: string;
  /** Roughly, on one core, before there is a tour. */
  readonly seconds: (nodes: number) => number;
}

const SECONDS_AN_ARC = 6e-7;
const MATRIX = { mostNodes: 4000, because: 'keeps the cost of every arc in memory' };
const FILE: Limit = { ...MATRIX, seconds: (nodes) => 2 * SECONDS_AN_ARC * nodes ** 2 };
const SOLVERS: Record<AlgorithmSettings['graphSolver'], Limit> = {
  search: { mostNodes: 500_000, mostHeadings: 128, because: 'keeps every node in memory', seconds: () => 0 },
  'lin-kernighan': { ...MATRIX, seconds: (nodes) => SECONDS_AN_ARC * nodes ** 2 },
  approximation: {
    mostNodes: 2000,
    because: 'takes time as the cube of the nodes',
    seconds: (nodes) => SECONDS_AN_ARC * nodes ** 2 + 2e-9 * nodes ** 3,
  },
};

/** Work that takes less than this is never refused for a time limit. */
const GRACE_SECONDS = 0.5;

const figure = (count: number): string => count.toLocaleString('en');

function nodesWithin({ mostNodes, seconds }: Limit, timeLimit = Infinity): number {
  let nodes = mostNodes;
  while (seconds(nodes) > Math.max(timeLimit, GRACE_SECONDS)) nodes--;
  return nodes;
}

/** A line has a node for each direction, and a point with a course has one. */
function nodeCount({ sites }: Problem, headings: number): number {
  const free = (site: Problem['sites'][number]): number => (site.heading === undefined ? headings : 1);
  return sites.reduce((sum, site) => sum + (site.end ? (site.oneWay ? 1 : 2) : free(site)), 0);
}

function requireRoom(
  what: string,
  limit: Limit,
  problem: Problem,
  { headings, nearestNeighborHeadings }: AlgorithmSettings,
  timeLimit: number | undefined,
  others: readonly string[],
): void {
  const added = nearestNeighborHeadings ? 1 : 0;
  const { mostNodes, mostHeadings = Infinity, because, seconds } = limit;
  const room = nodesWithin(limit, timeLimit);
  const nodes = nodeCount(problem, headings + added);
  if (nodes <= room && headings + added <= mostHeadings) return;

  let fewer = Math.min(headings, mostHeadings - added, room);
  while (fewer > 0 && nodeCount(problem, fewer + added) > room) fewer--;
  const n = problem.sites.length;
  const targets = headings + added <= mostHeadings ? Math.floor((room * n) / nodes) : 0;
  const possible = nodes <= mostNodes && headings + added <= mostHeadings;
  const fits = [
    fewer > 0 && `headings ${fewer}`,
    targets > 1 && `${figure(targets)} targets`,
    possible && `a time limit of ${Math.ceil(seconds(nodes)) + 2} s`,
    ...others,
  ];
  const graph = `${figure(n)} targets with ${figure(headings + added)} headings make ${figure(nodes)}`;
  let reason = `${because}, and takes at most ${figure(mostNodes)} nodes: ${graph}`;
  if (possible) reason = `takes about ${figure(room)} nodes within this time limit: ${graph}`;
  else if (nodes <= mostNodes) reason = `takes at most ${mostHeadings} headings, not ${figure(headings + added)}`;
  throw badInput(`${what} ${reason}. What would fit: ${fits.filter(Boolean).join(', or ')}.`);
}

export function requireSolvableGraph(problem: Problem, settings: AlgorithmSettings, timeLimit?: number): void {
  const { graphSolver, graphFile, headings } = settings;
  const { keepOrder, start, first, last } = problem;
  const ends = [start, first, last].filter((end) => end !== undefined);
  if (graphSolver === 'approximation' && problem.sites.length > 1 && (keepOrder || ends.length > 1)) {
    const asked = keepOrder ? 'keepOrder' : 'more than one of start, firstTarget and lastTarget';
    throw badInput(`graphSolver approximation cannot keep to ${asked}. Use search or lin-kernighan.`);
  }
  if (hasRanks(problem)) {
    const asked = 'the order of targets that hold their place or are in a sequence';
    if (graphFile !== undefined) throw badInput(`A graph file cannot express ${asked}.`);
    if (graphSolver !== 'search') throw badInput(`graphSolver ${graphSolver} cannot keep to ${asked}. Use search.`);
  }
  if (graphFile !== undefined) requireRoom('A graph file', FILE, problem, settings, timeLimit, []);
  const searchable =
    graphSolver !== 'search' && headings < 128 && nodeCount(problem, headings + 1) <= SOLVERS.search.mostNodes;
  const other = searchable ? 'graphSolver search' : 'algorithm search';
  requireRoom(`graphSolver ${graphSolver}`, SOLVERS[graphSolver], problem, settings, timeLimit, [other]);
}

export function requirePoints({ sites }: Problem, { algorithm }: AlgorithmSettings): void {
  if (sites.some((site) => site.end)) {
    throw badInput(`algorithm ${algorithm} flies points, and there are lines here. Use search or discretized.`);
  }
}
