// Min-plus products of labels (k 16-bit costs) and blocks: a matrix product with + for × and min for +, which is one
// step of a shortest-path search. Sums saturate at 65535. k is 16, 32, 48, 64 or 128, so a label is 2k bytes.
import { leastLane } from './block';

/** Room for one label of the greatest width. */
const PRODUCT = memory.data(256, 16);

/** One bit for each of up to 64 rows from `first` on, set where the row can give a sum under `bound`. */
function rowsUnder(label: usize, block: usize, first: usize, count: usize, bound: v128): u64 {
  let rows: u64 = 0;
  for (let i: usize = 0; i < count; i += 16) {
    const at: usize = 2 * (first + i);
    const low = i16x8.add_sat_u(v128.load(label + at), v128.load(block + at));
    const high = i16x8.add_sat_u(v128.load(label + at, 16), v128.load(block + at, 16));
    const under = i8x16.narrow_i16x8_s(i16x8.le_u(low, bound), i16x8.le_u(high, bound));
    rows |= (<u64>i8x16.bitmask(under)) << (<u64>i);
  }
  return rows;
}

/** `width` vectors of the product, from byte `column` on. Inlined with a constant width, the sums stay in registers. */
function relaxColumns(
  label: usize,
  block: usize,
  k: usize,
  bound: v128,
  out: usize,
  column: usize,
  width: usize,
): v128 {
  // All bits set is 65535 in each lane.
  let a = i16x8.splat(-1);
  let b = a,
    c = a,
    d = a,
    e = a,
    f = a,
    g = a,
    h = a;
  for (let first: usize = 0; first < k; first += 64) {
    // Visits the set bits: `ctz` finds the lowest, and `rows &= rows - 1` clears it.
    for (let rows = rowsUnder(label, block, first, min<usize>(k, 64), bound); rows != 0; rows &= rows - 1) {
      const u = first + <usize>ctz(rows);
      const cost = v128.load16_splat(label + 2 * u);
      const row = block + (u + 1) * 2 * k + column;
      a = i16x8.min_u(a, i16x8.add_sat_u(cost, v128.load(row)));
      b = i16x8.min_u(b, i16x8.add_sat_u(cost, v128.load(row, 16)));
      if (width > 2) {
        c = i16x8.min_u(c, i16x8.add_sat_u(cost, v128.load(row, 32)));
        d = i16x8.min_u(d, i16x8.add_sat_u(cost, v128.load(row, 48)));
      }
      if (width > 4) {
        e = i16x8.min_u(e, i16x8.add_sat_u(cost, v128.load(row, 64)));
        f = i16x8.min_u(f, i16x8.add_sat_u(cost, v128.load(row, 80)));
      }
      if (width > 6) {
        g = i16x8.min_u(g, i16x8.add_sat_u(cost, v128.load(row, 96)));
        h = i16x8.min_u(h, i16x8.add_sat_u(cost, v128.load(row, 112)));
      }
    }
  }
  out += column;
  v128.store(out, a);
  v128.store(out, b, 16);
  let least = i16x8.min_u(a, b);
  if (width > 2) {
    v128.store(out, c, 32);
    v128.store(out, d, 48);
    least = i16x8.min_u(least, i16x8.min_u(c, d));
  }
  if (width > 4) {
    v128.store(out, e, 64);
    v128.store(out, f, 80);
    least = i16x8.min_u(least, i16x8.min_u(e, f));
  }
  if (width > 6) {
    v128.store(out, g, 96);
    v128.store(out, h, 112);
    least = i16x8.min_u(least, i16x8.min_u(g, h));
  }
  return least;
}

/**
 * out[w] = min over u of label[u] + block[u][w], and returns the least of them. Rows that cannot give `bound` or less
 * are skipped, so only results up to it are exact; the others may be too high.
 */
export function relax(label: usize, block: usize, k: usize, bound: u32, out: usize): u32 {
  const limit = i16x8.splat(<i16>min<u32>(bound, 65535));
  if (k == 32) return leastLane(relaxColumns(label, block, 32, limit, out, 0, 4));
  if (k == 64) return leastLane(relaxColumns(label, block, 64, limit, out, 0, 8));
  if (k == 48) return leastLane(relaxColumns(label, block, 48, limit, out, 0, 6));
  if (k == 16) return leastLane(relaxColumns(label, block, 16, limit, out, 0, 2));
  const left = relaxColumns(label, block, 128, limit, out, 0, 8);
  return leastLane(i16x8.min_u(left, relaxColumns(label, block, 128, limit, out, 128, 8)));
}

/** The least a[w] + b[(w + turn) mod k], where `turn` is 0 or k / 2. */
export function meet(a: usize, b: usize, k: usize, turn: usize): u32 {
  let least = i16x8.splat(-1);
  const low = b + 2 * turn;
  const high = b + k - 2 * turn;
  for (let i: usize = 0; i < k; i += 16) {
    least = i16x8.min_u(least, i16x8.add_sat_u(v128.load(a + i), v128.load(low + i)));
    least = i16x8.min_u(least, i16x8.add_sat_u(v128.load(a + k + i), v128.load(high + i)));
  }
  return leastLane(least);
}

/**
 * Carries a label over a leg and through the site at its end: relaxes the rows within `beam` of the best, subtracts
 * the least result and swaps the halves. Returns that least result, plus 65536 if `out` differs from `old` by more
 * than `tolerance` anywhere under `beam`.
 */
export function advance(label: usize, block: usize, k: usize, beam: u32, tolerance: u32, old: usize, out: usize): u32 {
  const least = relax(label, block, k, meet(label, block, k, 0) + beam, PRODUCT);
  const base = i16x8.splat(<i16>least);
  const cap = i16x8.splat(<i16>min<u32>(beam, 65535));
  let change = i16x8.splat(0);
  for (let i: usize = 0; i < 2 * k; i += 16) {
    // The halves swap because pose u at one port and pose u + k / 2 at the other are one way.
    const fresh = i16x8.sub_sat_u(v128.load(PRODUCT + (i < k ? i + k : i - k)), base);
    const a = i16x8.min_u(fresh, cap);
    const b = i16x8.min_u(v128.load(old + i), cap);
    // Subtraction stops at 0, so one of the two differences is |a − b| and the other 0.
    change = i16x8.max_u(change, v128.or(i16x8.sub_sat_u(a, b), i16x8.sub_sat_u(b, a)));
    v128.store(out + i, fresh);
  }
  return v128.any_true(i16x8.sub_sat_u(change, i16x8.splat(<i16>tolerance))) ? least + 65536 : least;
}
