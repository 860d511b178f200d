export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The [c, e] of c·nᵉ, by least squares on the logarithms. */
export function fitPower(sizes, lengths) {
  const [xs, ys] = [sizes.map(Math.log), lengths.map(Math.log)];
  const [x0, y0] = [mean(xs), mean(ys)];
  const exponent = mean(xs.map((x, i) => (x - x0) * (ys[i] - y0))) / mean(xs.map((x) => (x - x0) ** 2));
  return [Math.exp(y0 - exponent * x0), exponent];
}

export const powerAt = ([factor, exponent], n) => factor * n ** exponent;
