import rclnodejs from 'rclnodejs';
import { ErrorCode, PlannerError } from '../../errors.js';

/** Ends the process, whatever its threads and timers are doing. */
export function exit(status: number): never {
  rclnodejs.shutdown();
  process.exit(status);
}

/** Starts ROS and a program, which SIGINT and SIGTERM end with the given status. */
export async function runProgram(program: () => Promise<void> | void, statusOnSignal: number): Promise<void> {
  rclnodejs.removeSignalHandlers();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => exit(statusOnSignal));
  try {
    await rclnodejs.init().catch((error: Error) => {
      throw new PlannerError(ErrorCode.BadInput, `ROS did not start: ${error.message}`);
    });
    await program();
  } catch (error) {
    console.error(error instanceof PlannerError ? error.message : error);
    exit(error instanceof PlannerError ? error.code : ErrorCode.Internal);
  }
}
