export interface Effort {
  readonly iterations: number;
  /** The step for finite differences. */
  readonly delta: number;
  /** A gain in the sum of squares that is not worth another iteration. */
  readonly tolerance: number;
  /** The damping to begin with. More of it keeps the first steps short. */
  readonly damping?: number;
}

function dot(a: ArrayLike<number>, b: ArrayLike<number>, length = a.length): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += a[i] * b[i];
  return sum;
}

function nonZero(values: readonly number[]): number[] {
  const indices = [];
  for (let i = 0; i < values.length; i++) if (values[i] !== 0) indices.push(i);
  return indices;
}

function dotAt(indices: readonly number[], a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < indices.length; i++) sum += a[indices[i]] * b[indices[i]];
  return sum;
}

export const sumOfSquares = (values: readonly number[]): number => dot(values, values);

/** Solves (A + λI)x = b by Cholesky's method. Only the lower triangle of A is given. */
function solveDamped(A: readonly number[][], lambda: number, b: readonly number[]): number[] {
  const L: number[][] = [];
  const x: number[] = [];
  A.forEach((row, i) => {
    const Li: number[] = [];
    for (let j = 0; j < i; j++) Li.push((row[j] - dot(Li, L[j], j)) / L[j][j]);
    x.push(b[i] - dot(Li, x));
    Li.push(Math.sqrt(row[i] + lambda - dot(Li, Li)));
    x[i] /= Li[i];
    L.push(Li);
  });
  for (let i = x.length - 1; i >= 0; i--) {
    for (let j = i + 1; j < x.length; j++) x[i] -= L[j][i] * x[j];
    x[i] /= L[i][i];
  }
  return x;
}

/**
 * Levenberg and Marquardt's method, for a few variables of like scale. The result is never worse than the start.
 * Where `residualsAt` is told of a `nudged` variable, only that differs from its last call without one.
 */
export function leastSquares(
  residualsAt: (x: readonly number[], nudged?: number) => number[],
  start: readonly number[],
  { iterations, delta, tolerance, damping = 1e-3 }: Effort,
): readonly number[] {
  let x = start;
  let r = residualsAt(x);
  let lambda = damping;
  for (let iteration = 0; iteration < iterations; iteration++) {
    const cost = dot(r, r);
    if (cost < tolerance) break;
    const J = x.map((value, k) => {
      const column = residualsAt(x.with(k, value + delta), k);
      for (let i = 0; i < column.length; i++) column[i] = (column[i] - r[i]) / delta;
      return column;
    });
    // A variable may move few of the residuals, and only those need multiplying.
    const moved = J.map(nonZero);
    const A = J.map((column, i) => J.slice(0, i + 1).map((other) => dotAt(moved[i], column, other)));
    const gradient = J.map((column) => dot(column, r));
    for (let attempt = 0; attempt < 8; attempt++, lambda *= 8) {
      const tried = solveDamped(A, lambda, gradient).map((step, k) => x[k] - step);
      const residuals = residualsAt(tried);
      if (dot(residuals, residuals) < cost) {
        [x, r] = [tried, residuals];
        lambda /= 4;
        break;
      }
    }
    if (cost - dot(r, r) < tolerance + 0.01 * cost) break;
  }
  return x;
}
