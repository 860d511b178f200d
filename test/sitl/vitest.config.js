import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/sitl/*.sitl.ts'],
    pool: 'forks',
    // The simulators' ports are fixed.
    fileParallelism: false,
    // A flight in which the simulator's sensors failed is void. No other failure is tried again.
    retry: { count: 2, condition: /sensors failed/ },
    testTimeout: 1_800_000,
    reporters: ['verbose'],
  },
});
