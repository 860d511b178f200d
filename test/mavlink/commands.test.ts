// The expected values are from AP_Mission.cpp of ArduPlane 4.5 and mavlink_mission.cpp of PX4.
import { ardupilotmega, common } from 'node-mavlink';
import { describe, expect, it } from 'vitest';
import { firstDifference } from '../../src/link/compare.js';
import { CMD } from '../../src/mavlink/commands.js';
import { fromItem, rescaled, toItem } from '../../src/mavlink/items.js';
import { isStoredBy } from '../../src/mavlink/storage.js';
import { storable } from '../../src/mavlink/translate.js';
import type { Autopilot } from '../../src/model/mission.js';
import { command, type Row } from '../formats/files.js';

const PLACE = [47.5, 8.5, 20];
const SHOOT: Row = [203, 3, 0, 0, 0, 0, 1];

describe('the table', () => {
  it("has each of its numbers once, and only MAVLink's", () => {
    const numbers = Object.values(CMD);
    expect(new Set(numbers).size).toBe(numbers.length);
    expect(numbers.filter((id) => !(id in common.MavCmd || id in ardupilotmega.MavCmd))).toEqual([]);
  });

  it.each<[Row, boolean, boolean]>([
    [[16, 3], true, true],
    [[16, 10], true, false],
    [[16, 1], false, false],
    [[18, 3], true, false],
    [[112, 2], true, false],
    [[178, 3], true, false],
    [[189, 2], true, true],
    [[197, 2], false, true],
    [[201, 3, 3], true, true],
    [[201, 2, 3], true, false],
    [[530, 2], false, true],
    [[31010, 2], false, false],
  ])('says who stores %j', (row, ardupilot, px4) => {
    expect([isStoredBy('ardupilot', command(row)), isStoredBy('px4', command(row))]).toEqual([ardupilot, px4]);
  });
});

describe('parameters 5 and 6', () => {
  it('are scaled only where they are a position', () => {
    const commands = [SHOOT, [201, 3, 0, 0, 0, 0, ...PLACE]].map(command);
    const items = commands.map((one) => toItem(one, 1));
    expect(items.map(({ x }) => x)).toEqual([1, 475_000_000]);
    expect(items.map(fromItem)).toEqual(commands);
  });

  it('are mended in an item that release 0.1.0 saved, and in no other', () => {
    const [shoot, waypoint] = [SHOOT, [16, 3, 0, 0, 0, 0, ...PLACE]].map((row) => toItem(command(row), 1));
    expect([{ ...shoot, x: 1e7 }, shoot, waypoint].map(rescaled)).toEqual([shoot, shoot, waypoint]);
  });
});

describe('a command that the autopilot lacks', () => {
  function stored(autopilot: Autopilot, row: Row) {
    const warnings: string[] = [];
    return { commands: storable([command(row)], { autopilot, airspeed: 15 }, (text) => warnings.push(text)), warnings };
  }

  it.each<[Autopilot, Row, Row]>([
    ['ardupilot', [195, 3, 0, 0, 0, 0, ...PLACE], [201, 3, 0, 0, 0, 0, ...PLACE]],
    ['ardupilot', [214, 2, 2500], [2000, 2, 0, 2.5]],
    ['ardupilot', [214, 2, 0], [2001, 2]],
    ['px4', [201, 3, 0, 0, 0, 0, ...PLACE], [195, 3, 0, 0, 0, 0, ...PLACE]],
    ['px4', [201, 3], [197, 2]],
  ])('is translated for %s: %j', (autopilot, given, expected) => {
    expect(stored(autopilot, given)).toEqual({ commands: [command(expected)], warnings: [] });
  });

  it('becomes, for two turns of 75 m at 15 m/s on PX4, a loiter of 63 s', () => {
    expect(stored('px4', [18, 3, 2, 0, 75, 0, ...PLACE]).commands).toEqual([command([19, 3, 63, 0, 75, 0, ...PLACE])]);
  });

  it.each<[Autopilot, Row, RegExp]>([
    ['ardupilot', [204, 2], /^DO_MOUNT_CONFIGURE is left out: ArduPlane/],
    ['ardupilot', [2502, 2], /^VIDEO_START_STREAMING is left out/],
    ['ardupilot', [177, 2, 3, 1], /^DO_JUMP is left out: it depends on the order/],
    ['px4', [183, 3, 9, 1900], /^DO_SET_SERVO is left out: PX4/],
    ['px4', [179, 3, 0, 0, 0, 0, ...PLACE], /^DO_SET_HOME is left out: PX4 does not take its position/],
  ])('is otherwise left out for %s, with a warning: %j', (autopilot, given, warning) => {
    expect(stored(autopilot, given)).toEqual({ commands: [], warnings: [expect.stringMatching(warning)] });
  });

  it.each<Row[]>([[[208, 2, 2]], [[31010, 2, 1]]])("stays if it ends the flight, or is the user's own: %j", (row) => {
    expect(stored('px4', row).commands).toEqual([command(row)]);
  });
});

describe('the read-back', () => {
  const home = toItem(command([16, 0]), 0);
  function difference(autopilot: Autopilot, row: Row, change: object) {
    const item = toItem(command(row), 1);
    return firstDifference([home, item], [home, { ...item, ...change }], autopilot);
  }

  it.each<[Autopilot, Row, object]>([
    ['ardupilot', [203, 3, 0, 0, 0, 0, 1], { frame: 0 }],
    ['ardupilot', [18, 3, 2, 0, -317, 0, ...PLACE], { param3: -310 }],
    ['ardupilot', [19, 3, 30.5, 0, 120, 0, ...PLACE], { param1: 30, param3: 1 }],
    ['ardupilot', [21, 3, 0, 0, 0, 0, ...PLACE], { param4: 1 }],
    ['ardupilot', [206, 2, 25, 3, 1], { frame: 0, param2: 0 }],
    ['px4', [22, 3, 15, 0, 0, -90, ...PLACE], { frame: 6, param1: 0, param4: 270 }],
  ])("passes %s's own rounding of %j", (autopilot, row, change) => {
    expect(difference(autopilot, row, change)).toBeUndefined();
  });

  it.each<[Autopilot, Row, object]>([
    ['ardupilot', SHOOT, { x: 128 }],
    ['ardupilot', [206, 2, 25, 0, 1], { param3: 0 }],
    ['ardupilot', [19, 3, 30, 0, -80, 0, ...PLACE], { param3: 1 }],
    ['ardupilot', [201, 3, 0, 0, 0, 0, ...PLACE], { z: 0 }],
    ['ardupilot', [112, 2, 10], { param1: 1 }],
    ['px4', [205, 2, -90, 0, 0, 0, 0, 0, 2], { z: 0 }],
    ['px4', [19, 3, 30, 0, 80, 0, ...PLACE], { param3: 50 }],
  ])('finds what %s should have kept of %j', (autopilot, row, change) => {
    expect(difference(autopilot, row, change)).toContain(`item 1 has ${Object.keys(change)[0]} `);
  });
});
