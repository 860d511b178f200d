import { describe, expect, it } from 'vitest';
import { payloadsOf } from '../../src/mission/items/payload.js';

const command = (id: number, ...params: number[]) => ({
  command: id,
  frame: 2,
  params: [...params, 0, 0, 0, 0, 0, 0, 0].slice(0, 7),
});
const at = (details: object) => ({ x: 0, y: 0, ...details });
const [slow, fast, throttle, camera] = [command(178, 0, 18), command(178, 0, 25), command(178, 1, 9), command(206, 30)];

describe('the state of targets, in a new order', () => {
  it('is put in force before each, and sent only when it changes', () => {
    const states = [
      [slow, throttle],
      [slow, throttle],
      [fast, throttle],
    ];
    const { opening, payloads } = payloadsOf(states.map((state) => at({ state })));
    expect(opening).toEqual([slow, throttle]);
    expect(payloads.slice(0, 2).map(({ onward }) => onward)).toEqual([[], [fast]]);
  });

  it('is undone for a target that had none, and after the last', () => {
    const { payloads } = payloadsOf([at({ state: [slow] }), at({}), at({ state: [camera] })]);
    expect(payloads.map(({ onward }) => onward)).toEqual([[command(178, 0, -2, -1)], [camera], [command(206, 0)]]);
  });

  it("is restored after a target's own action changed it", () => {
    const { payloads } = payloadsOf([at({ state: [slow], actions: [fast] }), at({ state: [slow] })]);
    expect(payloads[0]).toMatchObject({ first: [fast], onward: [slow] });
  });

  it('leaves an action alone where no target speaks of its kind', () => {
    expect(payloadsOf([at({ actions: [camera] }), at({})]).payloads[0].onward).toEqual([]);
  });
});
