// The search's parameters: how long, how hot and on how fine a grid. The figures are empirical. They trade time for
// length, and none of them decides whether a tour is valid.
import { distance } from '../../geometry/pose.js';
import type { Allotment } from '../budget.js';
import type { SolverOptions } from '../control.js';
import type { Task } from '../legs.js';
import { hasRanks } from '../precedence.js';
import { middleOf } from '../ways.js';

/** The most time that the default effort may take. With what comes before and after it, a plan stays within 30 s. */
const MOST_SECONDS = 27;

/** The moves for each thread after which a tour of that size has all but stopped improving. A warm start needs few. */
export function defaultMoves({ sites }: Task, warm: boolean): number {
  const n = sites.length;
  // Up to some 45 sites it is the luck of the grids that takes the moves, and beyond that the order.
  const forGrids = Math.min(200 * n * n, 65_000);
  const forOrder = Math.min(220 * n ** 1.5, 2400 * n, 1_200_000);
  const moves = Math.max(forGrids, forOrder);
  return Math.round((warm ? 0.15 : 1) * moves);
}

export function isDefaultEffort({ timeLimit, iterations }: SolverOptions): boolean {
  return timeLimit === undefined && iterations === undefined;
}

/** What the user allowed, or else the default effort. That is counted in moves, so that any machine finds one tour. */
export function allotment(options: SolverOptions, task: Task, warm: boolean): Allotment {
  return isDefaultEffort(options)
    ? { moves: defaultMoves(task, warm), seconds: MOST_SECONDS }
    : { moves: options.iterations ?? Infinity, seconds: options.timeLimit ?? Infinity };
}

/**
 * A guess at the share of its length that a tour would lose with the default effort, of which the share `done` was made.
 * `turning` is the share of the length that is owed to the turning radius, and so is all that annealing can win from.
 */
export function likelyGain(done: number, turning: number): number {
  return turning * Math.min(0.4, 0.035 * (1 / Math.sqrt(done) - 1));
}

/** The time to keep back, of so many seconds, for refining a tour of n sites. */
export function secondsToRefine(n: number, seconds: number): number {
  return Math.max(0, Math.min(0.1 * seconds, 3e-4 * n));
}

/** The moves for each site with which one cooling has a fair chance of the best order that its grid has. */
export function trialMovesPerSite({ sites, turnRadius }: Task, spacing: number): number {
  // Sites within a turn of each other can be flown in far more orders that are nearly as good.
  const crowding = Math.max(1, Math.min(8, ((2 * turnRadius) / spacing) ** 2));
  return Math.max(100, (crowding * sites.length ** 2) / 12);
}

/** Whether there have been a dozen trials, and three in four of them came to the best length, or all but. */
export function areAgreed(lengths: readonly number[], best: number): boolean {
  return lengths.length >= 12 && lengths.filter((length) => length < 1.0005 * best).length >= 0.75 * lengths.length;
}

/** The moves for each site of a run that only improves a good tour here and there. */
export const SETTLING_MOVES_PER_SITE = 100;

/** How many times `cold` a settling run begins at: the more moves it has to cool again, the hotter. */
export function reheating(movesPerSite: number, isShort: boolean): number {
  return isShort ? 3 : Math.min(3, 1.3 + movesPerSite / 400);
}

/** How often the threads confer in a cooling that they share. */
export function roundCount(movesPerSite: number): number {
  return Math.max(1, Math.min(8, Math.floor(movesPerSite / 100)));
}

/** On a given graph, a short tour gains more from several coolings than from one slow one. */
export function coolingCount(n: number, movesPerSite: number): number {
  return Math.max(1, Math.floor(movesPerSite / (60 * Math.max(n / 2, (n * n) / 50, 6))));
}

/** The usual distance between two sites that follow each other in a Euclidean order. */
export function spacingOf({ sites }: Task, order: readonly number[]): number {
  const gaps = order.slice(1).map((site, i) => distance(middleOf(sites[site]), middleOf(sites[order[i]])));
  // A little over the median, which the few long hops between clusters do not move.
  return gaps.sort((a, b) => a - b)[Math.floor(0.6 * gaps.length)];
}

/**
 * The temperatures, in metres, between which a tour freezes: above them its order is noise, and below them it no longer
 * changes. Among close sites the turning radius decides them, else the spacing.
 */
export function temperatureRange(task: Task, spacing: number): [hot: number, cold: number] {
  const { turnRadius } = task;
  // Without ranks, the Euclidean order has the tour's large shape right. With them, annealing must be able to change it.
  const reshaping = hasRanks(task) ? 0.8 : 0.12;
  return [0.6 * turnRadius + reshaping * spacing, 0.14 * turnRadius + 0.025 * spacing];
}

/** Ways to a site. A finer grid finds shorter tours, if there are the moves to pay for its blocks. */
export function gridSize(task: Task, order: readonly number[], spacing: number, movesPerSite: number): number {
  const { rules, sites, turnRadius } = task;
  const discs = sites.some((site) => site.radius);
  // Headings hardly matter between far sites, and lines and required headings leave none to choose.
  if (!discs && (spacing > 30 * turnRadius || sites.every((site) => site.end || site.heading !== undefined))) return 16;
  // Legs that the rules must judge cost tens of times more than those the kernel fills alone.
  const judged = rules
    ? order.slice(1).filter((site, i) => rules.isOpen?.(order[i], site) === false).length / order.length
    : 0;
  const effort = movesPerSite / (1 + 15 * judged);
  if (effort < 40) return 16;
  if (effort < 250) return 32;
  // Fine blocks of a long tour would push each other out of memory.
  if (order.length > 300) return effort < 1000 ? 32 : effort < 10_000 ? 48 : 64;
  // A grid a step too coarse costs about 1%. One too fine, on a slow or busy machine, leaves no time to cool.
  if (effort < (order.length > 30 ? 1200 : 400)) return effort < 700 ? 32 : 48;
  if (order.length > 150) return 64;
  return effort > 12_000 ? 128 : 64;
}

/**
 * Ways to a site while settling, given those while exploring. The good ways are on these grids already, so many coarse
 * ones do more than a few fine ones, unless the tour is so short that fine ones are cheap.
 */
export function settlingGridSize(wayCount: number, isShort: boolean): number {
  if (wayCount <= 32) return isShort ? 16 : wayCount;
  return isShort || wayCount > 64 ? 64 : 32;
}
