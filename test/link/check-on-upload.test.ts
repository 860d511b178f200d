import { common, minimal } from 'node-mavlink';
import { describe, expect, it } from 'vitest';
import { ErrorCode, plan, upload, type Options } from '../../src/index.js';
import { checkOnVehicle } from '../../src/library/connected/check-on-vehicle.js';
import { completeFromVehicle } from '../../src/library/connected/from-vehicle.js';
import { storedMissionOf, type StoredMission } from '../../src/model/stored-mission.js';
import { parseSettings } from '../../src/settings.js';
import { useVirtualClock } from '../support/virtual-clock.js';
import { LOSSY } from './faults.js';
import { at, HOME, itemAt, stock } from './vehicles.js';
import { virtualVehicle } from './virtual-link.js';

const targets = [at(300, 500), at(700, 900), at(-200, 1100), at(100, 800), at(600, 300), at(-400, 600)];

async function planned(options: Options = {}, request = {}): Promise<StoredMission> {
  const result = await plan({ targets, home: HOME, ...request }, { threads: 1, iterations: 20, ...options });
  if (!result.mission) throw result.missionError;
  return storedMissionOf(result.plan, result.mission);
}

// Planning takes threads, for which the virtual clock would not wait.
const PLANE = await planned({ windError: 0, turnEfficiency: 0.69 });
const JET = await planned({ airspeed: 40, windError: 0 });
const VTOL = await planned({ airframe: 'vtol' });
const PX4 = await planned({ autopilot: 'px4' });

useVirtualClock();

/** Home, a takeoff, two waypoints and RTL, with nothing recorded of the aircraft. */
const byHand = (fields = {}): StoredMission => ({
  autopilot: 'ardupilot',
  items: [
    itemAt(16, HOME, { frame: 0, z: 430 }),
    itemAt(22, at(0, 300), { z: 60 }),
    itemAt(16, at(0, 1000), fields),
    itemAt(16, at(0, 2000), fields),
    itemAt(20, { lat: 0, lon: 0 }, { frame: 2, z: 0 }),
  ].map((item, seq) => ({ ...item, seq })),
});

const circle = (command: number, center, radius: number) => itemAt(command, center, { frame: 0, z: 0, param1: radius });
const WIDE = { zones: [{ inclusion: true, center: HOME, radius: 3000 }] };

async function sent(mission: StoredMission, own = {}, options: Options = {}, faults = {}) {
  const { vehicle, url } = virtualVehicle({ ...stock(mission.autopilot), ...own }, faults);
  const result = await upload(mission, url, options);
  expect(vehicle.mission).toHaveLength(mission.items.length);
  return { vehicle, ...result, told: result.warnings.join('\n') };
}

/** The reason, once it is seen that no list was begun. */
async function refused(mission: StoredMission, own = {}, options: Options = {}): Promise<string> {
  const { vehicle, url } = virtualVehicle({ ...stock(mission.autopilot), ...own });
  const error = await upload(mission, url, options).then(
    () => expect.unreachable('It was sent'),
    (thrown) => thrown,
  );
  expect(error).toMatchObject({ code: ErrorCode.NoPlan, message: expect.stringMatching(/unchanged\.$/) });
  expect(vehicle.count(common.MissionCount)).toBe(0);
  return error.message;
}

