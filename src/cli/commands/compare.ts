import type { Command } from 'commander';
import { ErrorCode, PlannerError } from '../../errors.js';
import type { Plan } from '../../model/plan.js';
import type { PlanRequest } from '../../model/request.js';
import { USUAL_GRAPH } from '../../planner/algorithms/graph-settings.js';
import { algorithmSettings } from '../../planner/algorithms/settings.js';
import type { Settings } from '../../settings.js';
import { addSettingFlags, settingsOf } from '../flags.js';
import { interruptible } from '../interrupt.js';
import { checkOutputs, outputOption, writeOutputs } from '../outputs.js';
import { metres } from '../summary.js';
import { print, printJson, say, table, warn, withProgress } from '../terminal.js';

const EXTENSIONS = ['.svg'];

type Entrant = Pick<Settings, 'algorithm'> & Partial<Pick<Settings, 'graphSolver'>>;
type Outcome = { readonly entrant: Entrant; readonly seconds: number } & (
  { readonly plan: Plan; readonly error?: undefined } | { readonly plan?: undefined; readonly error: PlannerError }
);

const { algorithm: algorithms, graphSolver: graphSolvers } = algorithmSettings.shape;
const ENTRANTS = algorithms
  .unwrap()
  .options.flatMap((algorithm): Entrant[] =>
    algorithm === 'discretized'
      ? graphSolvers.unwrap().options.map((graphSolver) => ({ algorithm, graphSolver }))
      : [{ algorithm }],
  );

const nameOf = ({ algorithm, graphSolver }: Entrant): string =>
  graphSolver ? `${algorithm}, ${graphSolver}` : algorithm;

export function addCompare(program: Command): void {
  const command = program
    .command('compare')
    .description('Plan the same targets with every algorithm')
    .argument('<INPUT>', 'A file of targets, or - for standard input')
    .addOption(outputOption(EXTENSIONS))
    .option('--json', 'Print the comparison as JSON')
    .addHelpText(
      'after',
      `
Examples:
  dubins-planner compare points.csv --turn-radius 70 -o tours.svg
  dubins-planner compare targets.kml --headings 5 --time-limit 2 --json

The time limit is for each algorithm. Ctrl-C shows those that have finished.`,
    )
    .action(run);
  addSettingFlags(command, [
    'Aircraft',
    'Tour',
    'headings',
    'baseHeadings',
    'nearestNeighborHeadings',
    'timeLimit',
    'iterations',
    'seed',
    'threads',
    'Fences and heights',
    'home',
    'altitude',
    'Input',
  ]);
}

async function run(
  input: string,
  { output: outputs = [], json, config }: { output?: string[]; json?: boolean; config?: string },
  command: Command,
): Promise<void> {
  const settings = await settingsOf(command);
  checkOutputs(outputs, EXTENSIONS, [input, config, settings.fence, settings.vehicleParams]);
  const { readInput } = await import('../../formats/index.js');
  const request = await readInput(input, settings);
  const outcomes = await interruptible((signal) => planEach(request, settings, signal));
  const planned = outcomes.flatMap(({ entrant, plan }) => (plan ? [{ title: nameOf(entrant), plan }] : []));
  if (planned.length === 0) throw outcomes[0]?.error ?? new PlannerError(ErrorCode.Cancelled, 'Interrupted.');

  warn([...new Set(planned.flatMap(({ plan }) => plan.warnings))]);
  await writeOutputs(outputs, async () => (await import('../side-by-side.js')).sideBySide(planned));
  if (json) printJson(JSON.stringify(outcomes.map(asJson), null, 2));
  else print([tableOf(outcomes), ...notesOf(outcomes), ...outputs.map((path) => `Wrote ${path}`)].join('\n'));
}

/** One after another, so that their times can be compared. */
async function planEach(request: PlanRequest, settings: Settings, signal: AbortSignal): Promise<Outcome[]> {
  const { plan } = await import('../../index.js');
  const outcomes: Outcome[] = [];
  for (const entrant of ENTRANTS) {
    const own = entrant.graphSolver ? { graphFile: undefined } : USUAL_GRAPH;
    const began = performance.now();
    const seconds = (): number => (performance.now() - began) / 1000;
    try {
      const planning = plan(request, { ...settings, ...own, ...entrant }, { signal });
      const result = await withProgress(() => `Planning with ${nameOf(entrant)}, ${seconds().toFixed(1)} s`, planning);
      outcomes.push({ entrant, seconds: seconds(), plan: result.plan });
    } catch (error) {
      if (!(error instanceof PlannerError) || error.code === ErrorCode.Internal) throw error;
      if (signal.aborted) {
        say('Interrupted: the other algorithms were not run.');
        break;
      }
      // The search refuses nothing, so the fault is in the input, and the others would only say it again.
      if (entrant.algorithm === 'search') throw error;
      outcomes.push({ entrant, seconds: seconds(), error });
    }
  }
  return outcomes;
}

function asJson({ entrant, seconds, plan, error }: Outcome): object {
  const order = plan?.visits.map(({ index }) => index);
  return { ...entrant, length: plan?.length, seconds, order, guarantee: plan?.guarantee, error: error?.message };
}

function tableOf(outcomes: readonly Outcome[]): string {
  const best = Math.min(...outcomes.map(({ plan }) => plan?.length ?? Infinity));
  const rows = outcomes.map(({ entrant, seconds, plan }) => {
    if (!plan) return [nameOf(entrant), 'no plan', '', ''];
    const over = plan.length > best * (1 + 1e-9) ? `+${(100 * (plan.length / best - 1)).toFixed(1)}%` : 'shortest';
    return [nameOf(entrant), metres(plan.length), over, `${seconds.toFixed(1)} s`];
  });
  return table([['Algorithm', 'Length', 'Excess', 'Time'], ...rows]);
}

function notesOf(outcomes: readonly Outcome[]): string[] {
  const notes = outcomes.flatMap(({ entrant, plan, error }) => {
    const note = error?.message ?? plan?.guarantee;
    return note ? [`${nameOf(entrant)}: ${note}`] : [];
  });
  return notes.length > 0 ? ['', ...notes] : [];
}
