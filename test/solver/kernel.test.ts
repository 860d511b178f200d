import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dubinsLength } from '../../src/geometry/dubins.js';
import { turnedAround } from '../../src/geometry/pose.js';
import { Kernel, SATURATED } from '../../src/solver/kernel/kernel.js';
import { Random } from '../../src/solver/random.js';

const kernel = new Kernel(1e6);
const { run, u16, f32 } = kernel;
const range = (count) => [...Array(count).keys()];
const size = fc.constantFrom(16, 32, 48, 64, 128);
const holds = (check) =>
  fc.assert(
    fc.property(size, fc.nat(), (k, seed) => {
      kernel.reset();
      check(k, new Random(seed));
    }),
    { numRuns: 40 },
  );

function store(values) {
  const address = kernel.allocate(2 * values.length);
  u16.set(values, address / 2);
  return address;
}
const read = (address, count) => [...u16.subarray(address / 2, address / 2 + count)];
const costs = (k, random) => range(k).map(() => (random.next() < 0.1 ? SATURATED : random.below(9000)));

// The plain twins.
const sum = (a, b) => Math.min(SATURATED, a + b);
const asBlock = (rows) => [...rows.map((row) => Math.min(...row)), ...rows.flat()];
const product = (label, rows) => label.map((_, w) => Math.min(...label.map((cost, u) => sum(cost, rows[u][w]))));
const halvesSwapped = (label) => [...label.slice(label.length / 2), ...label.slice(0, label.length / 2)];

describe('the SIMD kernels', () => {
  function filled(from, to, a, b, radius) {
    const k = from.length;
    const out = kernel.allocate(4 * k * k);
    const tables = [kernel.storePoses(from, a, radius), kernel.storePoses(to, b, radius)];
    run.fillLengths(...tables, k, (b.x - a.x) / radius, (b.y - a.y) / radius, out);
    return (u, w) => f32[out / 4 + u * k + w] * radius;
  }

  it('fill blocks with the lengths that double precision gives', () => {
    let [pairs, jumps] = [0, 0];
    holds((k, random) => {
      const radius = 1 + 100 * random.next();
      const span = radius * 20 * random.next() ** 2;
      const [a, b] = range(2).map(() => ({ x: 1e4 + span * random.next(), y: span * random.next() }));
      const around = ({ x, y }) =>
        range(k).map(() => ({
          x: x + radius * random.next(),
          y: y - radius * random.next(),
          heading: 20 * random.next(),
        }));
      const [from, to] = [around(a), around(b)];
      const length = filled(from, to, a, b, radius);
      for (const u of range(k)) {
        for (const w of range(k)) {
          pairs++;
          if (!(Math.abs(length(u, w) - dubinsLength(from[u], turnedAround(to[w]), radius)) < 1e-3 * radius)) jumps++;
        }
      }
    });
    // Single precision may fall on the other side of a jump in length.
    expect(jumps).toBeLessThan(1e-4 * pairs);
  });

  it.each([0, 0.05, 1, 30])('add no loop to a straight leg of %d radii', (length) => {
    kernel.reset();
    for (const heading of range(50)) {
      const a = { x: 0, y: 0, heading };
      const b = { x: length * Math.cos(heading), y: length * Math.sin(heading), heading };
      expect(filled(Array(16).fill(a), Array(16).fill(turnedAround(b)), a, b, 1)(3, 5)).toBeCloseTo(length, 3);
    }
  });

  it('pack lengths into a block over their least', () =>
    holds((k, random) => {
      const rows = range(k).map(() => range(k).map(() => 3 + random.below(1200) / 16));
      const [lengths, block] = [kernel.allocate(4 * k * k), kernel.allocate(2 * k * (k + 1))];
      f32.set(rows.flat(), lengths / 4);
      const least = Math.min(...rows.flat());
      expect(run.pack(lengths, k, 1024, block)).toBe(least);
      expect(read(block, k * (k + 1))).toEqual(asBlock(rows.map((row) => row.map((x) => sum(0, (x - least) * 1024)))));
    }));

  it('transpose a block', () =>
    holds((k, random) => {
      const rows = range(k).map(() => costs(k, random));
      const out = kernel.allocate(2 * k * (k + 1));
      run.transpose(store(asBlock(rows)), k, out);
      expect(read(out, k * (k + 1))).toEqual(asBlock(range(k).map((w) => rows.map((row) => row[w]))));
    }));

  it('relax a label exactly up to the bound', () =>
    holds((k, random) => {
      const [label, rows] = [costs(k, random), range(k).map(() => costs(k, random))];
      const bound = random.next() < 0.3 ? SATURATED : random.below(4000);
      const out = kernel.allocate(2 * k);
      const least = run.relax(store(label), store(asBlock(rows)), k, bound, out);
      const capped = (values) => values.map((cost) => Math.min(cost, bound + 1));
      expect(capped(read(out, k))).toEqual(capped(product(label, rows)));
      expect(least).toBe(Math.min(...read(out, k)));
    }));

  it('meet two labels, straight or half a turn apart', () =>
    holds((k, random) => {
      const [a, b] = [costs(k, random), costs(k, random)];
      expect(run.meet(store(a), store(b), k, 0)).toBe(Math.min(...a.map((cost, w) => sum(cost, b[w]))));
      expect(run.meet(store(a), store(b), k, k / 2)).toBe(
        Math.min(...halvesSwapped(b).map((cost, w) => sum(cost, a[w]))),
      );
    }));

  it('advance a label, and tell whether it changed', () =>
    holds((k, random) => {
      const [label, rows] = [costs(k, random), range(k).map(() => costs(k, random))];
      const least = Math.min(...product(label, rows));
      const expected = halvesSwapped(product(label, rows)).map((cost) => cost - least);
      const nudged = expected.with(expected.indexOf(0), 11);
      const out = kernel.allocate(2 * k);
      const advance = (tolerance) =>
        run.advance(store(label), store(asBlock(rows)), k, SATURATED, tolerance, store(nudged), out);
      expect(advance(11)).toBe(least);
      expect(advance(10)).toBe(least + 65536);
      expect(read(out, k)).toEqual(expected);
    }));
});
