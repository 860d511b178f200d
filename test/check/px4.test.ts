import type { Command } from '../../src/model/request.js';
import { findingsOf } from './missions.js';
import { describe, expect, it } from 'vitest';

const home = { lat: 47, lon: 8, altitude: 400 };
const north = (command: number, metres: number, altitude: number, frame = 3, param2 = 0) => ({
  command,
  frame,
  params: [0, param2, 0, 0, 47 + metres / 111_171, 8, altitude],
});
const bare = (command: number, frame = 2) => ({ command, frame, params: [0, 0, 0, 0, 0, 0, 0] });
const [takeoff, approach, land] = [north(22, 200, 30), north(16, 400, 30), north(21, 0, 0)];

const objections = (commands: Command[], severity?: string, known = {}) =>
  findingsOf(commands, { autopilot: 'px4', home, ...known })
    .filter((finding) => finding.rule === 'autopilot' && finding.severity === (severity ?? finding.severity))
    .map(({ message }) => message);

describe("PX4's feasibility rules", () => {
  it('pass a takeoff, an approach at 4.3° and a landing', () => {
    expect(objections([takeoff, bare(189), approach, land])).toEqual([]);
  });

  it.each([
    ['a home row', [north(16, 0, 400, 0), takeoff, approach, land], /item 1: a takeoff must come before/],
    ['a gripper on the ground', [bare(211), takeoff, approach, land], /item 1: .* before DO_GRIPPER/],
    ['a takeoff into the ground', [north(22, 200, 390, 0), approach, land], /above home/],
    ['a steep glide', [takeoff, north(16, 300, 30), land], /5\.7°/],
    ['a steep glide across frames', [takeoff, north(16, 300, 430, 0), land], /5\.7°/],
    ['a level approach', [takeoff, north(16, 300, 0), land], /above the landing point/],
    ['a landing inside its orbit', [takeoff, north(31, 60, 3, 3, 80), land], /outside the orbit/],
    ['a landing after a takeoff', [takeoff, land], /follow a waypoint/],
    ['a landing first', [land], /start with a landing/],
    ['heights above terrain', [takeoff, north(16, 600, 50, 10)], /terrain/],
    ['LOITER_TURNS', [takeoff, north(18, 600, 50)], /no NAV_LOITER_TURNS/],
    ['DO_LAND_START in a global frame', [takeoff, bare(189, 3), approach, land], /no DO_LAND_START .* in frame 3/],
    ['two DO_LAND_STARTs', [takeoff, bare(189), bare(189), approach, land], /item 2/],
  ])('refuse %s', (_, commands, reason) => {
    expect(objections(commands, 'error')[0]).toMatch(reason);
  });

  it('doubt what depends on its parameters', () => {
    expect(objections([north(22, 950, 30), bare(20)], 'warning').join()).toMatch(/MIS_TKO_LAND_REQ.*950 m/);
  });

  it('are certain where the parameters are known', () => {
    const parameters = { MIS_TKO_LAND_REQ: 2 };
    expect(objections([takeoff, approach, bare(20)], 'error', { parameters }).join()).toMatch(/no landing/);
    expect(objections([takeoff, approach, bare(20)], undefined, { parameters: { MIS_TKO_LAND_REQ: 0 } })).toEqual([]);
  });

  it('have no slope for a VTOL, which must leave the hover', () => {
    const route = [north(16, 900, 50), north(16, 100, 50), bare(189), land];
    expect(objections([north(84, 200, 30), ...route], undefined, { airframe: 'vtol' })).toEqual([]);
    expect(objections([takeoff, ...route], 'error', { airframe: 'vtol' }).join()).toMatch(/hovers for 1\d{3} m/);
  });
});
