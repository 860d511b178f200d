// What the autopilots' simulators and their source show of each manoeuvre. test/sitl/model.sitl.ts flies them.
import { describe, expect, it } from 'vitest';
import { CMD } from '../../src/mavlink/commands.js';
import { commandAt, plainCommand } from '../../src/mavlink/parameters.js';
import { layOut } from '../../src/mission/airfield/airfield.js';
import type { AirfieldSettings } from '../../src/mission/airfield/surroundings.js';
import { Projection } from '../../src/model/projection.js';
import type { PlanRequest } from '../../src/model/request.js';
import { parseSettings } from '../../src/settings.js';
import type { Field } from '../../src/vehicle/simulation/field.js';
import type { FlightSample } from '../../src/vehicle/simulation/record.js';
import { simulate } from '../../src/vehicle/simulation/simulate.js';
import { vehicleOf, type VehicleDescription } from '../../src/vehicle/vehicle.js';

const home = { lat: 47, lon: 8, altitude: 0 };
const projection = new Projection(home);
const at = (command: number, x: number, y: number, altitude: number, ...params: number[]) =>
  commandAt(command, { ...projection.latLon({ x, y }), altitude }, ...params);
const [takeoff, rtl] = [at(CMD.takeoff, 0, 300, 60), plainCommand(CMD.returnToLaunch)];

/** The samples of the item at an index, counted from the takeoff. */
function fly(commands: ReturnType<typeof at>[], known: VehicleDescription = {}, field: Partial<Field> = {}) {
  const first = known.autopilot === 'px4' ? [] : [at(CMD.waypoint, 0, 0, 0)];
  // What an autopilot does at the end of a mission is put down to the last item.
  const after = commands.at(-1)!.command === CMD.land ? [] : [plainCommand(CMD.changeSpeed)];
  const where = { projection, home, runwayCourse: 0, ...field };
  const { samples } = simulate([...first, ...commands, ...after], vehicleOf(known), where)!;
  return (index: number) => samples.filter(({ item }) => item === index + first.length);
}
const most = (samples: FlightSample[], of: 'x' | 'y' | 'height') => Math.max(...samples.map((sample) => sample[of]));

describe('a takeoff', () => {
  it('ends between its shortest and its longest, as the 197 m of ArduPlane to 60 m do', () => {
    expect(most(fly([takeoff], {}, { briskness: 1 })(0), 'y')).toBeLessThan(197);
    expect(most(fly([takeoff])(0), 'y')).toBeGreaterThan(197);
  });

  it('is longer downwind, and no shorter upwind', () => {
    const [calm, down, up] = [undefined, '7@180', '7@0'].map((wind) => most(fly([takeoff], { wind })(0), 'y'));
    expect(down).toBeGreaterThan(1.3 * calm);
    expect(up).toBeCloseTo(calm);
  });

  it('drifts in a crosswind on ArduPlane, and not on PX4', () => {
    expect(most(fly([takeoff], { wind: '7@270' })(0), 'x')).toBeGreaterThan(50);
    expect(most(fly([takeoff], { wind: '7@270', autopilot: 'px4' })(0), 'x')).toBeCloseTo(0);
  });

  it('rises past its height, as ArduPlane did to 74 m, but turns from that height', () => {
    const flown = fly([takeoff, at(CMD.waypoint, 700, 300, 60)]);
    expect(most(flown(0), 'height')).toBeGreaterThanOrEqual(74);
    expect(most(flown(1), 'height')).toBeCloseTo(60);
  });

  it('is followed by a turn straight at the waypoint, with no line to come back to', () => {
    const leg = fly([takeoff, at(CMD.waypoint, 900, 300, 60)])(1);
    expect(Math.min(...leg.map(({ roll }) => -roll))).toBeGreaterThan(-0.02);
  });

  it('of a quadplane sets off the way that it faces, where PX4 turns in the hover', () => {
    const mission = [at(CMD.vtolTakeoff, 0, 0, 30), at(CMD.waypoint, 400, -400, 30)];
    expect(most(fly(mission, { airframe: 'vtol' })(1), 'y')).toBeGreaterThan(44);
    expect(most(fly(mission, { airframe: 'vtol', autopilot: 'px4' })(1), 'y')).toBeLessThan(1);
  });
});

