import { common, minimal } from 'node-mavlink';
import { describe, it, type TestContext } from 'vitest';
import { ErrorCode } from '../../src/errors.js';
import { decode, message } from '../../src/link/packet.js';
import { uploadMission } from '../../src/link/upload.js';
import { missionOf, positions, settings, waypoints } from './missions.js';
import { radio, type Faults } from './radio.js';
import { serveUdp, SimulatedVehicle, simulatedVehicle } from './simulated-vehicle.js';

const AUTOPILOTS = ['ardupilot', 'px4'] as const;

async function setUp({ onTestFinished }: TestContext, options = {}, faults: Faults = {}) {
  const vehicle = await simulatedVehicle(options);
  const link = await radio(vehicle.port, faults);
  onTestFinished(() => [link, vehicle].forEach((end) => end.close()));
  return { vehicle, link, url: link.url };
}

const failure = (promise: Promise<unknown>) =>
  promise.then(
    () => Promise.reject(new Error('It succeeded')),
    (error) => error,
  );

describe.concurrent('an upload', () => {
  for (const autopilot of AUTOPILOTS) {
    it(`gets 300 items to ${autopilot} through 30% loss, duplicates and delay`, async (test) => {
      const faults = { loss: 0.3, duplicates: 0.15, delayMs: 2, jitterMs: 6 };
      const { vehicle, url } = await setUp(test, { autopilot }, faults);
      const mission = missionOf(autopilot, 300);
      test.expect(await uploadMission(mission, url, settings)).toMatchObject({ items: 300, warnings: [] });
      test.expect(positions(vehicle.mission)).toEqual(positions(mission.items));
    }, 300_000);

    it(`survives the loss of every acknowledgement from ${autopilot}`, async (test) => {
      const { vehicle, url } = await setUp(test, { autopilot });
      vehicle.rewrite = (data) => (data instanceof common.MissionAck ? [] : [data]);
      await uploadMission({ ...missionOf(autopilot, 9), startItem: 4 }, url, settings);
      test.expect([vehicle.mission.length, vehicle.currentItem]).toEqual([9, 4]);
    });

    it(`leaves ${autopilot} in flight heading for the mission's start item`, async (test) => {
      const { vehicle, url } = await setUp(test, { autopilot, armed: true, flying: true });
      vehicle.currentItem = 17;
      const seen = new Set<number>();
      const onProgress = ({ stage }) => stage === 'verifying' && seen.add(vehicle.currentItem);
      const mission = { ...missionOf(autopilot, 20), startItem: 2 };
      await uploadMission(mission, url, { ...settings, allowArmed: true }, { onProgress });
      test.expect([...seen]).toEqual([2]);

      await uploadMission({ ...mission, startItem: 11 }, url, { ...settings, allowArmed: true });
      test.expect(vehicle.currentItem).toBe(11);
    });

    it(`stores a fence on ${autopilot} on request`, async (test) => {
      const { vehicle, url } = await setUp(test, { autopilot });
      const fenceItems = waypoints(4, { command: 5001, frame: 0, param1: 4 });
      const result = await uploadMission(missionOf(autopilot, 5), url, settings, { fenceItems });
      test.expect(result).toMatchObject({ items: 5, fenceItems: 4 });
      test.expect(vehicle.fence.map(({ x }) => x)).toEqual(fenceItems.map(({ x }) => x));
    });
  }

  it('sends nothing that arms, changes mode or sets a parameter, and no float32 item', async (test) => {
    const { vehicle, url } = await setUp(test, { autopilot: 'px4' });
    await uploadMission(missionOf('px4', 5), url, settings);
    const names = vehicle.received.map(({ header }) => common.REGISTRY[header.msgid]?.MSG_NAME ?? 'HEARTBEAT');
    const transfer = [
      'MISSION_COUNT',
      'MISSION_ITEM_INT',
      'MISSION_REQUEST_LIST',
      'MISSION_REQUEST_INT',
      'MISSION_ACK',
    ];
    test.expect(new Set(names)).toEqual(new Set(['HEARTBEAT', ...transfer, 'MISSION_SET_CURRENT', 'COMMAND_LONG']));
    const commands = vehicle.received.flatMap((packet) => decode(packet, common.CommandLong)?.command ?? []);
    test.expect(new Set(commands)).toEqual(new Set([common.MavCmd.RUN_PREARM_CHECKS]));
  });

  it('does not flood a slow radio that repeats every request and adds INVALID_SEQUENCE', async (test) => {
    const { vehicle, url } = await setUp(test, {}, { delayMs: 100 });
    const complaint = message(common.MissionAck, { type: common.MavMissionResult.INVALID_SEQUENCE });
    vehicle.rewrite = (data) => (data instanceof common.MissionRequest ? [data, complaint, data, data] : [data]);
    await uploadMission(missionOf('ardupilot', 20), url, settings);
    test.expect(vehicle.mission).toHaveLength(20);
    test.expect(vehicle.count(common.MissionItemInt)).toBeLessThan(30);
  });

  it('sends an earlier item again when it is asked for once more', async (test) => {
    const { vehicle, url } = await setUp(test);
    const copiesOf3 = () =>
      vehicle.received.filter((packet) => decode(packet, common.MissionItemInt)?.seq === 3).length;
    vehicle.rewrite = (data) =>
      data instanceof common.MissionRequest && data.seq === 6 && copiesOf3() < 2
        ? [Object.assign(data, { seq: 3 })]
        : [data];
    await uploadMission(missionOf('ardupilot', 8), url, settings);
    test.expect([vehicle.mission.length, vehicle.count(common.MissionCount) < 3]).toEqual([8, true]);
  });

  it('fails when success is reported and the stored mission is shorter', async (test) => {
    const { vehicle, url } = await setUp(test);
    vehicle.keep = (item) => (item.seq < 7 ? item : undefined);
    const error = await failure(uploadMission(missionOf('ardupilot', 10), url, settings));
    test.expect(error.code).toBe(ErrorCode.Link);
    test.expect(error.message).toMatch(/it has 7 items, not 10.*do not fly/);
  });

  it.for([
    ['x', (item) => ({ x: Math.round(Math.fround(item.x / 1e7) * 1e7) })],
    ['frame', () => ({ frame: 0 })],
    ['z', (item) => ({ z: item.z + 0.1 })],
    ['param2', () => ({ param2: 0 })],
    ['command', () => ({ command: 21 })],
  ] as const)('fails when an item comes back with another %s', async ([field, change], test) => {
    const { vehicle, url } = await setUp(test);
    vehicle.keep = (item) => (item.seq === 2 ? { ...item, ...change(item) } : item);
    const error = await failure(uploadMission(missionOf('ardupilot', 4), url, settings));
    test.expect(error.message).toContain(`item 2 has ${field} `);
  });

  it("fails with PX4's own words when its navigator refuses what it stored", async (test) => {
    const { vehicle, url } = await setUp(test, { autopilot: 'px4' });
    vehicle.refusal = 'Mission rejected: the landing glide slope is steeper than the vehicle setting of 5.0 degrees.';
    const error = await failure(uploadMission(missionOf('px4', 4), url, settings));
    test.expect(error.code).toBe(ErrorCode.Link);
    test.expect(error.message).toContain(vehicle.refusal);
    test.expect(error.message).toContain('holds the new mission of 4 items');
  });

  it("fails when the navigator's refusal is lost on the way", async (test) => {
    const { vehicle, url } = await setUp(test, { autopilot: 'px4' });
    vehicle.refusal = 'Mission rejected';
    vehicle.rewrite = (data) => (data instanceof common.StatusText ? [] : [data]);
    await test.expect(uploadMission(missionOf('px4', 4), url, settings)).rejects.toThrow('has not taken the mission');
  });

  it('names the item that is refused', async (test) => {
    const { url } = await setUp(test, { autopilot: 'px4' });
    const items = waypoints(4).with(2, waypoints(3, { frame: 10 })[2]);
    await test
      .expect(uploadMission({ autopilot: 'px4', items }, url, settings))
      .rejects.toThrow(/item 2 \(NAV_WAYPOINT, frame 10\): UNSUPPORTED_FRAME.*unchanged/);
  });

  it('says that a mission is too long for the vehicle', async (test) => {
    const { url } = await setUp(test);
    await test
      .expect(uploadMission(missionOf('ardupilot', 700), url, settings))
      .rejects.toThrow(/no room for 700 items.*--max-items.*unchanged/);
  });

  it.for([
    ['ardupilot', 'sending', /dead.*about 1\d of the 40 new items.*do not fly/],
    ['px4', 'sending', /dead.*mission is unchanged/],
    ['px4', 'verifying', /dead.*is not verified/],
  ] as const)('says what %s holds when the link dies while %s', async ([autopilot, when, expected], test) => {
    const { link, url } = await setUp(test, { autopilot });
    const onProgress = ({ stage, done }) => stage === when && done === 10 && (link.faults.loss = 1);
    const upload = uploadMission(missionOf(autopilot, 40), url, { ...settings, linkTimeout: 3 }, { onProgress });
    const error = await failure(upload);
    test.expect(error.code).toBe(ErrorCode.Link);
    test.expect(error.message).toMatch(expected);
  });

  it('gives up on a vehicle that is heard and never answers', async (test) => {
    const { vehicle, url } = await setUp(test, { autopilot: 'px4' });
    vehicle.rewrite = (data) => (data instanceof minimal.Heartbeat ? [data] : []);
    await test
      .expect(uploadMission(missionOf('px4', 4), url, { ...settings, linkTimeout: 2 }))
      .rejects.toThrow(/stalled at its start.*unchanged/);
  });

  it('can be cancelled, and says what the vehicle holds', async (test) => {
    const { url } = await setUp(test);
    const cancel = new AbortController();
    const control = { signal: cancel.signal, onProgress: ({ done }) => done === 5 && cancel.abort() };
    const error = await failure(uploadMission(missionOf('ardupilot', 40), url, settings, control));
    test.expect(error.code).toBe(ErrorCode.Cancelled);
    test.expect(error.message).toContain('about 5 of the 40');
  });

  it.for([
    ['that is armed', { armed: true }, /armed.*--allow-armed/],
    ['with the other autopilot', { autopilot: 'px4' }, /made for ArduPilot.*runs PX4/],
  ] as const)('leaves alone a vehicle %s', async ([, options, expected], test) => {
    const { vehicle, url } = await setUp(test, options);
    await test.expect(uploadMission(missionOf('ardupilot', 4), url, settings)).rejects.toThrow(expected);
    test.expect(vehicle.count(common.MissionCount)).toBe(0);
  });

  it('does not restart the mission of an aircraft that is armed on the ground', async (test) => {
    const { vehicle, url } = await setUp(test, { armed: true });
    const { warnings } = await uploadMission(missionOf('ardupilot', 4), url, { ...settings, allowArmed: true });
    test.expect(warnings).toEqual([test.expect.stringContaining('armed on the ground')]);
    test.expect(vehicle.count(common.MissionSetCurrent)).toBe(0);
  });

  it('finds the aircraft among other systems, and asks which when there are two', async (test) => {
    const [station, copter, first, second] = [
      { systemId: 255, type: minimal.MavType.GCS },
      { systemId: 2, type: minimal.MavType.QUADROTOR, armed: true },
      { systemId: 3 },
      { systemId: 4 },
    ].map((options) => new SimulatedVehicle(options));
    const { url, close } = await serveUdp(station, copter, first, second);
    test.onTestFinished(close);
    const noise = setInterval(() => copter.send(common.MissionAck, { type: common.MavMissionResult.NO_SPACE }), 5);
    test.onTestFinished(() => clearInterval(noise));

    await test.expect(uploadMission(missionOf('ardupilot', 4), url, settings)).rejects.toThrow(/systems 3, 4/);
    await uploadMission(missionOf('ardupilot', 5), url, { ...settings, systemId: 4 });
    second.stop();
    await uploadMission(missionOf('ardupilot', 6), url, settings);
    test.expect([station, copter, first, second].map(({ mission }) => mission.length)).toEqual([0, 0, 6, 5]);
  });
});
