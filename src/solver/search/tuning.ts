// The search's parameters: how long, how hot and on how fine a grid. The figures are empirical. They trade time for
// length, and none of them decides whether a tour is valid.
import { distance } from '../../geometry/pose.js';
import type { Allotment } from '../budget.js';
import type { SolverOptions } from '../control.js';
import type { Task } from '../legs.js';
import { hasRanks } from '../precedence.js';
import { middleOf } from '../ways.js';

/** What the user allowed, or else what a tour of that size takes to stop improving. A warm start needs far less. */
export function allotment({ timeLimit, iterations }: SolverOptions, { sites, rules }: Task, warm: boolean): Allotment {
  if (timeLimit !== undefined || iterations !== undefined) {
    return { moves: iterations ?? Infinity, seconds: timeLimit ?? Infinity };
  }
  const n = sites.length;
  const share = warm ? 0.15 : 1;
  // With climbs, a stretch cannot be turned round for free, so moves are slower.
  const least = rules?.symmetric === false && !warm ? 1.5 : 0.35;
  return {
    // A small tour runs out of moves first, and a large one out of seconds: 2.7 for 100 sites, and 27 at most.
    moves: share * Math.max(2000 * n, 40 * n * n),
    seconds: Math.max(least, share * Math.min(27, 2.7 * (n / 100) ** 1.3)),
  };
}

/** A short tour gains more from several coolings than from one slow one. */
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
export function gridSize(
  task: Task,
  order: readonly number[],
  spacing: number,
  movesPerSite: number,
  finishing: boolean,
): number {
  const { rules, sites, turnRadius } = task;
  const discs = sites.some((site) => site.radius);
  // Headings hardly matter between far sites, and lines and required headings leave none to choose.
  if (!discs && (spacing > 30 * turnRadius || sites.every((site) => site.end || site.heading !== undefined))) return 16;
  // Legs that the rules must judge cost tens of times more than those the kernel fills alone.
  const judged = rules ? order.slice(1).filter((site, i) => !rules.isPlain(order[i], site)).length / order.length : 0;
  const effort = movesPerSite / (1 + 15 * judged);
  if (effort < 40) return 16;
  if (effort < 250) return 32;
  // Fine blocks of a long tour would push each other out of memory.
  if (order.length > 300) return effort < 1000 ? 32 : effort < 10_000 ? 48 : 64;
  // A grid a step too coarse costs about 1%. One too fine, on a slow or busy machine, leaves no time to cool.
  if (effort < (order.length > 30 ? 1200 : 400)) return finishing ? 64 : effort < 700 ? 32 : 48;
  if (order.length > 150) return 64;
  return effort > (finishing ? 1000 : 12_000) ? 128 : 64;
}
