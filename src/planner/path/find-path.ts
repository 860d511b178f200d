import { now } from '../../model/deadline.js';
import { chooseWays } from '../../solver/choose-ways.js';
import type { Helper, SolverOptions } from '../../solver/control.js';
import type { Tour, Way } from '../../solver/problem.js';
import { Random } from '../../solver/random.js';
import { refine } from '../../solver/refine.js';
import { evenHeadings, waysOf } from '../../solver/ways.js';
import { ALGORITHMS } from '../algorithms/algorithms.js';
import type { TourProblem } from '../problem/tour-problem.js';
import type { TourRules } from '../problem/tour-rules.js';
import type { TourSettings } from '../settings.js';
import { assemble, type Assembly } from './assemble.js';

/** What the lead worker lends to the planning: a way to be stopped, a way to tell of progress, and the other threads. */
export interface Threads {
  readonly stopped: () => boolean;
  /** Is told the length of each shorter tour. */
  readonly onLength: (length: number) => void;
  readonly helpersFor: (problem: TourProblem) => Helper[];
}

export interface Attempt {
  readonly problem: TourProblem;
  readonly rules: TourRules;
  readonly previous: SolverOptions['previous'];
  /** A way over a site that is known to be flyable. */
  readonly witness: (site: number) => Way | undefined;
}

export interface FoundPath extends Assembly {
  readonly guarantee?: string;
  readonly warnings?: readonly string[];
}

/** Keeps the order, and chooses again among many ways: a wall can leave only a heading that the solver never tried. */
function mend({ problem, rules, witness }: Attempt, tour: Tour, seed: number, stopped: () => boolean): Tour {
  const task = { ...problem, rules };
  const candidates = tour.order.map((site, i) =>
    [witness(site), tour.ways[i], ...waysOf(problem.sites[site], evenHeadings(12))].filter((way) => way !== undefined),
  );
  const anchor = Math.max(
    0,
    tour.order.findIndex((site) => rules.isRoomy(site)),
  );
  if (tour.order.length > 8 && rules.isRoomy(tour.order[anchor])) candidates[anchor] = [tour.ways[anchor]];
  const mended = chooseWays(task, tour.order, candidates, anchor);
  return mended.length > 0 && mended.length < Infinity ? refine(task, mended, new Random(seed), stopped) : mended;
}

/** Runs the algorithm, and writes its tour down as a path. The path has gaps if the rules allow none. */
export async function findPath(
  attempt: Attempt,
  settings: TourSettings,
  endsAt: number,
  { stopped, onLength, helpersFor }: Threads,
): Promise<FoundPath> {
  const { problem, rules, previous } = attempt;
  const { seed, iterations } = settings;
  const left = (): number => endsAt - now();
  const { tour, ...remarks } = await ALGORITHMS[settings.algorithm](
    problem,
    settings,
    { seed, iterations, previous, timeLimit: endsAt < Infinity ? Math.max(0.001, left()) : undefined },
    {
      rules: rules.matter ? rules : undefined,
      helpers: helpersFor(problem),
      stopped,
      onTour: ({ length }) => length < Infinity && onLength(length),
    },
  );
  const path = assemble(problem, rules, tour);
  if (path.gaps.length === 0) return { ...path, ...remarks };

  const mended = mend(attempt, tour, seed, () => stopped() || left() < 0);
  const { warnings = [] }: Partial<FoundPath> = remarks;
  const changed = `The headings of the ${settings.algorithm} algorithm were changed to keep the fence and the climb limits.`;
  return {
    ...assemble(problem, rules, mended),
    warnings: settings.algorithm === 'search' ? warnings : [...warnings, changed],
  };
}
