import type { Command } from 'commander';
import { addSettingFlags, settingsOf } from '../flags.js';
import { print, printJson } from '../terminal.js';

export function addInspect(program: Command): void {
  const command = program
    .command('inspect')
    .description('Show what is read from a file, and what is left out')
    .argument('<INPUT>', 'A file of targets, or - for standard input')
    .option('--json', 'Print it as JSON')
    .addHelpText(
      'after',
      `
Examples:
  dubins-planner inspect survey.plan
  dubins-planner inspect targets.csv --fence field.kml --json`,
    )
    .action(run);
  addSettingFlags(command, ['Input', 'fence', 'fenceKind', 'allowZones', 'inputFence', 'leadIn', 'home']);
}

async function run(input: string, flags: { json?: boolean }, command: Command): Promise<void> {
  const { readInput } = await import('../../formats/index.js');
  const settings = await settingsOf(command);
  const request = await readInput(input, settings);
  if (flags.json) {
    printJson(JSON.stringify({ ...request, fence: request.fence ?? null, warnings: request.warnings ?? [] }, null, 2));
  } else {
    const { describeRequest } = await import('../describe-request.js');
    print(describeRequest(request, settings));
  }
}
