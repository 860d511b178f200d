import type { Command } from 'commander';
import { badInput } from '../../errors.js';
import { refusalOf } from '../../library/checking/refusal.js';
import { findingText } from '../../model/finding.js';
import { addSettingFlags, flagsOf, optionsOf } from '../flags.js';
import { interruptible } from '../interrupt.js';
import { send } from '../send.js';
import { CHECKED_WITH } from '../setting-list.js';
import { print, warn } from '../terminal.js';

export function addUpload(program: Command): void {
  const command = program
    .command('upload')
    .description('Check a mission with the vehicle, send it, read it back and compare')
    .argument('<MISSION>', 'A .plan, a .waypoints or a saved plan, or - for standard input')
    .addHelpText(
      'after',
      `
Examples:
  dubins-planner upload mission.plan --to udpin://:14550
  dubins-planner upload mission.waypoints --to tcp://127.0.0.1:5760
  dubins-planner upload plan.json --to serial:///dev/ttyUSB0:57600 --upload-fence

The vehicle's own parameters, home, fence and rally points count before the settings and before what a saved plan
records. A mission with an error is not sent, and the exit status is 3. --accept must be given again here.`,
    )
    .action(run);
  addSettingFlags(command, [...CHECKED_WITH, 'autopilot', 'home', 'Link']);
}

async function run(path: string, _: object, command: Command): Promise<void> {
  const options = await optionsOf(command);
  const { to, autopilot } = options;
  if (to === undefined) throw badInput('Say where the vehicle is, like --to udpin://:14550.');
  const { readMission } = await import('../../formats/index.js');
  const { checkCandidate, withFenceOptions } = await import('../../library/checking/checked-mission.js');
  const { saved, ...read } = await readMission(path, autopilot);
  const candidate = await withFenceOptions({ mission: read, saved, warnings: [] }, options);
  const { mission } = candidate;
  if (flagsOf(command).autopilot && autopilot !== mission.autopilot) {
    throw badInput(`The mission is made for ${mission.autopilot}. Plan it again with --autopilot ${autopilot}.`);
  }
  // The upload checks all else, but it knows nothing of a plan, whose targets an edited mission may no longer pass.
  const ofRange = saved
    ? (await checkCandidate(candidate, options)).findings.filter(({ rule }) => rule === 'range')
    : [];
  const refusal = refusalOf(ofRange, 'Nothing was sent.');
  if (refusal) throw refusal;
  const warnings = [...candidate.warnings, ...ofRange.map(findingText)];
  warn(warnings);
  print(await interruptible((interrupted) => send(mission, to, options, interrupted, warnings)));
}
