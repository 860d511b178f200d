import type { Plan } from '../../src/planner/plan.js';

const HALF_TURN = 100 * Math.PI;

/** Worked out on paper: two straights of 400 m and two left half-turns of radius 100 m, anticlockwise from (0, 0). */
export const stadium: Plan = {
  version: 1,
  algorithm: 'search',
  closed: true,
  turnRadius: 100,
  length: 800 + 2 * HALF_TURN,
  start: { x: 0, y: 0, heading: 0 },
  segments: [
    { kind: 'straight', length: 400 },
    { kind: 'left', length: HALF_TURN },
    { kind: 'straight', length: 400 },
    { kind: 'left', length: HALF_TURN },
  ],
  visits: [
    { index: 2, distance: 0, x: 0, y: 0, heading: 0 },
    { index: 0, distance: 400 + HALF_TURN / 2, x: 500, y: 100, heading: Math.PI / 2 },
    { index: 1, distance: 600 + HALF_TURN, x: 200, y: 200, heading: Math.PI },
  ],
  warnings: [],
  request: {
    targets: [
      { x: 500, y: 100, name: 'Mast' },
      { x: 200, y: 200, name: 'Pond' },
      { x: 0, y: 0, name: 'Gate' },
    ],
  },
};
