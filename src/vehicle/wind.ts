import { headingToCourse } from '../geometry/pose.js';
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

/** As `SPEED@FROM_DEG`, to a tenth of a metre a second and a whole degree. */
export function windText(wind: Wind): string {
  return `${+windSpeed(wind).toFixed(1)}@${Math.round(headingToCourse(Math.atan2(-wind.north, -wind.east)))}`;
}

/** How many metres a second lie between two winds, each `SPEED@FROM_DEG`. */
export function windChange(from: string, to: string): number {
  const [a, b] = [from, to].map((text) => parseWind(text) ?? { east: NaN, north: NaN });
  return windSpeed({ east: b.east - a.east, north: b.north - a.north });
}
