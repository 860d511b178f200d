// A block is k rows of k 16-bit costs, after one more row that holds the least cost of each. k is a multiple of 16.

/** The least of eight 16-bit lanes, by folding the vector in half three times. */
export function leastLane(lanes: v128): u32 {
  lanes = i16x8.min_u(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  lanes = i16x8.min_u(lanes, i32x4.shuffle(lanes, lanes, 1, 0, 3, 2));
  return i16x8.extract_lane_u(i16x8.min_u(lanes, i32x4.shr_u(lanes, 16)), 0);
}

function findRowMinima(block: usize, k: usize): void {
  const row: usize = 2 * k;
  for (let u: usize = 0; u < k; u++) {
    const costs = block + (u + 1) * row;
    let least = v128.load(costs);
    for (let i: usize = 16; i < row; i += 16) least = i16x8.min_u(least, v128.load(costs + i));
    store<u16>(block + 2 * u, leastLane(least));
  }
}

/** Rounds to the nearest whole number up to 65535: adding 2²³ leaves it in the low bits. */
function quantize(lengths: v128, base: v128, scale: v128, top: v128, bias: v128): v128 {
  return i32x4.sub(f32x4.add(f32x4.pmin(top, f32x4.mul(f32x4.sub(lengths, base), scale)), bias), bias);
}

/** Makes a block of k × k lengths, less the least of them and times `scale`. Returns that least length. */
export function pack(lengths: usize, k: usize, scale: f32, block: usize): f32 {
  const end = lengths + 4 * k * k;
  let lanes = v128.load(lengths);
  for (let at = lengths; at < end; at += 16) lanes = f32x4.pmin(lanes, v128.load(at));
  lanes = f32x4.pmin(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  const base = f32x4.pmin(lanes, f32x4.shuffle(lanes, lanes, 1, 0, 3, 2));

  const factor = f32x4.splat(scale);
  const top = f32x4.splat(65535);
  // 2²³: floats from there on have no fraction.
  const bias = f32x4.splat(8388608);
  for (let at = lengths, out = block + 2 * k; at < end; at += 32, out += 16) {
    const low = quantize(v128.load(at), base, factor, top, bias);
    v128.store(out, i16x8.narrow_i32x4_u(low, quantize(v128.load(at, 16), base, factor, top, bias)));
  }
  findRowMinima(block, k);
  return f32x4.extract_lane(base, 0);
}

/** Writes the transpose of one block to another, in tiles of 4 × 4. */
export function transpose(source: usize, k: usize, block: usize): void {
  const row: usize = 2 * k;
  for (let u: usize = 0; u < k; u += 4) {
    for (let w: usize = 0; w < k; w += 4) {
      const from = source + (u + 1) * row + 2 * w;
      const to = block + (w + 1) * row + 2 * u;
      // Interleaving the rows in pairs, and then the pairs, turns four rows into four columns.
      const a = i16x8.shuffle(v128.load64_zero(from), v128.load64_zero(from + row), 0, 8, 1, 9, 2, 10, 3, 11);
      const b = i16x8.shuffle(
        v128.load64_zero(from + 2 * row),
        v128.load64_zero(from + 3 * row),
        0,
        8,
        1,
        9,
        2,
        10,
        3,
        11,
      );
      const low = i32x4.shuffle(a, b, 0, 4, 1, 5);
      const high = i32x4.shuffle(a, b, 2, 6, 3, 7);
      v128.store64_lane(to, low, 0);
      v128.store64_lane(to + row, low, 1);
      v128.store64_lane(to + 2 * row, high, 0);
      v128.store64_lane(to + 3 * row, high, 1);
    }
  }
  findRowMinima(block, k);
}