describe('an upload', () => {
  it.for([PLANE, PX4])(
    'to the $autopilot that it was made for adds nothing to the warnings of its plan',
    async (mission) => {
      const { warnings } = await sent({ ...mission, warnings: ['From the plan.'] });
      expect(warnings.filter((warning) => !mission.warnings!.includes(warning))).toEqual(['From the plan.']);
    },
  );

  it("is checked with the vehicle's values over those recorded and those set, and must be accepted anew", async () => {
    const mission = { ...PLANE, limits: { ...PLANE.limits, ceiling: 120 }, parameters: { RTL_ALTITUDE: 100 } };
    const high = stock('ardupilot', { RTL_ALTITUDE: 150 });
    expect(await refused(mission, high, { rtlAltitude: 100 })).toMatch(/150 m, above the ceiling.*--accept ceiling/);
    expect((await sent(mission, high, { accept: 'ceiling' })).told).toMatch(/Accepted \(ceiling\)/);
  });

  it('does not connect for a mission that no aircraft could fly', async () => {
    const { vehicle, url } = virtualVehicle(stock());
    await expect(upload(byHand({ z: -50 }), url)).rejects.toThrow(/below home.*Nothing was sent/);
    expect(vehicle.received).toEqual([]);
  });

  it('asks the vehicle about a mission that only the stock aircraft could not fly', async () => {
    const [mission, options] = [byHand({ z: 70 }), { ceiling: 80 }];
    await sent(mission, stock('ardupilot', { RTL_ALTITUDE: 70 }), options);
    expect(await refused(mission, {}, options)).toMatch(/RTL.*above the ceiling/);
  });

  it('goes with warnings to a vehicle that answers no question', async () => {
    const { told } = await sent(PLANE, { parameters: {}, home: undefined, version: undefined });
    expect(told).toMatch(/gives no home/);
    expect(told).toMatch(/none of its parameters.*airspeed 22/);
  });

  it('names what it assumes in the place of a parameter that never arrives', async () => {
    const isLost = (data) => ['FENCE_ENABLE', 'WP_LOITER_RAD'].includes(data.paramId);
    const { told } = await sent(PLANE, { rewrite: (data) => (isLost(data) ? [] : [data]) });
    expect(told).toContain('so they are assumed: loiterRadius 80, FENCE_ENABLE 0.');
  });

  it.for([1, 2, 3, 4, 5, 6])('learns all through 30%% loss, and stores rally points (seed %i)', async (seed) => {
    const mission = { ...(seed % 2 ? PLANE : PX4), rallyPoints: [at(0, 400)] };
    const { told, vehicle } = await sent(mission, {}, { uploadFence: true }, { ...LOSSY, seed });
    expect(told).not.toMatch(/assumed|no home|would not give|did not give/);
    expect(vehicle.rally).toHaveLength(1);
  });
});

