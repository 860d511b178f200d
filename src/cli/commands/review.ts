import type { Command } from 'commander';
import { badInput } from '../../errors.js';
import type { Mission } from '../../model/mission.js';
import type { Plan } from '../../model/plan.js';
import { missText } from '../../report/figures.js';
import type { Review } from '../../review/review.js';
import { checkOutputs, outputOption, writeOutputs } from '../outputs.js';
import { checkSavedPlan } from '../saved-plan.js';
import { SETTINGS } from '../setting-list.js';
import { flightText, worstMiss, type Row } from '../summary.js';
import { print, printJson, table, warn } from '../terminal.js';

const EXTENSIONS = ['.html', '.yaml', '.json'];

export function addReview(program: Command): void {
  program
    .command('review')
    .description('Show how closely a flight followed its plan, and estimate a profile of the aircraft')
    .argument('<PLAN>', 'The plan, saved as JSON')
    .argument('<TRACK>', 'The flight, as .tlog or CSV')
    .addOption(outputOption(EXTENSIONS))
    .option('--json', 'Print the review as JSON in place of the table')
    .addHelpText(
      'after',
      `
.html is the report with the flown track on it. .yaml is the profile, for --config or the node.

Examples:
  dubins-planner review plan.json flight.tlog -o flight.html -o plane.yaml
  dubins-planner plan targets.csv --config plane.yaml -o mission.plan`,
    )
    .action(run);
}

async function run(planPath: string, trackPath: string, flags: { output?: string[]; json?: boolean }): Promise<void> {
  const { output: outputs = [] } = flags;
  checkOutputs(outputs, EXTENSIONS, [planPath, trackPath]);
  const { readSavedPlan, readTrack } = await import('../../formats/index.js');
  const { profileYaml } = await import('../../review/profile.js');
  const { reviewFlight } = await import('../../review/review.js');
  const { plan, mission } = await readSavedPlan(planPath);
  await checkSavedPlan(plan);
  const review = reviewFlight({ ...plan, mission }, await readTrack(trackPath));
  warn(review.warnings);

  const json = JSON.stringify(reviewJson(plan, mission, review), null, 2);
  await writeOutputs(outputs, async (extension) => {
    if (extension === '.json') return `${json}\n`;
    if (extension === '.html') {
      const { reportHtml } = await import('../../report/html.js');
      const warnings = [...plan.warnings, ...review.warnings];
      return reportHtml({ plan: { ...plan, warnings }, mission, flown: review.flown });
    }
    if (!review.profile)
      throw badInput(`There is no profile to write: ${trackPath} does not show how the aircraft flies.`);
    return profileYaml(review.profile);
  });
  if (flags.json) printJson(json);
  else print(`${missTable(plan, mission, review)}\n\n${table(reviewRows(mission, review, outputs))}`);
}

function reviewJson(plan: Plan, mission: Mission | undefined, { flown, ...estimates }: Review): object {
  const visits = plan.visits.map(({ index }, i) => ({
    index,
    miss: flown.misses[i],
    predictedMiss: mission?.predicted?.misses[i],
  }));
  return { version: 1, seconds: flown.seconds, worstMiss: worstMiss(flown), visits, ...estimates };
}

function missTable(plan: Plan, mission: Mission | undefined, { flown }: Review): string {
  const predicted = mission?.predicted?.misses;
  const rows = plan.visits.map(({ index }, i) => [
    String(index),
    plan.request.targets[index].name ?? '',
    missText(flown.misses[i]),
    predicted ? missText(predicted[i]) : '',
  ]);
  return table([['#', 'name', 'miss', 'predicted'], ...rows], { dropEmpty: true });
}

function reviewRows(mission: Mission | undefined, review: Review, outputs: readonly string[]): Row[] {
  const rows: Row[] = [['Flown', flightText(review.flown)]];
  if (mission?.predicted) rows.push(['Predicted', flightText(mission.predicted)]);
  if (review.wind) rows.push(['Wind', review.wind]);
  if (review.profile) {
    const values: Record<string, unknown> = { ...review.profile };
    const flags = SETTINGS.filter(({ name }) => name in values).map(({ name, flag }) => `${flag} ${values[name]}`);
    rows.push(['Profile', flags.join(' ')]);
  }
  if (review.modelError !== undefined) rows.push(['Model', `within ${missText(review.modelError)} RMS of the track`]);
  return [...rows, ...outputs.map((path): Row => ['Wrote', path])];
}
