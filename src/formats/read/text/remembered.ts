import { Memo } from '../../../airspace/memo.js';

/** A function of a text, which works each answer out once. A large map has the same few keys in every shape. */
export function remembered<T>(work: (text: string) => T): (text: string) => T {
  const memo = new Memo<string, { answer: T }>(2000);
  return (text) => (text.length > 500 ? work(text) : (memo.get(text) ?? memo.set(text, { answer: work(text) })).answer);
}