describe('the rule home', () => {
  const homeAt = (place, altitude = 430) => ({ home: { ...place, altitude } });

  it('refuses a mission for another place, unless that is accepted', async () => {
    const sydney = homeAt({ lat: -33.9, lon: 151.2 });
    expect(await refused(PLANE, sydney)).toMatch(/made for a home at 47.00000, 8.00000.* 16\d\d\d km.*--accept home\./);
    expect((await sent(PLANE, sydney, { accept: 'home' })).told).toMatch(/Accepted \(home\)/);
  });

  it('refuses one with no home whose waypoints are far away, but not if the aircraft is flying there', async () => {
    const far = homeAt(at(0, -30_000));
    expect(await refused(byHand(), far)).toMatch(/Item 1.* 30 km from it/);
    const flying = { ...far, armed: true, flying: true, position: { lat: 470050000, lon: 80000000 } };
    const { findings } = await sent({ ...byHand(), startItem: 2 }, flying, { allowArmed: true });
    expect(findings!.filter(({ rule }) => rule === 'home')).toEqual([]);
  });

  it('warns of a home 400 m off, and refuses it where the mission lands at the planned one', async () => {
    expect((await sent(PLANE, homeAt(at(400, 0)))).told).toMatch(/the vehicle's is 400 m from there/);
    expect(await refused(PX4, homeAt(at(400, 0)))).toMatch(/400 m from there.*lands at the first/);
  });

  it("minds home's height only where heights are above sea level", async () => {
    const higher = homeAt(HOME, 460);
    expect((await sent({ ...byHand(), home: HOME }, higher)).told).not.toMatch(/sea level/);
    expect(await refused({ ...byHand({ frame: 0, z: 530 }), home: HOME }, higher)).toMatch(/30 m lower above home/);
  });

  it("leaves a fence in x,y where the mission's home put it", async () => {
    const fence = { zones: [{ inclusion: true, center: { x: 0, y: 0 }, radius: 3000 }] };
    const { vehicle } = await sent({ ...PLANE, fence }, homeAt(at(90, 0)), { uploadFence: true });
    expect(vehicle.fence).toMatchObject([{ x: 470000000, y: 80000000 }]);
  });
});

describe('the rule aircraft', () => {
  it.for([
    ['a copter', PLANE, { type: minimal.MavType.QUADROTOR }, /is a quadrotor/],
    ['a rover', PLANE, { type: minimal.MavType.GROUND_ROVER }, /is a ground rover/],
    ['a quadplane', PLANE, stock('ardupilot', { Q_ENABLE: 1 }), /for a plane, and the vehicle is a VTOL/],
    ["PX4's VTOL", PX4, { ...stock('px4', { MAV_TYPE: 22 }), type: 22 }, /for a plane, and the vehicle is a VTOL/],
    ['a plane', VTOL, {}, /for a VTOL, and the vehicle is a plane/],
    ['a slower plane', JET, {}, /made for airspeed 40, and the vehicle has airspeed 22.6. It would miss .* by \d\d m/],
    ['lazier guidance', PLANE, stock('ardupilot', { NAVL1_PERIOD: 30 }), /vehicle has navPeriod 30/],
  ] as const)("refuses another's mission for %s", async ([, mission, own, reason]) => {
    const message = await refused(mission, own);
    expect(message).toMatch(reason);
    expect(message).toMatch(/--accept aircraft/);
  });

  it("sends a VTOL's mission to a quadplane", () => sent(VTOL, stock('ardupilot', { Q_ENABLE: 1 })));

  it('warns of a small miss, and says nothing of a difference that causes none', async () => {
    expect((await sent(PLANE, stock('ardupilot', { AIRSPEED_CRUISE: 25 }))).told).toMatch(
      /has airspeed 25.*would miss/,
    );
    expect((await sent(PLANE, stock('ardupilot', { WP_RADIUS: 90 }))).told).not.toMatch(/would miss/);
  });

  it('takes a higher airspeed for the true one, in thin air', async () => {
    const slow = stock('ardupilot', { AIRSPEED_CRUISE: 19.5 });
    const missFrom = async (altitude: number) => (await sent(PLANE, { ...slow, home: { ...HOME, altitude } })).told;
    expect(await missFrom(0)).toMatch(/would miss/);
    expect(await missFrom(2500)).not.toMatch(/would miss/);
  });

  it('knows the speed of a .plan, and suspects that of a .waypoints', async () => {
    const bare = { autopilot: JET.autopilot, items: JET.items, home: HOME };
    // The file's 40 m/s is equivalent airspeed.
    expect(await refused({ ...bare, aircraft: { airspeed: 40 } })).toMatch(/is made for airspeed 41/);
    expect((await sent(bare)).told).toMatch(/seems to be made for airspeed (39|40|41)/);
  });

  it('tells of a PX4 that leaves its waypoints early', async () => {
    expect((await sent(PX4, { version: [1, 15] })).told).toMatch(/has waypointRadius 34 \(PX4 1.15 leaves/);
  });
});

describe("the vehicle's fence", () => {
  const tower = { fence: [circle(5004, at(0, 1500), 100)] };
  const enabled = { ...stock('ardupilot', { FENCE_ENABLE: 1 }), ...tower };

  it('counts where it is switched on and not replaced', async () => {
    expect(await refused(byHand(), enabled)).toMatch(/stored on the vehicle/);
    expect(await refused({ ...byHand(), fence: WIDE }, enabled)).toMatch(/stored on the vehicle/);
    await sent(byHand(), tower);
    const { vehicle } = await sent({ ...byHand(), fence: WIDE }, enabled, { uploadFence: true });
    expect(vehicle.fence).toMatchObject([{ command: 5003, param1: 3000 }]);
  });

  it("is told of where it is not the mission's, or is switched off", async () => {
    const mission = { ...byHand(), fence: WIDE };
    expect((await sent(mission)).told).toMatch(/fence is not sent/);
    expect((await sent(mission, { ...enabled, fence: [circle(5003, HOME, 3000)] })).told).not.toMatch(/not sent/);
    expect((await sent(mission, {}, { uploadFence: true })).told).toMatch(/will not keep to the fence/);
  });
});

describe('rally points', () => {
  const outside = { rally: [itemAt(5100, at(0, 4000))] };

  it("that the vehicle holds are where a return goes, until the mission's replace or clear them", async () => {
    const mission = { ...byHand(), fence: WIDE };
    expect(await refused({ ...mission, rallyPoints: [at(0, 500)] }, outside)).toMatch(/--accept fence/);
    const { vehicle, told, rallyPoints } = await sent(mission, outside, { uploadFence: true });
    expect([vehicle.rally, rallyPoints]).toEqual([[], 0]);
    expect(told).toMatch(/vehicle's \(1\) are cleared/);
  });

  it('that are not sent do not make a mission safe', async () => {
    // The zone reaches the circle about home, and not the way out.
    const fence = { zones: [{ inclusion: false, center: at(0, -120), radius: 60 }] };
    const mission = { ...byHand(), fence, rallyPoints: [at(0, 1000)] };
    expect(await refused(mission)).toMatch(/--accept fence/);
    await sent(mission, {}, { uploadFence: true });
  });

  it.for([
    [PLANE, [3, 90, 3, 121, 0, 500]],
    [PX4, [6, 0, 6, 120.6, 5, 500]],
  ] as const)('have the frames and the heights that $0.autopilot means', async ([mission, expected]) => {
    const heights = [{}, { altitude: 120.6 }, { altitude: 500, altitudeFrame: 'sea' }] as const;
    const rallyPoints = heights.map((height, i) => ({ ...at(300 * i, 500), ...height }));
    const own = stock(mission.autopilot, { RTL_ALTITUDE: 90 });
    const { vehicle } = await sent({ ...mission, rallyPoints }, own, { uploadFence: true });
    expect(vehicle.rally.flatMap(({ frame, z }) => [frame, +z.toFixed(1)])).toEqual(expected);
  });

  it('are read back', async () => {
    const { url } = virtualVehicle({ ...stock(), keep: (item) => (item.command === 5100 ? { ...item, z: 5 } : item) });
    await expect(upload(PLANE, url, { uploadFence: true }, { rallyPoints: [at(0, 500)] })).rejects.toThrow(
      /rally list read back is not the one sent: item 0 has z 5.*mission is unchanged/,
    );
  });
});

describe('asking a vehicle', () => {
  it('for a check gives the findings and changes nothing, though it is armed', async () => {
    const { vehicle, url } = virtualVehicle({ ...stock(), armed: true });
    const { findings } = await checkOnVehicle(JET, url);
    expect(findings[0]).toMatchObject({ severity: 'error', rule: 'aircraft' });
    expect(vehicle.count(common.MissionCount) + vehicle.count(common.MissionSetCurrent)).toBe(0);
  });

  it('for a plan gives its kind, firmware, fence and rally points, where none is given or about to be sent', async () => {
    const corners = [at(-2000, -2000), at(2000, -2000), at(0, 3000)];
    const fence = corners.map((corner) => itemAt(5001, corner, { param1: 3 }));
    const own = { ...stock('px4'), type: 22, version: [1, 15], fence, rally: [itemAt(5100, HOME, { frame: 6, z: 7 })] };
    const ask = (request, options = {}) =>
      completeFromVehicle({ targets, ...request }, parseSettings(options), virtualVehicle(own).url);
    expect(await ask({})).toMatchObject({
      request: {
        home: HOME,
        aircraft: { vtol: true, parameters: own.parameters },
        fence: { zones: [{ inclusion: true, polygon: corners.map(({ lat }) => ({ lat: expect.closeTo(lat, 6) })) }] },
        rallyPoints: [{ lat: 47, lon: 8, altitude: 7, altitudeFrame: 'home' }],
      },
      settings: { autopilot: 'px4', waypointRadius: 34 },
    });
    expect((await ask({ fence: WIDE })).request.fence).toEqual(WIDE);
    expect((await ask({ fence: WIDE }, { uploadFence: true })).request.rallyPoints).toBeUndefined();
  });
});
