import type { Plan } from '../model/plan.js';

/** A number for people to read: grouped in thousands, to at most `decimals` places. */
export function figure(value: number, decimals = 0): string {
  const [whole, fraction] = String(Number(value.toFixed(decimals))).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',').replace('-', '−') + (fraction ? `.${fraction}` : '');
}

/** In metres or kilometres, to three or four digits. */
export function lengthText(metres: number): string {
  if (metres >= 10_000) return `${figure(metres / 1000, metres < 100_000 ? 2 : 1)} km`;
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

export function durationText(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  const minutes = Math.round(whole / 60);
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** To a tenth of a metre, which is more than a prediction or a GPS fix is good for. */
export function missText(metres: number): string {
  if (!Number.isFinite(metres)) return '–';
  return metres < 100 ? `${metres.toFixed(1)} m` : lengthText(metres);
}

/** What a plan is, in a few words. */
export function headline({ closed, visits }: Plan): string {
  return `${closed ? 'Tour of' : 'Path through'} ${counted(visits.length, 'target')}`;
}
