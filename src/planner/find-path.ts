import { chooseWays } from '../solver/choose-ways.js';
import type { Helper, SolverOptions } from '../solver/control.js';
import type { Tour, Way } from '../solver/problem.js';
import { Random } from '../solver/random.js';
import { refine } from '../solver/refine.js';
import { evenHeadings, waysOf } from '../solver/ways.js';
import { ALGORITHMS } from './algorithms.js';
import { assemble, type Assembly } from './assemble.js';
import { secondsSince } from './messages.js';
import type { SceneRules } from './rules.js';
import type { Scene } from './scene.js';
import type { TourSettings } from './settings.js';

/** What the lead worker lends to the planning. */
export interface Crew {
  readonly stopped: () => boolean;
  /** Is told the length of each shorter tour. */
  readonly onLength: (length: number) => void;
  readonly helpersFor: (scene: Scene) => Helper[];
}

export interface Attempt {
  readonly scene: Scene;
  readonly rules: SceneRules;
  readonly previous: SolverOptions['previous'];
  /** A way over a site that is known to be flyable. */
  readonly witness: (site: number) => Way | undefined;
}

export interface FoundPath extends Assembly {
  readonly guarantee?: string;
  readonly warnings?: readonly string[];
}

/** Seconds kept back from the time limit for each target, to write the path down and check it. */
const RESERVE = 7e-5;

/** Keeps the order, and chooses again among many ways: a wall can leave only a heading that the solver never tried. */
function mend({ scene, rules, witness }: Attempt, tour: Tour, seed: number, stopped: () => boolean): Tour {
  const task = { ...scene, rules };
  const candidates = tour.order.map((site, i) =>
    [witness(site), tour.ways[i], ...waysOf(scene.sites[site], evenHeadings(12))].filter((way) => way !== undefined),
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
  calledAt: number,
  { stopped, onLength, helpersFor }: Crew,
): Promise<FoundPath> {
  const { scene, rules, previous } = attempt;
  const { seed, iterations, timeLimit } = settings;
  const left = (): number => (timeLimit ?? Infinity) - secondsSince(calledAt) - RESERVE * scene.sites.length;
  const { tour, ...remarks } = await ALGORITHMS[settings.algorithm](
    scene,
    settings,
    { seed, iterations, previous, timeLimit: timeLimit && Math.max(0.001, left()) },
    {
      rules: rules.matter ? rules : undefined,
      helpers: helpersFor(scene),
      stopped,
      onTour: ({ length }) => length < Infinity && onLength(length),
    },
  );
  const path = assemble(scene, rules, tour);
  if (path.gaps.length === 0) return { ...path, ...remarks };

  const mended = mend(attempt, tour, seed, () => stopped() || left() < 0);
  const { warnings = [] }: Partial<FoundPath> = remarks;
  const changed = `The headings of the ${settings.algorithm} algorithm were changed to keep the fence and the climb limits.`;
  return {
    ...assemble(scene, rules, mended),
    warnings: settings.algorithm === 'search' ? warnings : [...warnings, changed],
  };
}
