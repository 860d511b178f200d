import { Command } from 'commander';
import rclnodejs from 'rclnodejs';
import { ErrorCode } from '../../errors.js';
import { publishFile, type PublishOptions } from '../publish-file.js';
import { exit, runProgram } from './run.js';

await runProgram(async () => {
  const command = new Command('ros2 run dubins_planner publish')
    .description("Sends a file of targets to a running planner, and waits for the plan. The node's parameters apply.")
    .argument('<FILE>', 'Any file that `dubins-planner plan` reads, or - for standard input')
    .option('--node <NAME>', "The planner's node", 'planner')
    .option('--id <ID>', "The request's id; by default the file's name and the time")
    .option('--wait <S>', 'Seconds to wait for the node to appear', Number, 30)
    .option('--json', 'Print the plan as `dubins-planner plan --json` does')
    .addHelpText(
      'after',
      '\nExample:\n  ros2 run dubins_planner publish field.plan --node /uav1/planner --json > plan.json',
    )
    .exitOverride(({ exitCode }) => exit(exitCode && ErrorCode.BadInput))
    .parse(rclnodejs.removeROSArgs(process.argv));
  const text = await publishFile(command.args[0], command.opts<PublishOptions>());
  process.stdout.write(text, () => exit(0));
}, ErrorCode.Cancelled);
