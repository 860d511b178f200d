import { fileURLToPath } from 'node:url';
import { readSavedPlan } from '../../src/formats/index.js';
import type { SavedPlan } from '../../src/model/mission.js';

/** A plan as version 1 saved it, which every later version must open. Never write it again. */
export const FIXTURE = fileURLToPath(new URL('plan-v1.json', import.meta.url));

export const saved = (await readSavedPlan(FIXTURE)) as Required<SavedPlan>;

const { items, visitItems } = saved.mission;
const home = { ...items[0], frame: 0, command: 16, param1: 0, param4: 0, x: 470000000, y: 80000000, z: 430 };

export const forArduPilot: Required<SavedPlan> = {
  plan: saved.plan,
  mission: {
    ...saved.mission,
    autopilot: 'ardupilot',
    items: [home, ...items].map((item, seq) => ({ ...item, seq, current: Number(seq === 0) })),
    visitItems: visitItems.map((seq) => seq + 1),
  },
};
