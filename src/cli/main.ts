#!/usr/bin/env node
import { createRequire } from 'node:module';
import { planningWorkers } from '../worker-pool.js';

// Before anything else is loaded, so that another core loads the search meanwhile.
if (['plan', 'compare', 'graph'].includes(process.argv[2])) planningWorkers.warm();

const { run } = await import('./program.js');
await run(createRequire(import.meta.url)('../../package.json'));
