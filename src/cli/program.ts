import { Command, CommanderError } from 'commander';
import { ErrorCode, PlannerError } from '../errors.js';
import { addCheck } from './commands/check.js';
import { addCompare } from './commands/compare.js';
import { addGraph } from './commands/graph.js';
import { addInspect } from './commands/inspect.js';
import { addPlan } from './commands/plan.js';
import { addReview } from './commands/review.js';
import { addUpload } from './commands/upload.js';
import { endQuietlyWhenUnread, say } from './terminal.js';

/** What package.json says of the program. */
export interface About {
  readonly version: string;
  readonly description: string;
}

function programOf({ version, description }: About): Command {
  const program = new Command('dubins-planner')
    .description(description.split(':')[0])
    .version(version)
    .exitOverride()
    .addHelpText(
      'after',
      `
Examples:
  dubins-planner plan targets.csv --home 47,8,430 -o mission.plan -o report.html
  dubins-planner check mission.waypoints --fence field.kml -o report.html
  dubins-planner upload mission.plan --to udpin://:14550
  dubins-planner help plan

Exit status: 0 done, 2 bad input or settings, 3 no flyable plan or an unsafe mission, 4 link failure, 130 interrupted, 1 a bug.`,
    );
  for (const add of [addPlan, addInspect, addCheck, addUpload, addReview, addCompare, addGraph]) add(program);
  return program;
}

function exitStatusOf(error: unknown, { version }: About): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : ErrorCode.BadInput;
  if (error instanceof PlannerError) {
    say(`error: ${error.message}`);
    return error.code;
  }
  say(`error: This is a bug in dubins-planner ${version}.\n${error instanceof Error ? error.stack : error}`);
  return ErrorCode.Internal;
}

export async function run(about: About): Promise<void> {
  endQuietlyWhenUnread();
  await programOf(about)
    .parseAsync()
    .catch((error: unknown) => (process.exitCode = exitStatusOf(error, about)));
}
