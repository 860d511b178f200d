import fc from 'fast-check';
import { expect, it } from 'vitest';
import { placeLabels } from '../../src/report/labels.js';

const pixel = fc.integer({ min: -100, max: 100 });
const marks = fc.array(fc.record({ x: pixel, y: pixel, side: fc.double({ min: -7, max: 7, noNaN: true }) }), {
  minLength: 1,
  maxLength: 60,
  size: 'max',
});

it('puts no label over another, or over a mark', () => {
  fc.assert(
    fc.property(marks, (points) => {
      const labels = placeLabels(
        points.map((point, i) => ({ ...point, text: String(10 + i) })),
        100,
      );
      // Two digits of 12 px type take 14 by 9 pixels.
      const within = (a, b, x: number, y: number) => a !== b && Math.abs(a.x - b.x) < x && Math.abs(a.y - b.y) < y;
      for (const label of labels) {
        expect(labels.filter((other) => within(label, other, 14, 9))).toEqual([]);
        expect(points.filter((point) => within(label, point, 7, 4.5))).toEqual([]);
      }
    }),
  );
});

it('labels every mark that has room', () => {
  const apart = Array.from({ length: 100 }, (_, i) => ({
    x: (i % 10) * 60,
    y: Math.floor(i / 10) * 60,
    side: i,
    text: `${i}`,
  }));
  expect(placeLabels(apart, 100).map(({ text }) => text)).toEqual(apart.map(({ text }) => text));
});
