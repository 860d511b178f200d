import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describeNeeding } from './shared.js';

/** A Python with pymavlink, mavsdk and elkai. `npm test` installs it. */
export const python = fileURLToPath(new URL('../../.deps/python/bin/python', import.meta.url));

export const describePython = (name: string, suite: () => void) =>
  describeNeeding('the Python test peers', existsSync(python), name, suite);
