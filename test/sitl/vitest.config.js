import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/sitl/*.sitl.ts'],
    pool: 'forks',
    // The simulators' ports are fixed.
    fileParallelism: false,
    testTimeout: 1_800_000,
    reporters: ['verbose'],
  },
});
