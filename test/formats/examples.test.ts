import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { readInput } from '../../src/formats/index.js';

it.each([
  ['field.csv', 20, undefined],
  ['survey.csv', 22, undefined],
  ['fenced.geojson', 12, 2],
])('the example %s has a home and %i targets, and draws no warning', async (name, count, zones) => {
  const { targets, home, fence, warnings } = await readInput(
    fileURLToPath(new URL(`../../examples/${name}`, import.meta.url)),
  );
  expect([targets.length, home?.altitude, fence?.zones.length, warnings]).toEqual([count, 430, zones, undefined]);
});