describe('ArduPlane', () => {
  it('flies past a waypoint by its third parameter', () => {
    const flown = fly([takeoff, at(CMD.waypoint, 0, 900, 60, 0, 0, 150), at(CMD.waypoint, -600, 900, 60)]);
    expect(most(flown(1), 'y')).toBeCloseTo(1050, -1);
  });

  it('leaves a loiter before RTL heading for 0° N 0° E', () => {
    const loiter = fly([takeoff, at(CMD.loiterTurns, 700, -700, 60, 1, 0, 100), rtl])(1);
    expect(Math.sin(loiter.at(-1)!.heading)).toBeLessThan(-0.9);
  });

  it.each([[[rtl]], [[]]])('turns early at its last waypoint', (ending) => {
    const flown = fly([takeoff, at(CMD.waypoint, 0, 900, 60), at(CMD.waypoint, 900, 900, 60), ...ending]);
    expect(flown(2).at(-1)!.x).toBeCloseTo(850, -1);
  });

  it('circles no wider than the model: 160 m for a radius of 120, with home at 1,600 m', () => {
    const commands = [at(CMD.waypoint, 0, 0, 0), takeoff, at(CMD.loiterTurns, 600, 1200, 100, 1, 0, 120)];
    const [{ radius }] = simulate(commands, vehicleOf({}), { projection, home: { ...home, altitude: 1600 } })!.circles;
    expect(radius).toBeGreaterThan(160);
    expect(radius).toBeLessThan(170);
  });

  it('descends at once between two heights above terrain', () => {
    const overTerrain = (y: number, altitude: number) => ({ ...at(CMD.waypoint, 0, y, altitude), frame: 10 });
    const leg = fly([takeoff, overTerrain(1500, 80), overTerrain(4000, 40)])(2);
    expect(leg.find(({ y }) => y > 2000)!.height).toBeLessThan(42);
  });

  it('lags a climb: at 291 m along this one it was at 129 m, where the slope is at 139', () => {
    const leg = fly([takeoff, at(CMD.waypoint, 0, 1200, 100), at(CMD.waypoint, 600, 1200, 180)])(2);
    expect(Math.abs(leg.find(({ x }) => x >= 291)!.height - 129)).toBeLessThan(3);
  });
});

describe('PX4', () => {
  const px4 = { autopilot: 'px4' } as const;
  const out = [takeoff, at(CMD.waypoint, 0, 900, 60)];

  it('keeps its height until it is on the circle of a LOITER_TO_ALT', () => {
    const way = fly([...out, at(CMD.loiterToAltitude, 900, 900, 150, 0, 80)], px4)(2).filter(({ x }) => x < 700);
    expect(most(way, 'height')).toBeCloseTo(60);
  });

  it('makes for the height of any other loiter at once', () => {
    const way = fly([...out, at(CMD.loiterTime, 900, 900, 90, 10)], px4)(2).filter(({ x }) => x < 200);
    expect(most(way, 'height')).toBeCloseTo(90);
  });

  it('is said to turn low where its takeoff points off the runway', () => {
    const gapsOn = (runwayCourse: number) => simulate(out, vehicleOf(px4), { projection, home, runwayCourse })!.gaps;
    expect(gapsOn(90)[0].message).toMatch(/90° off runwayCourse/);
    expect(gapsOn(5)).toEqual([]);
  });

  it('floats past its landing point', () => {
    expect(most(fly([...out, at(CMD.land, 0, 1700, 0)], px4)(2), 'y')).toBeGreaterThan(1750);
  });
});

describe('the airfield', () => {
  const targets = [{ ...projection.latLon({ x: 0, y: 900 }), altitude: 40 }];
  const airfieldOf = (settings: object, more: Partial<PlanRequest> = {}) =>
    layOut({ home, targets, ...more }, parseSettings({ turnRadius: 70, ...settings }) as AirfieldSettings).airfield;

  it('ends a takeoff low enough to level off under the ceiling, and says so', () => {
    const { takeoff, warnings } = airfieldOf({ ceiling: 60, takeoffAltitude: 60 });
    expect(most(fly([...takeoff.commands])(0), 'height')).toBeCloseTo(60);
    expect(warnings.join()).toMatch(/lowered/);
  });

  it('ends in a loiter that is some way under the ceiling', () => {
    const settings = { ...parseSettings({ turnRadius: 70, ceiling: 60 }), saferReturn: 'loiter' } as AirfieldSettings;
    expect(layOut({ home, targets }, settings).airfield.landing.commands.at(-1)!.params[6]).toBe(55);
  });

  it("points PX4's takeoff along the runway that is set", () => {
    const given = { takeoff: [at(CMD.takeoff, -300, 0, 50)] };
    const [lat, lon] = airfieldOf({ autopilot: 'px4', runwayCourse: 0 }, given).takeoff.commands[0].params.slice(4);
    expect(projection.point({ lat: lat!, lon: lon! }).x).toBeCloseTo(0);
  });
});
