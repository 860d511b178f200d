import type { Command } from 'commander';
import { badInput } from '../../errors.js';
import { addSettingFlags, settingsOf } from '../flags.js';
import { checkOutputs, outputOption } from '../outputs.js';
import { print, warn } from '../terminal.js';

const EXTENSIONS = ['.gtsp', '.atsp'];

export function addGraph(program: Command): void {
  const command = program
    .command('graph')
    .description('Write the graph of the discretized algorithm, for GLKH, GLNS or LKH')
    .argument('<INPUT>', 'A file of targets, or - for standard input')
    .addOption(outputOption(EXTENSIONS))
    .addHelpText(
      'after',
      `
Examples:
  dubins-planner graph points.csv --turn-radius 70 --headings 10 -o points.gtsp -o points.atsp

Comments in each file say what every node stands for, and how a cost turns into metres.`,
    )
    .action(run);
  addSettingFlags(command, [
    'Aircraft',
    'Tour',
    'headings',
    'baseHeadings',
    'nearestNeighborHeadings',
    'seed',
    'Fences and heights',
    'home',
    'altitude',
    'Input',
  ]);
}

async function run(input: string, flags: { output?: string[]; config?: string }, command: Command): Promise<void> {
  const { output: outputs = [] } = flags;
  if (outputs.length === 0) throw badInput('Say what to write: -o FILE.gtsp, -o FILE.atsp or both.');
  const settings = await settingsOf(command);
  checkOutputs(outputs, EXTENSIONS, [input, flags.config, settings.fence, settings.vehicleParams]);
  const [{ readInput }, { plan }] = await Promise.all([import('../../formats/index.js'), import('../../index.js')]);
  const request = await readInput(input, settings);
  warn(request.warnings ?? []);
  // By way of a plan with no search, so that this is the very graph that `plan` would solve.
  const unsolved = { algorithm: 'discretized', graphSolver: 'search', iterations: 0, timeLimit: undefined } as const;
  for (const graphFile of outputs) {
    const { skipped } = (await plan(request, { ...settings, ...unsolved, threads: 1, graphFile })).plan;
    print(`Wrote ${graphFile}${skipped ? `, without the unreachable targets ${skipped.join(' ')}` : ''}`);
  }
}
