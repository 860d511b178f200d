// The paper's experiment: closed tours of points that are uniform in a square, with a turning radius of 1.
import { makePlan } from '../../dist/planner/make-plan.js';
import { plannerSettings } from '../../dist/planner/settings.js';
import { Random } from '../../dist/solver/random.js';

const SIDE = 10;

const discretized = (headings) => ({ algorithm: 'discretized', headings });
const atsp = (baseHeadings) => ({ ...discretized(1), baseHeadings, graphSolver: 'lin-kernighan' });

/** `paper` is the fit c·nᵉ of Table I, as [c, e]. `effort` is the iterations for each point. */
export const ROWS = [
  { name: 'Alternating', paper: [5.3, 0.94], settings: { algorithm: 'alternating' } },
  { name: 'Nearest neighbor', paper: [9.9, 0.69], settings: { algorithm: 'nearest-neighbor' } },
  { name: 'Random headings', paper: [9.3, 0.75], settings: atsp('random'), effort: 60 },
  { name: 'Alternating headings', paper: [8.2, 0.71], settings: atsp('alternating'), effort: 60 },
  { name: 'K = 5', paper: [6.7, 0.7], settings: discretized(5), effort: 300 },
  { name: 'K = 10', paper: [6.6, 0.68], settings: discretized(10), effort: 300 },
  { name: 'Our search', settings: { algorithm: 'search' }, effort: 1500 },
];

export function pointsOf(n, instance) {
  const random = new Random(instance, n);
  return Array.from({ length: n }, () => ({ x: SIDE * random.next(), y: SIDE * random.next() }));
}

/** Points and settings are the same on every run, and so is the plan, whatever the machine's load. */
export async function planOf(row, n, instance) {
  const request = { targets: pointsOf(n, instance) };
  const iterations = n * (row.effort ?? 0);
  const settings = plannerSettings.parse({ ...row.settings, turnRadius: 1, seed: instance, iterations });
  const alone = { stopped: () => false, onLength: () => {}, helpersFor: () => [] };
  return { ...(await makePlan({ request, settings, calledAt: Date.now() }, alone)), request };
}
