export { formatOutput, OUTPUT_EXTENSIONS } from './output.js';
export { readConfig } from './read/config.js';
export { readFence, withFenceFile } from './read/fence.js';
export { parseInput, readInput, readInputOrPlan, readSavedPlan } from './read/input.js';
export type { StoredMission } from '../model/stored-mission.js';
export { readMission } from './read/stored-mission.js';
export { readLog, readTrack } from './read/tracks/track.js';
export { readVehicleParams } from './read/vehicle-params.js';
export { writeAtomically } from './write/atomic.js';
