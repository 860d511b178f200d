import { numbersIn } from '../model/typed-numbers.js';

/** The velocity of the air, in metres per second east and north. */
export interface Wind {
  readonly east: number;
  readonly north: number;
}

/** From `SPEED@FROM_DEG`. Undefined if it is not that. */
export function parseWind(text: string): Wind | undefined {
  const [speed, from, ...rest] = numbersIn(text, '@');
  if (!(speed >= 0 && speed < Infinity && from >= 0 && from <= 360) || rest.length > 0) return undefined;
  const angle = (from * Math.PI) / 180;
  return { east: -speed * Math.sin(angle), north: -speed * Math.cos(angle) };
}

export const windSpeed = ({ east, north }: Wind): number => Math.hypot(east, north);
