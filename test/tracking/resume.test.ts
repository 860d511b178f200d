import { describe, expect, it } from 'vitest';
import { plan } from '../../src/index.js';
import { entryOf } from '../../src/tracking/entry.js';
import { leftOf, resets } from '../../src/tracking/resume.js';
import { command } from '../formats/files.js';

const at = (x: number, details: object = {}) => ({ x, y: 0, ...details });
const servo = (pwm: number) => command([183, 2, 9, pwm]);
const brief = (commands) => commands.map(({ command: id, params }) => [id, params[0], params[1]]);

describe('a mission that replaces one in flight', () => {
  const [slow, video] = [command([178, 2, 0, 16]), command([2500, 2])];

  it('stops the camera and undoes the speed, but not a video that all the rest want', () => {
    const line = at(0, { x2: 500, y2: 0, state: [slow, video], actions: [command([206, 2, 25])] });
    const left = [at(900, { state: [video] })];
    expect(brief(resets([line, ...left], left))).toEqual([
      [178, 0, -2],
      [206, 0, 0],
    ]);
  });

  it('shuts what the line under way has opened, and moves no other switch', () => {
    const line = at(0, { x2: 500, y2: 0, actions: [servo(1900), command([211, 2, 1, 0])], endActions: [servo(1100)] });
    expect(brief(resets([line], [line], line))).toEqual([[183, 9, 1100]]);
    expect(resets([line], [line])).toEqual([]);
  });

  it('flies added targets before the one where the parachute opens', () => {
    const request = { targets: [at(0), at(1), at(2)], landing: [command([208, 2, 2])] };
    expect(leftOf(request, [...request.targets, at(3)], new Set([0])).indices).toEqual([1, 3, 2]);
  });

  it('tells of a missed target that would open a door again after it was shut', () => {
    const targets = [at(0), at(1, { actions: [servo(1900)] }), at(2, { actions: [servo(1100)] }), at(3)];
    expect(leftOf({ targets }, targets, new Set([2])).warnings).toEqual([
      expect.stringMatching(/Target 1 .* before target 2/),
    ]);
    expect(leftOf({ targets }, targets, new Set([1])).warnings).toEqual([]);
  });
});

describe('an aircraft that has flown past the start of its new mission', () => {
  const targets = [{ lat: 47.01, lon: 8 }];
  const start = { lat: 47, lon: 8, course: 0, altitude: 100 };
  // 55 m north of the start.
  const position = { lat: 47.0005, lon: 8 };
  const fix = { position, course: 0, speed: 22, altitude: 100, altitudeFrame: 'home' } as const;

  it.each([
    ['flies on', [], undefined],
    ['is told that it turns back for commands', [command([206, 2, 0])], expect.stringMatching(/will turn back/)],
  ])('%s', async (_, takeoff, warning) => {
    const result = await plan({ targets, start, takeoff }, { iterations: 1, threads: 1, fit: false });
    expect(entryOf(result.plan, result.mission!, fix).warning).toEqual(warning);
  });
});
