// Items that the planner never writes, and a pilot may. What each does is from the autopilots' source.
import { describe, expect, it } from 'vitest';
import type { Command } from '../../src/index.js';
import { bare, box, findingsOf, noFly, placed, RTL, takeoff, waypoint } from './missions.js';

const out = [takeoff(), waypoint(0, 900)];
const fence = { zones: [box(-500, -500, 1200, 1400)] };
const placeless = (command: number, z: number): Command => ({ command, frame: 3, params: [0, 0, 0, 0, 0, 0, z] });

/** Each finding but a failsafe's as "severity rule item". */
const found = (commands: readonly Command[], known = {}) =>
  findingsOf(commands, known)
    .filter(({ rule }) => rule !== 'failsafe')
    .map(({ severity, rule, item }) => `${severity} ${rule} ${item}`);

describe('the flight', () => {
  it('goes on after a counted loop that holds a jump which is always taken', () => {
    const loop = [bare(177, 5, -1), waypoint(300, 900), waypoint(600, 900), waypoint(600, 300), bare(177, 2, 2)];
    expect(found([...out, ...loop, waypoint(2500, 300, -50), RTL])).toContain('error ground 8');
  });

  it('says which items it never comes to', () => {
    expect(found([...out, placed(17, 600, 900, 100), waypoint(600, 0, -50), RTL])).toEqual(['warning unchecked 4']);
  });

  it('has the height of a waypoint with no position, but for one of 0', () => {
    const mission = (z: number) => [...out, placeless(16, z), waypoint(600, 900), RTL];
    expect(found(mission(300), { ceiling: 120 }).join()).toMatch(/error ceiling/);
    expect(found(mission(0), { ceiling: 120 })).toEqual([]);
  });

  it('goes straight on through CONTINUE_AND_CHANGE_ALT', () => {
    // 200 m at 5 m/s take 40 s, which are 880 m.
    expect(found([...out, placeless(30, 300), RTL], { fence }).join()).toMatch(/error fence/);
    expect(found([...out, placeless(30, 130), RTL], { fence, ceiling: 120 })).toContain('error ceiling 3');
    expect(found([...out, placeless(30, 115), RTL], { fence, ceiling: 120 })).toEqual([]);
  });

  it('returns to where DO_SET_HOME has put home', () => {
    expect(found([...out, placed(179, 3000, 0, 0), waypoint(600, 900), RTL], { fence })).toEqual([
      'error fence 5',
      'warning unchecked 3',
    ]);
  });

  it('keeps its speed where ArduPlane ignores a change', () => {
    const mission = [...out, bare(178, 0, 5), placed(16, 0, 1370, 100, 0, 1), waypoint(100, 600), RTL];
    expect(found(mission, { fence, fenceMargin: 0 })).toEqual([]);
    expect(found(mission, { fence, fenceMargin: 0, parameters: { AIRSPEED_MIN: 10 } })).toContain('error fence 5');
  });

  it.each([
    [1, ['error fence 5']],
    [3, []],
  ])('goes from the circle at home to the landing sequence, or not, with RTL_AUTOLAND %d', (RTL_AUTOLAND, expected) => {
    const landing = [bare(189), waypoint(1500, 0, 75), waypoint(1500, -700, 40), placed(21, 1000, -700, 0)];
    const known = { fence: { zones: [noFly(750, 0, 200)] }, parameters: { RTL_AUTOLAND } };
    expect(found([...out, RTL, ...landing], known)).toEqual(expected);
  });

  it('makes up no takeoff where nothing says where that is', () => {
    const mission = [...out, waypoint(600, 900), placed(17, 600, 300, 100)];
    expect(found(mission, { fence, home: undefined })).toEqual(['warning unchecked 1']);
    expect(found([takeoff(150), ...mission.slice(1)], { ceiling: 120, home: undefined })).toContain('error ceiling 1');
  });
});

describe('a quadplane', () => {
  const mission = (spiral: number) => [placeless(84, 40), waypoint(0, 900), placed(85, 1150, 900, 0, spiral)];
  const vtol = { airframe: 'vtol', fence };

  it('circles its landing point first, where the item or Q_OPTIONS says so', () => {
    expect(found(mission(0), vtol)).toEqual([]);
    expect(found(mission(1), vtol)).toContain('error fence 3');
    expect(found(mission(0), { ...vtol, parameters: { Q_OPTIONS: 16 } })).toContain('error fence 3');
  });

  it('hovers on with Q_ENABLE 2, until it is told otherwise', () => {
    const known = { ...vtol, parameters: { Q_ENABLE: 2 } };
    expect(found(mission(0), known)).toEqual(['error autopilot 2']);
    expect(found(mission(0).toSpliced(1, 0, bare(3000, 4)), known)).toEqual([]);
  });
});

describe('an autopilot', () => {
  const withNaN = (command: Command, n: number) => ({ ...command, params: command.params.with(n - 1, null) });

  it("takes NaN for a waypoint's yaw, but not for its radius or a loiter's, if it is ArduPilot", () => {
    expect(found([...out, withNaN(waypoint(600, 900), 4), RTL])).toEqual([]);
    expect(found([...out, withNaN(waypoint(600, 900), 2), RTL])).toEqual(['error autopilot 3']);
    expect(found([...out, withNaN(placed(19, 600, 900, 100), 4), RTL])).toEqual(['error autopilot 3']);
  });

  it('takes 0, 0 for a place, if it is PX4', () => {
    const mission = [placed(22, 0, 200, 40), waypoint(0, 900), placeless(19, 100), RTL];
    expect(found(mission, { autopilot: 'px4' })).toContain('error autopilot 2');
  });
});
