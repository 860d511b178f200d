import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { PATIENCE_SECONDS } from './test/support/patience.mjs';

const SLOW = 'test/**/*.slow.test.ts';
const patience = 1000 * PATIENCE_SECONDS;

export default defineConfig({
  test: {
    setupFiles: ['test/support/seed.ts'],
    // rclnodejs cannot be loaded in a worker thread.
    pool: 'forks',
    // Many files mostly wait for a node or a vehicle, so one more than there are cores keeps them all busy.
    maxWorkers: availableParallelism() + 1,
    // A wait inside a test runs out before the test does, since it can say what it was waiting for.
    expect: { poll: { timeout: patience } },
    testTimeout: 2 * patience,
    hookTimeout: 2 * patience,
    projects: [
      { extends: true, test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [SLOW] } },
      { extends: true, test: { name: 'slow', include: [SLOW], testTimeout: 6 * patience } },
    ],
  },
});
