import type { Command } from 'commander';
import { badInput } from '../../errors.js';
import { addSettingFlags, flagsOf, settingsOf } from '../flags.js';
import { interruptible } from '../interrupt.js';
import { send } from '../send.js';
import { print } from '../terminal.js';

export function addUpload(program: Command): void {
  const command = program
    .command('upload')
    .description('Send a mission to the vehicle, read it back and compare')
    .argument('<MISSION>', 'A .plan, a .waypoints or a saved plan, or - for standard input')
    .addHelpText(
      'after',
      `
Examples:
  dubins-planner upload mission.plan --to udpin://:14550
  dubins-planner upload mission.waypoints --to tcp://127.0.0.1:5760
  dubins-planner upload plan.json --to serial:///dev/ttyUSB0:57600 --upload-fence`,
    )
    .action(run);
  addSettingFlags(command, ['Link', 'autopilot', 'glideSlope']);
}

async function run(path: string, _: object, command: Command): Promise<void> {
  const settings = await settingsOf(command);
  const { to, autopilot } = settings;
  if (to === undefined) throw badInput('Say where the vehicle is, like --to udpin://:14550.');
  const { readMission } = await import('../../formats/index.js');
  const mission = await readMission(path, autopilot);
  if (flagsOf(command).autopilot && autopilot !== mission.autopilot) {
    throw badInput(`The mission is made for ${mission.autopilot}. Plan it again with --autopilot ${autopilot}.`);
  }
  print(await interruptible((interrupted) => send(mission, to, settings, interrupted)));
}
