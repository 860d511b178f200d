import { ErrorCode } from '../errors.js';
import { say } from './terminal.js';

/** npm and npx pass Ctrl-C on to a process that the terminal has signalled already. */
const SAME_KEYPRESS_MS = 200;

/** While `work` runs, Ctrl-C aborts the signal that it is given, and a second Ctrl-C quits. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const interrupted = new AbortController();
  let firstAt: number | undefined;
  const onInterrupt = (): void => {
    firstAt ??= performance.now();
    interrupted.abort();
    if (performance.now() - firstAt < SAME_KEYPRESS_MS) return;
    say('Interrupted.');
    process.exit(ErrorCode.Cancelled);
  };
  process.on('SIGINT', onInterrupt);
  try {
    return await work(interrupted.signal);
  } finally {
    // Once interrupted, the handler stays, to absorb the echo of that keypress.
    if (!interrupted.signal.aborted) process.off('SIGINT', onInterrupt);
  }
}
