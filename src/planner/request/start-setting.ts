import { numbersIn } from '../../model/typed-numbers.js';

/** From `A,B,COURSE`, where A,B is x,y or LAT,LON as the targets are. Undefined if it is not that. */
export function parseStart(text: string): { a: number; b: number; course: number } | undefined {
  const numbers = numbersIn(text, ',');
  const [a, b, course] = numbers;
  return numbers.length === 3 && numbers.every(Number.isFinite) ? { a, b, course } : undefined;
}
