// Dubins lengths, four at a time in single precision. Lengths are in turning radii and angles in whole turns.

// The odd polynomial for atan(t) / 2π on [0, 1]. Kept in memory because V8 rebuilds a vector constant at every use.
const ATAN = memory.data<f32>([0.159151398, -0.052938669, 0.0308029, -0.018529866, 0.008379063, -0.001865149]);
// An arc this much under a full turn counts as none, and circles this near to touching (squared) touch.
const LIMITS = memory.data<f32>([0.000005, 0.000004, 0.25, 0.5, 4, 16, 6.283185307, -0.0, 1e30]);

function atan(i: usize): v128 {
  return v128.load32_splat(ATAN + 4 * i);
}
function limit(i: usize): v128 {
  return v128.load32_splat(LIMITS + 4 * i);
}
function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}
function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}
function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

function atan2(y: v128, x: v128): v128 {
  const sign = limit(7);
  const ax = v128.andnot(x, sign);
  const ay = v128.andnot(y, sign);
  const t = f32x4.div(f32x4.pmin(ax, ay), f32x4.pmax(ax, ay));
  const t2 = mul(t, t);
  const t4 = mul(t2, t2);
  const high = add(add(atan(2), mul(t2, atan(3))), mul(t4, add(atan(4), mul(t2, atan(5)))));
  let angle = mul(t, add(add(atan(0), mul(t2, atan(1))), mul(t4, high)));
  // Unfold the octant: |¼ − angle| where y is the larger, then |½ − angle| where x is negative.
  angle = v128.andnot(sub(v128.and(f32x4.gt(ay, ax), limit(2)), angle), sign);
  angle = v128.andnot(sub(v128.and(i32x4.shr_s(x, 31), limit(3)), angle), sign);
  return v128.or(angle, v128.and(y, sign));
}

function arc(angle: v128): v128 {
  return sub(angle, f32x4.floor(add(angle, limit(0))));
}

/** LSL and LRL, or in a mirror RSR and RLR. (dx, dy) joins the centres of the two turning circles. */
function sameSide(dx: v128, dy: v128, h0: v128, h1: v128): v128 {
  const squared = add(mul(dx, dx), mul(dy, dy));
  const d = f32x4.sqrt(squared);
  const direction = v128.bitselect(h0, atan2(dy, dx), f32x4.lt(d, limit(1)));
  const first = sub(direction, h0);
  const last = sub(h1, direction);
  const length = add(d, mul(limit(6), add(arc(first), arc(last))));
  if (!v128.any_true(f32x4.lt(squared, limit(5)))) return length;
  // In a lane whose circles are too far apart the root is NaN, which pmin passes over.
  const swing = add(atan2(f32x4.sqrt(sub(limit(5), squared)), d), limit(2));
  const turns = add(add(arc(add(first, swing)), arc(add(last, swing))), add(swing, swing));
  return f32x4.pmin(length, v128.or(mul(limit(6), turns), f32x4.ge(squared, limit(5))));
}

/** LSR, or in a mirror RSL. NaN where the circles overlap. */
function crossing(dx: v128, dy: v128, h0: v128, h1: v128): v128 {
  const squared = sub(add(mul(dx, dx), mul(dy, dy)), limit(4));
  const straight = f32x4.sqrt(v128.and(squared, f32x4.gt(v128.andnot(squared, limit(7)), limit(1))));
  const direction = atan2(add(mul(dy, straight), add(dx, dx)), sub(mul(dx, straight), add(dy, dy)));
  return add(straight, mul(limit(6), add(arc(sub(direction, h0)), arc(sub(direction, h1)))));
}

/**
 * Fills `out`, k × k, with the lengths from each pose of `from` to each pose of `to` turned around. A table of poses
 * is five rows of k: the left turning centres' x and y, the right ones' x and y, and the headings. The origin of `to`
 * lies at (dx, dy) from that of `from`.
 */
export function fillLengths(from: usize, to: usize, k: usize, dx: f32, dy: f32, out: usize): void {
  const row: usize = 4 * k;
  for (let u = from; u < from + row; u += 4) {
    const lx = f32x4.splat(load<f32>(u) - dx);
    const ly = f32x4.splat(load<f32>(u + row) - dy);
    const rx = f32x4.splat(load<f32>(u + 2 * row) - dx);
    const ry = f32x4.splat(load<f32>(u + 3 * row) - dy);
    const h0 = v128.load32_splat(u + 4 * row);
    const mirrored0 = v128.xor(h0, limit(7));
    for (let w = to; w < to + row; w += 16, out += 16) {
      // Turning a pose around swaps its circles.
      const toRx = v128.load(w);
      const toRy = v128.load(w + row);
      const toLx = v128.load(w + 2 * row);
      const toLy = v128.load(w + 3 * row);
      const h1 = add(v128.load(w + 4 * row), limit(3));
      const mirrored1 = v128.xor(h1, limit(7));
      let length = f32x4.pmin(limit(8), sameSide(sub(toLx, lx), sub(toLy, ly), h0, h1));
      length = f32x4.pmin(length, sameSide(sub(toRx, rx), sub(ry, toRy), mirrored0, mirrored1));
      length = f32x4.pmin(length, crossing(sub(toRx, lx), sub(toRy, ly), h0, h1));
      length = f32x4.pmin(length, crossing(sub(toLx, rx), sub(ry, toLy), mirrored0, mirrored1));
      v128.store(out, length);
    }
  }
}
