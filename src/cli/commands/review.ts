import type { Command } from 'commander';
import { badInput } from '../../errors.js';
import type { Mission } from '../../model/mission.js';
import type { Plan } from '../../model/plan.js';
import { missText } from '../../report/figures.js';
import type { Review } from '../../review/review.js';
import { checkOutputs, extensionOf, outputOption, writeOutputs } from '../outputs.js';
import { checkSavedPlan } from '../saved-plan.js';
import { SETTINGS } from '../setting-list.js';
import { flightText, worstMiss, type Row } from '../summary.js';
import { print, printJson, table, warn } from '../terminal.js';

const EXTENSIONS = ['.html', '.yaml', '.json'];

/** A review, with what differs by whether there is a plan. */
interface Findings {
  readonly review: Review;
  readonly json: object;
  readonly misses: string;
  readonly mission?: Mission;
  readonly html?: () => Promise<string>;
}

export function addReview(program: Command): void {
  program
    .command('review')
    .description(
      'Show how closely a flight followed its plan or its own mission, and estimate a profile of the aircraft',
    )
    .usage('[options] [PLAN] <TRACK>')
    .argument('<PLAN>', 'The plan, saved as JSON. Leave it out for a log that holds its mission')
    .argument('[TRACK]', 'The flight, as ArduPilot .bin, PX4 .ulg, .tlog or CSV')
    .addOption(outputOption(EXTENSIONS))
    .option('--json', 'Print the review as JSON in place of the table')
    .addHelpText(
      'after',
      `
.html is the plan's report with the flown track on it. .yaml is the profile, for --config or the node.

Examples:
  dubins-planner review flight.bin -o plane.yaml
  dubins-planner review plan.json flight.tlog -o flight.html -o plane.yaml
  dubins-planner plan targets.csv --config plane.yaml -o mission.plan`,
    )
    .action(run);
}

async function run(
  first: string,
  second: string | undefined,
  flags: { output?: string[]; json?: boolean },
): Promise<void> {
  const { output: outputs = [] } = flags;
  checkOutputs(outputs, EXTENSIONS, [first, second]);
  if (second === undefined && extensionOf(first) === '.json') {
    throw badInput(`${first} is no flight. Give the TRACK after the plan, or a log alone.`);
  }
  const page = second === undefined && outputs.find((path) => extensionOf(path) === '.html');
  if (page) throw badInput(`Cannot write ${page}: the report is of a plan. Give the plan before the log.`);
  const findings = await (second === undefined ? ofLog(first) : ofPlan(first, second));
  const { review, misses, mission, html } = findings;
  warn(review.warnings);

  const json = JSON.stringify(findings.json, null, 2);
  await writeOutputs(outputs, async (extension) => {
    if (extension === '.json') return `${json}\n`;
    if (extension === '.html' && html) return html();
    if (!review.profile)
      throw badInput(`There is no profile to write: ${second ?? first} does not show how the aircraft flies.`);
    return (await import('../../review/profile.js')).profileYaml(review.profile);
  });
  if (flags.json) printJson(json);
  else print(`${misses}\n\n${table(reviewRows(mission, review, outputs))}`);
}

async function ofLog(path: string): Promise<Findings> {
  const { readLog } = await import('../../formats/index.js');
  const { reviewLog } = await import('../../review/review-log.js');
  const review = reviewLog(await readLog(path));
  const { flown, ...estimates } = review;
  const rows = review.waypoints.map(({ item, seconds, lat, lon, miss }) => [
    String(item ?? ''),
    `${Math.round(seconds)} s`,
    lat.toFixed(6),
    lon.toFixed(6),
    missText(miss),
  ]);
  return {
    review,
    json: { version: 1, seconds: flown.seconds, worstMiss: worstMiss(flown), ...estimates },
    misses: table([['item', 'time', 'lat', 'lon', 'miss'], ...rows], { dropEmpty: true }),
  };
}

async function ofPlan(planPath: string, trackPath: string): Promise<Findings> {
  const { readLog, readSavedPlan } = await import('../../formats/index.js');
  const { reviewFlight } = await import('../../review/review.js');
  const { parameterWarnings } = await import('../../review/plan-parameters.js');
  const { plan, mission } = await readSavedPlan(planPath);
  await checkSavedPlan(plan);
  const log = await readLog(trackPath);
  const judged = reviewFlight({ ...plan, mission }, log.track);
  const review = { ...judged, warnings: [...log.warnings, ...parameterWarnings(log, mission), ...judged.warnings] };
  const html = async (): Promise<string> => {
    const { reportHtml } = await import('../../report/html.js');
    const warnings = [...plan.warnings, ...review.warnings];
    return reportHtml({ plan: { ...plan, warnings }, mission, flown: review.flown });
  };
  return { review, json: reviewJson(plan, mission, review), misses: missTable(plan, mission, review), mission, html };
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
