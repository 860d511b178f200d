import type { Command } from 'commander';
import { badInput, ErrorCode } from '../../errors.js';
import { resultOfCheck } from '../../library/check-mission.js';
import type { StoredVerdict } from '../../library/checking/check-stored.js';
import { isError } from '../../model/finding.js';
import type { StoredMission } from '../../model/stored-mission.js';
import type { Options } from '../../settings.js';
import { describeCheck } from '../describe-check.js';
import { addSettingFlags, optionsOf } from '../flags.js';
import { checkOutputs, outputOption, writeOutputs } from '../outputs.js';
import { checkSavedPlan } from '../saved-plan.js';
import { CHECKED_WITH } from '../setting-list.js';
import { print, printJson, warn, withProgress } from '../terminal.js';

const EXTENSIONS = ['.html', '.json'];

interface Flags {
  readonly output?: string[];
  readonly json?: boolean;
  readonly config?: string;
  /** Only the flag: a `to` in the node's config file is no instruction to connect. */
  readonly to?: string;
}

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description("Fly anyone's mission in the model, from the ground to the end, and say what is unsafe")
    .argument('<MISSION>', 'A .plan, a .waypoints or a saved plan, or - for standard input')
    .addOption(outputOption(EXTENSIONS))
    .option('--json', 'Print the findings as JSON')
    .addHelpText(
      'after',
      `
Examples:
  dubins-planner check mission.plan -o report.html
  dubins-planner check mission.waypoints --fence field.kml --ceiling 120 --wind 7@270 --vehicle-params plane.param
  dubins-planner check plan.json --to udpin://:14550

A saved plan is checked with its own aircraft and limits, wherever no setting is given.
--to checks it with the vehicle, as an upload would, and changes nothing there.
The exit status is 3 where there is an error.`,
    )
    .action(run);
  addSettingFlags(command, [...CHECKED_WITH, 'autopilot', 'home', 'to', 'systemId', 'linkTimeout']);
}

async function askVehicle(mission: StoredMission, url: string, options: Options): Promise<StoredVerdict> {
  const { checkOnVehicle } = await import('../../library/connected/check-on-vehicle.js');
  return withProgress(
    () => `Asking the vehicle on ${url}`,
    checkOnVehicle(mission, url, { ...options, uploadFence: false }),
  );
}

async function run(path: string, flags: Flags, command: Command): Promise<void> {
  const { output: outputs = [] } = flags;
  const options = await optionsOf(command);
  checkOutputs(outputs, EXTENSIONS, [path, flags.config, options.fence, options.vehicleParams]);
  const { readCandidate } = await import('../../library/checking/read-candidate.js');
  const { checkCandidate, checkedMissionOf } = await import('../../library/checking/checked-mission.js');
  const candidate = await readCandidate(path, options);
  const { mission, saved } = candidate;
  if (saved) await checkSavedPlan(saved.plan);
  if (options.autopilot && options.autopilot !== mission.autopilot) {
    throw badInput(`The mission is made for ${mission.autopilot}, and the autopilot is set to ${options.autopilot}.`);
  }
  const check =
    flags.to === undefined
      ? await checkCandidate(candidate, options)
      : checkedMissionOf(candidate, await askVehicle(mission, flags.to, options));

  warn(check.warnings);
  const json = JSON.stringify({ version: 1, autopilot: check.autopilot, ...resultOfCheck(check) }, null, 2);
  await writeOutputs(outputs, async (extension) =>
    extension === '.json' ? `${json}\n` : (await import('../../report/html.js')).reportHtml({ ...saved, check }),
  );
  if (check.findings.some(isError)) process.exitCode = ErrorCode.NoPlan;
  if (flags.json) printJson(json);
  else print(describeCheck(check, outputs));
}
