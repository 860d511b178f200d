/** A number for people to read: grouped in thousands, to at most `decimals` places. */
export function figure(value: number, decimals = 0): string {
  const [whole, fraction] = String(Number(value.toFixed(decimals))).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',').replace('-', '−') + (fraction ? `.${fraction}` : '');
}

/** In metres or kilometres, to about three digits. */
export function lengthText(metres: number): string {
  if (metres >= 10_000) return `${figure(metres / 1000, 1)} km`;
  return `${figure(metres, metres < 1 ? 3 : metres < 10 ? 2 : metres < 100 ? 1 : 0)} m`;
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** The largest of 1, 2 or 5 times a power of ten that is within `limit`. */
export function roundStep(limit: number): number {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((factor) => factor * power <= limit) ?? 1);
}

/** Without the digits that would only make the file larger. */
export function rounded(value: number, decimals = 2): number {
  return Number(value.toFixed(decimals));
}
