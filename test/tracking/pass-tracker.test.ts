import { describe, expect, it } from 'vitest';
import { totalLength } from '../../src/geometry/path.js';
import { shift } from '../../src/geometry/pose.js';
import { samplePath } from '../../src/geometry/sampling.js';
import { PassTracker } from '../../src/tracking/pass-tracker.js';

// East along y = 0, three quarters of a turn to the left, then south across the first leg at x = 950.
const segments = [
  { kind: 'straight', length: 1000 },
  { kind: 'left', length: 75 * Math.PI },
  { kind: 'straight', length: 650 },
] as const;
const path = { start: { x: 0, y: 0, heading: 0 }, turnRadius: 50, segments, length: totalLength(segments) };
const south = 1000 + 75 * Math.PI + 50;
const point = (name: string, distance: number, x: number, y: number) => ({
  name,
  distance,
  endDistance: distance,
  points: [{ x, y }],
});
const checkpoints = [
  point('first', 0, 0, 0),
  { name: 'line', distance: 300, endDistance: 700, points: [300, 400, 500, 600, 700].map((x) => ({ x, y: 0 })) },
  point('crossing', south, 950, 0),
  point('last', south + 600, 950, -600),
];

function passes(...track: { x: number; y: number }[][]) {
  const tracker = new PassTracker(path, checkpoints, 50);
  return track
    .flat()
    .flatMap((position) =>
      tracker.advance(position).map(({ checkpoint, miss }) => [checkpoint.name, Math.round(miss)]),
    );
}
const along = (from: number, to = Infinity, step = 2) =>
  samplePath(path, step).filter(({ distance }) => distance >= from && distance <= to);

describe('the pass tracker', () => {
  it.each([0.2, 2, 22, 45])('sees every target met by positions %s m apart', (step) => {
    expect(passes(along(0, Infinity, step))).toEqual(checkpoints.map(({ name }) => [name, expect.closeTo(0, -0.7)]));
  });

  it('measures the offset of an aircraft beside the path', () => {
    expect(passes(along(0).map((pose) => shift(pose, 0, -12)))).toEqual(checkpoints.map(({ name }) => [name, 12]));
  });

  it('does not count a target that an earlier leg happens to cross', () => {
    expect(passes(along(0, 1100)).map(([name]) => name)).toEqual(['first', 'line']);
  });

  it('counts a line only at its end, by its widest stray', () => {
    const bulging = (to: number) =>
      along(0, to).map(({ x }) => ({ x, y: Math.abs(x - 500) < 150 ? 30 * Math.cos(((x - 500) * Math.PI) / 300) : 0 }));
    expect(passes(bulging(690))).toEqual([['first', 0]]);
    expect(passes(bulging(710))).toContainEqual(['line', 30]);
  });

  it('finds the path again after a short cut, and reports what was left out', () => {
    const shortCut = Array.from({ length: 300 }, (_, i) => ({ x: 100 + (850 * i) / 300, y: -i }));
    const seen = Object.fromEntries(passes(along(0, 100), shortCut, along(south + 300)));
    expect(seen).toMatchObject({ first: 0, last: 0 });
    expect(seen.line).toBeGreaterThan(150);
    expect(seen.crossing).toBeGreaterThan(250);
  });

  it('gives another go to an aircraft that starts over', () => {
    const wayBack = along(0, 800)
      .map(({ x }) => ({ x, y: 200 }))
      .reverse();
    const wide = along(0, 800).map((pose) => shift(pose, 0, 40));
    expect(passes(wide, wayBack, along(0, 800)).filter(([name]) => name === 'line')).toEqual([
      ['line', 40],
      ['line', 0],
    ]);
  });

  it('counts nothing flown the wrong way', () => {
    expect(passes(along(0, 900).reverse())).toEqual([]);
  });
});
