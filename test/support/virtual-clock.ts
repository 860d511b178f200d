import { afterEach, beforeEach, vi } from 'vitest';

/**
 * Gives each test of the file or suite a clock that jumps to the next timer whenever nothing else is left to do. A wait
 * then costs nothing, and the order of events is the same on any machine.
 *
 * The clock does not wait for a file, a socket or a thread, so such tests can use none. Nor can they be concurrent.
 */
export function useVirtualClock() {
  beforeEach(() => {
    vi.useFakeTimers();
    // Node waits at least 1 ms. The fake rounds down to 0, so a loop that waits out a fraction would never end.
    const fake = setTimeout;
    globalThis.setTimeout = Object.assign((run, ms = 0, ...args) => fake(run, Math.max(1, ms), ...args), fake);
    vi.setTimerTickMode('nextTimerAsync');
  });
  afterEach(() => void vi.useRealTimers());
}
