import { describe, expect, it } from 'vitest';
import { format, plan, readTargets } from '../../dist/index.js';
import { commandJson, fixture, readJson } from './checkout.js';

const QUICK = ['--threads=1', '--iterations=20'];

/** Every key at any depth with its type, like `.visits[].index: number`. How long a list is does not show. */
function keysOf(value, path = ''): string[] {
  if (Array.isArray(value)) {
    const objects = value.filter((entry) => typeof entry === 'object' && entry !== null);
    return [`${path}: list`, ...objects.flatMap((entry) => keysOf(entry, `${path}[]`))];
  }
  if (value === null) return [];
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, entry]) => keysOf(entry, `${path}.${key}`));
}

function keysLost(saved: string, output) {
  const present = new Set(keysOf(output));
  return [...new Set(keysOf(readJson(fixture(`saved/${saved}`))))].filter((key) => !present.has(key));
}

describe('JSON has every key that the release gave', () => {
  it.each([
    ['plan', 'points.json', [fixture('inputs/points.csv'), '--wind=3@200', ...QUICK]],
    ['inspect', 'inspect.json', [fixture('inputs/fenced.geojson')]],
    ['review', 'review.json', [fixture('saved/points.json'), fixture('inputs/track.csv')]],
    ['compare', 'compare.json', [fixture('inputs/plane.csv'), '--turn-radius=70', '--headings=2', ...QUICK]],
  ])('from %s --json', async (subcommand, saved, args) => {
    expect(keysLost(saved, await commandJson([subcommand, ...args]))).toEqual([]);
  });

  it.each(['lines.csv', 'heights.csv', 'fenced.geojson', 'actions.waypoints'])('in a plan of %s', async (input) => {
    const result = await plan(await readTargets(fixture(`inputs/${input}`)), { threads: 1, iterations: 20 });
    expect(keysLost(input.replace(/\w+$/, 'json'), JSON.parse(await format('.json', result)))).toEqual([]);
  });
});
