import { expect, it } from 'vitest';
import { applySettings } from '../../src/planner/request/apply-settings.js';
import { plannerSettings } from '../../src/planner/settings.js';
import { points } from './planning.js';

it('gives every point the visit radius, but for the one where the parachute opens', () => {
  const targets = points([0, 500], [400, 500]);
  const radii = (landing: { command: number; frame: number; params: number[] }[]) =>
    applySettings({ targets, landing }, plannerSettings.parse({ visitRadius: 60 })).targets.map(({ radius }) => radius);
  expect(radii([])).toEqual([60, 60]);
  expect(radii([{ command: 208, frame: 2, params: [2, 0, 0, 0, 0, 0, 0] }])).toEqual([60, undefined]);
});
