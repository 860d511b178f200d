import type { Command } from 'commander';
import { badInput, ErrorCode, PlannerError } from '../../errors.js';
import type { PlanResult } from '../../index.js';
import { asFenced, exportAs, MISSION_EXTENSIONS, stopOf, type Exportable } from '../../library/export.js';
import { deadlineIn, type Deadline } from '../../model/deadline.js';
import type { Progress } from '../../model/plan.js';
import { hasPlace } from '../../model/positions.js';
import type { PlanRequest } from '../../model/request.js';
import { storedMissionOf } from '../../model/stored-mission.js';
import { counted } from '../../report/figures.js';
import type { Settings } from '../../settings.js';
import { addSettingFlags, flagsOf, settingsOf } from '../flags.js';
import { interruptible } from '../interrupt.js';
import { checkOutputs, extensionOf, outputOption, writeOutputs } from '../outputs.js';
import { reopen } from '../reopen.js';
import { send } from '../send.js';
import { metres, planRows } from '../summary.js';
import { print, printJson, say, table, warn, withProgress } from '../terminal.js';

const EXTENSIONS = ['.plan', '.waypoints', '.json', '.csv', '.geojson', '.kml', '.svg', '.html'];
const MAP_EXTENSIONS = ['.geojson', '.kml'];
/** What starting and reading may take on top of the time limit. */
const START_UP_SECONDS = 0.4;

interface Flags {
  readonly output?: string[];
  readonly json?: boolean;
  readonly config?: string;
  /** Only the flag: a `to` in the node's config file is no instruction to upload. */
  readonly to?: string;
}

export function addPlan(program: Command): void {
  const command = program
    .command('plan')
    .description('Find the shortest flyable tour through the targets, and make a mission of it')
    .argument('<INPUT>', 'A file of targets, a saved plan to export again, or - for standard input')
    .addOption(outputOption(EXTENSIONS))
    .option('--json', 'Print the plan as JSON in place of the summary')
    .addHelpText(
      'after',
      `
Examples:
  dubins-planner plan points.csv --turn-radius 70 -o tour.svg
  dubins-planner plan targets.kml --home 47,8,430 --wind 6@270 -o mission.plan -o report.html
  dubins-planner plan survey.plan --vehicle-params plane.param --fence field.geojson -o plan.json
  dubins-planner plan plan.json --wind 9@240 -o mission.waypoints
  dubins-planner plan targets.csv --to udpin://:14550

Ctrl-C ends the search and delivers the best tour so far. A second Ctrl-C quits.`,
    )
    .action(run);
  addSettingFlags(command);
}

async function run(input: string, flags: Flags, command: Command): Promise<void> {
  const { output: outputs = [], to } = flags;
  let settings = await settingsOf(command);
  checkOutputs(outputs, EXTENSIONS, [input, flags.config, settings.fence, settings.vehicleParams]);
  if (to === undefined && flagsOf(command).uploadFence) throw badInput('--upload-fence needs --to URL.');

  const { readInputOrPlan, withFenceFile } = await import('../../formats/index.js');
  // Which zones of a map are near depends on home, so they wait for a vehicle that may give it.
  const unfenced = { ...settings, fence: undefined, allowZones: undefined };
  let source = await readInputOrPlan(input, to === undefined ? settings : unfenced);
  // The time limit is for the whole command, though not for waiting on a vehicle.
  const spent = Math.max(0, process.uptime() - START_UP_SECONDS);
  if (to !== undefined && 'request' in source) {
    const { completeFromVehicle } = await import('../../library/connected/from-vehicle.js');
    const asking = completeFromVehicle(source.request, settings, to);
    const completed = await withProgress(() => `Asking the vehicle on ${to}`, asking);
    settings = completed.settings;
    source = { request: await withFenceFile(completed.request, settings) };
  }
  const writes = (extensions: readonly string[]): boolean =>
    outputs.some((path) => extensions.includes(extensionOf(path)));
  const missionWanted = to !== undefined || writes(MISSION_EXTENSIONS);
  if ('request' in source && (missionWanted || writes(MAP_EXTENSIONS))) requirePlaceOnEarth(source.request, settings);

  const deadline = deadlineIn(settings.timeLimit, spent, [
    ...outputs.map(extensionOf),
    ...(flags.json ? ['.json'] : []),
  ]);
  await interruptible(async (interrupted) => {
    const result: Exportable = await ('saved' in source
      ? reopen(source.saved, command)
      : search(source.request, settings, deadline, interrupted));
    const { mission } = result;
    if (missionWanted && !mission && !result.refused) {
      throw result.missionError ?? badInput('The saved plan has no mission. Plan again from the targets, with --home.');
    }
    await deliver(result, flags, missionWanted);

    if (to === undefined || !mission) return;
    if (interrupted.aborted) throw new PlannerError(ErrorCode.Cancelled, 'Interrupted, so nothing was uploaded.');
    // The defaults among the settings must not take the place of a saved plan's limits.
    const options = { ...settings, ...result.check?.limits };
    const uploaded = await send(
      storedMissionOf(asFenced(result), mission),
      to,
      options,
      interrupted,
      result.plan.warnings,
    );
    (flags.json ? say : print)(uploaded);
  });
}

/** Writes and prints. Where the check stops the mission, all else is still delivered, since the report shows why. */
async function deliver(result: Exportable, { output = [], json }: Flags, missionWanted: boolean): Promise<void> {
  const stop = stopOf(result);
  const fails = stop && missionWanted;
  const outputs = stop ? output.filter((path) => !MISSION_EXTENSIONS.includes(extensionOf(path))) : output;
  // The reason is told once: as the error where there is one, and otherwise among the warnings.
  const others = result.plan.warnings.filter((warning) => !fails || !warning.endsWith(stop.message));
  warn(stop && !fails && result.mission ? [...others, `The mission is not fit to fly. ${stop.message}`] : others);
  await writeOutputs(outputs, (extension) => exportAs(extension, result));
  if (json) printJson(await exportAs('.json', result));
  else print(table([...planRows(result), ...outputs.map((path) => ['Wrote', path])]));
  if (fails) throw stop;
}

function requirePlaceOnEarth(request: PlanRequest, settings: Settings): void {
  if (settings.home !== undefined || hasPlace(request)) return;
  throw badInput('Targets in x,y make a mission or a map only with --home LAT,LON,ALT, which puts 0,0 on Earth.');
}

async function search(
  request: PlanRequest,
  settings: Settings,
  deadline: Deadline,
  finish: AbortSignal,
): Promise<PlanResult> {
  const { planBy } = await import('../../library/plan.js');
  const startedAt = performance.now();
  let best: Progress | undefined;
  const line = (): string => {
    const seconds = ((performance.now() - startedAt) / 1000).toFixed(1);
    const doing = `${finish.aborted ? 'Finishing' : 'Planning'} ${counted(request.targets.length, 'target')}, ${seconds} s`;
    const hint = finish.aborted ? 'Ctrl-C again quits' : 'Ctrl-C takes this one';
    return best ? `${doing}: ${metres(best.length)} (${hint})` : doing;
  };
  const result = await withProgress(
    line,
    planBy(deadline, request, settings, { finish, onProgress: (now) => (best = now) }),
  );
  if (finish.aborted) say('Interrupted: this is the best tour found so far.');
  return result;
}
