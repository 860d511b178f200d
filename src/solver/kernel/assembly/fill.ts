// Dubins lengths, four at a time in single precision. Lengths are in turning radii and angles in whole turns.
//
// A Dubins path is the shortest of six words of left arcs, right arcs and straights: LSL, RSR, LSR, RSL, LRL and RLR.
// Each follows from the line between the centres of its first and last circles. Mirroring y and the headings swaps
// left and right, so two functions serve for all six. Vector lanes cannot branch, so every word is computed.

// The odd polynomial for atan(t) / 2π on [0, 1]. Kept in memory because V8 rebuilds a vector constant at every use.
const ATAN = memory.data<f32>([0.159151398, -0.052938669, 0.0308029, -0.018529866, 0.008379063, -0.001865149]);
// More constants, kept there for the same reason, and the index of each.
const CONSTANTS = memory.data<f32>([0.000005, 0.000004, 0.25, 0.5, 4, 16, 6.283185307, -0.0, 1e30]);
/** An arc this much under a full turn counts as none. */
const ARC_TOLERANCE: usize = 0;
/** Circles this near to coinciding, or (squared) to touching, do so. */
const GAP_TOLERANCE: usize = 1;
const QUARTER_TURN: usize = 2;
const HALF_TURN: usize = 3;
/** The squared distance between the centres of two circles that touch, and of two that a third just bridges. */
const TOUCHING: usize = 4;
const BRIDGED: usize = 5;
const TWO_PI: usize = 6;
/** −0 has only the sign bit set: `andnot` with it gives the absolute value, and `xor` negates. */
const SIGN_BIT: usize = 7;
/** Longer than any path. */
const HUGE: usize = 8;

function coefficient(i: usize): v128 {
  return v128.load32_splat(ATAN + 4 * i);
}
function constant(i: usize): v128 {
  return v128.load32_splat(CONSTANTS + 4 * i);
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

/** In whole turns. The polynomial covers the first octant, and symmetry the others. */
function atan2(y: v128, x: v128): v128 {
  const sign = constant(SIGN_BIT);
  const ax = v128.andnot(x, sign);
  const ay = v128.andnot(y, sign);
  const t = f32x4.div(f32x4.pmin(ax, ay), f32x4.pmax(ax, ay));
  const t2 = mul(t, t);
  const t4 = mul(t2, t2);
  const high = add(add(coefficient(2), mul(t2, coefficient(3))), mul(t4, add(coefficient(4), mul(t2, coefficient(5)))));
  let angle = mul(t, add(add(coefficient(0), mul(t2, coefficient(1))), mul(t4, high)));
  // Unfold the octant: |¼ − angle| where y is the larger, then |½ − angle| where x is negative.
  angle = v128.andnot(sub(v128.and(f32x4.gt(ay, ax), constant(QUARTER_TURN)), angle), sign);
  angle = v128.andnot(sub(v128.and(i32x4.shr_s(x, 31), constant(HALF_TURN)), angle), sign);
  return v128.or(angle, v128.and(y, sign));
}

/** The angle brought into one turn, from 0. */
function arc(angle: v128): v128 {
  return sub(angle, f32x4.floor(add(angle, constant(ARC_TOLERANCE))));
}

/** LSL and LRL, or in a mirror RSR and RLR. (dx, dy) joins the centres of the two turning circles. */
function sameSide(dx: v128, dy: v128, h0: v128, h1: v128): v128 {
  const squared = add(mul(dx, dx), mul(dy, dy));
  const d = f32x4.sqrt(squared);
  const direction = v128.bitselect(h0, atan2(dy, dx), f32x4.lt(d, constant(GAP_TOLERANCE)));
  const first = sub(direction, h0);
  const last = sub(h1, direction);
  const length = add(d, mul(constant(TWO_PI), add(arc(first), arc(last))));
  if (!v128.any_true(f32x4.lt(squared, constant(BRIDGED)))) return length;
  // The middle arc of LRL is twice `swing`, and the outer arcs each grow by it. `or` with a true comparison sets all
  // bits, which is NaN: pmin passes over the lanes whose circles are too far apart to bridge.
  const swing = add(atan2(f32x4.sqrt(sub(constant(BRIDGED), squared)), d), constant(QUARTER_TURN));
  const turns = add(add(arc(add(first, swing)), arc(add(last, swing))), add(swing, swing));
  return f32x4.pmin(length, v128.or(mul(constant(TWO_PI), turns), f32x4.ge(squared, constant(BRIDGED))));
}

/** LSR, or in a mirror RSL. NaN where the circles overlap. */
function crossing(dx: v128, dy: v128, h0: v128, h1: v128): v128 {
  const squared = sub(add(mul(dx, dx), mul(dy, dy)), constant(TOUCHING));
  const straight = f32x4.sqrt(
    v128.and(squared, f32x4.gt(v128.andnot(squared, constant(SIGN_BIT)), constant(GAP_TOLERANCE))),
  );
  const direction = atan2(add(mul(dy, straight), add(dx, dx)), sub(mul(dx, straight), add(dy, dy)));
  return add(straight, mul(constant(TWO_PI), add(arc(sub(direction, h0)), arc(sub(direction, h1)))));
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
    const mirrored0 = v128.xor(h0, constant(SIGN_BIT));
    for (let w = to; w < to + row; w += 16, out += 16) {
      // Turning a pose around swaps its circles.
      const toRx = v128.load(w);
      const toRy = v128.load(w + row);
      const toLx = v128.load(w + 2 * row);
      const toLy = v128.load(w + 3 * row);
      const h1 = add(v128.load(w + 4 * row), constant(HALF_TURN));
      const mirrored1 = v128.xor(h1, constant(SIGN_BIT));
      let length = f32x4.pmin(constant(HUGE), sameSide(sub(toLx, lx), sub(toLy, ly), h0, h1));
      length = f32x4.pmin(length, sameSide(sub(toRx, rx), sub(ry, toRy), mirrored0, mirrored1));
      length = f32x4.pmin(length, crossing(sub(toRx, lx), sub(toRy, ly), h0, h1));
      length = f32x4.pmin(length, crossing(sub(toLx, rx), sub(ry, toLy), mirrored0, mirrored1));
      v128.store(out, length);
    }
  }
}
