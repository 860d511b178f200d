import { common, minimal } from 'node-mavlink';
import { describe, expect, it } from 'vitest';
import { ErrorCode } from '../../src/errors.js';
import { decode, message } from '../../src/link/packet.js';
import { uploadMission } from '../../src/link/upload.js';
import { useVirtualClock } from '../support/virtual-clock.js';
import { missionOf, settings, waypoints } from './missions.js';
import { SimulatedVehicle } from './simulated-vehicle.js';
import { virtualLink, virtualVehicle } from './virtual-link.js';

useVirtualClock();

const AUTOPILOTS = ['ardupilot', 'px4'] as const;

const failure = (promise: Promise<unknown>) =>
  promise.then(
    () => Promise.reject(new Error('It succeeded')),
    (error) => error,
  );

describe('an upload', () => {
  for (const autopilot of AUTOPILOTS) {
    it(`survives the loss of every acknowledgement from ${autopilot}`, async () => {
      const { vehicle, url } = virtualVehicle({ autopilot });
      vehicle.rewrite = (data) => (data instanceof common.MissionAck ? [] : [data]);
      await uploadMission({ ...missionOf(autopilot, 9), startItem: 4 }, url, settings);
      expect([vehicle.mission.length, vehicle.currentItem]).toEqual([9, 4]);
    });

    it(`leaves ${autopilot} in flight heading for the mission's start item`, async () => {
      const { vehicle, url } = virtualVehicle({ autopilot, armed: true, flying: true });
      vehicle.currentItem = 17;
      const seen = new Set<number>();
      const onProgress = ({ stage }) => stage === 'verifying' && seen.add(vehicle.currentItem);
      const mission = { ...missionOf(autopilot, 20), startItem: 2 };
      await uploadMission(mission, url, { ...settings, allowArmed: true }, { onProgress });
      expect([...seen]).toEqual([2]);

      await uploadMission({ ...mission, startItem: 11 }, url, { ...settings, allowArmed: true });
      expect(vehicle.currentItem).toBe(11);
    });

    it(`stores a fence on ${autopilot} on request`, async () => {
      const { vehicle, url } = virtualVehicle({ autopilot });
      const fenceItems = waypoints(4, { command: 5001, frame: 0, param1: 4 });
      const result = await uploadMission(missionOf(autopilot, 5), url, settings, {
        approve: async () => ({ fenceItems }),
      });
      expect(result).toMatchObject({ items: 5, fenceItems: 4 });
      expect(vehicle.fence.map(({ x }) => x)).toEqual(fenceItems.map(({ x }) => x));
    });
  }

  it('sends nothing that arms, changes mode or sets a parameter, and no float32 item', async () => {
    const { vehicle, url } = virtualVehicle({ autopilot: 'px4' });
    await uploadMission(missionOf('px4', 5), url, settings);
    const names = vehicle.received.map(({ header }) => common.REGISTRY[header.msgid]?.MSG_NAME ?? 'HEARTBEAT');
    const transfer = [
      'MISSION_COUNT',
      'MISSION_ITEM_INT',
      'MISSION_REQUEST_LIST',
      'MISSION_REQUEST_INT',
      'MISSION_ACK',
    ];
    expect(new Set(names)).toEqual(new Set(['HEARTBEAT', ...transfer, 'MISSION_SET_CURRENT', 'COMMAND_LONG']));
    const commands = vehicle.received.flatMap((packet) => decode(packet, common.CommandLong)?.command ?? []);
    expect(new Set(commands)).toEqual(new Set([common.MavCmd.RUN_PREARM_CHECKS]));
  });

  it('does not flood a slow radio that repeats every request and adds INVALID_SEQUENCE', async () => {
    const { vehicle, url } = virtualVehicle({}, { delayMs: 100 });
    const complaint = message(common.MissionAck, { type: common.MavMissionResult.INVALID_SEQUENCE });
    vehicle.rewrite = (data) => (data instanceof common.MissionRequest ? [data, complaint, data, data] : [data]);
    await uploadMission(missionOf('ardupilot', 20), url, settings);
    expect(vehicle.mission).toHaveLength(20);
    expect(vehicle.count(common.MissionItemInt)).toBeLessThan(30);
  });

  it('sends an earlier item again when it is asked for once more', async () => {
    const { vehicle, url } = virtualVehicle();
    const copiesOf3 = () =>
      vehicle.received.filter((packet) => decode(packet, common.MissionItemInt)?.seq === 3).length;
    vehicle.rewrite = (data) =>
      data instanceof common.MissionRequest && data.seq === 6 && copiesOf3() < 2
        ? [Object.assign(data, { seq: 3 })]
        : [data];
    await uploadMission(missionOf('ardupilot', 8), url, settings);
    expect([vehicle.mission.length, vehicle.count(common.MissionCount) < 3]).toEqual([8, true]);
  });

  it('fails when success is reported and the stored mission is shorter', async () => {
    const { vehicle, url } = virtualVehicle();
    vehicle.keep = (item) => (item.seq < 7 ? item : undefined);
    const error = await failure(uploadMission(missionOf('ardupilot', 10), url, settings));
    expect(error.code).toBe(ErrorCode.Link);
    expect(error.message).toMatch(/it has 7 items, not 10.*do not fly/);
  });

  it.for([
    ['x', (item) => ({ x: Math.round(Math.fround(item.x / 1e7) * 1e7) })],
    ['frame', () => ({ frame: 0 })],
    ['z', (item) => ({ z: item.z + 0.1 })],
    ['param2', () => ({ param2: 0 })],
    ['command', () => ({ command: 21 })],
  ] as const)('fails when an item comes back with another %s', async ([field, change]) => {
    const { vehicle, url } = virtualVehicle();
    vehicle.keep = (item) => (item.seq === 2 ? { ...item, ...change(item) } : item);
    const error = await failure(uploadMission(missionOf('ardupilot', 4), url, settings));
    expect(error.message).toContain(`item 2 has ${field} `);
  });

  it("fails with PX4's own words when its navigator refuses what it stored", async () => {
    const { vehicle, url } = virtualVehicle({ autopilot: 'px4' });
    vehicle.refusal = 'Mission rejected: the landing glide slope is steeper than the vehicle setting of 5.0 degrees.';
    const error = await failure(uploadMission(missionOf('px4', 4), url, settings));
    expect(error.code).toBe(ErrorCode.Link);
    expect(error.message).toContain(vehicle.refusal);
    expect(error.message).toContain('holds the new mission of 4 items');
  });

  it("fails when the navigator's refusal is lost on the way", async () => {
    const { vehicle, url } = virtualVehicle({ autopilot: 'px4' });
    vehicle.refusal = 'Mission rejected';
    vehicle.rewrite = (data) => (data instanceof common.StatusText ? [] : [data]);
    await expect(uploadMission(missionOf('px4', 4), url, settings)).rejects.toThrow('has not taken the mission');
  });

  it('names the item that is refused', async () => {
    const { url } = virtualVehicle({ autopilot: 'px4' });
    const items = waypoints(4).with(2, waypoints(3, { frame: 10 })[2]);
    await expect(uploadMission({ autopilot: 'px4', items }, url, settings)).rejects.toThrow(
      /item 2 \(NAV_WAYPOINT, frame 10\): UNSUPPORTED_FRAME.*unchanged/,
    );
  });

  it('says that a mission is too long for the vehicle', async () => {
    const { url } = virtualVehicle();
    await expect(uploadMission(missionOf('ardupilot', 700), url, settings)).rejects.toThrow(
      /no room for 700 items.*--max-items.*unchanged/,
    );
  });

  it.for([
    ['ardupilot', 'sending', /dead.*about 1\d of the 40 new items.*do not fly/],
    ['px4', 'sending', /dead.*mission is unchanged/],
    ['px4', 'verifying', /dead.*is not verified/],
  ] as const)('says what %s holds when the link dies while %s', async ([autopilot, when, expected]) => {
    const { faults, url } = virtualVehicle({ autopilot });
    const onProgress = ({ stage, done }) => stage === when && done === 10 && (faults.loss = 1);
    const upload = uploadMission(missionOf(autopilot, 40), url, { ...settings, linkTimeout: 3 }, { onProgress });
    const error = await failure(upload);
    expect(error.code).toBe(ErrorCode.Link);
    expect(error.message).toMatch(expected);
  });

  it('gives up on a vehicle that is heard and never answers', async () => {
    const { vehicle, url } = virtualVehicle({ autopilot: 'px4' });
    vehicle.rewrite = (data) => (data instanceof minimal.Heartbeat ? [data] : []);
    await expect(uploadMission(missionOf('px4', 4), url, { ...settings, linkTimeout: 2 })).rejects.toThrow(
      /stalled at its start.*unchanged/,
    );
  });

  it('can be cancelled, and says what the vehicle holds', async () => {
    const { url } = virtualVehicle();
    const cancel = new AbortController();
    const control = { signal: cancel.signal, onProgress: ({ done }) => done === 5 && cancel.abort() };
    const error = await failure(uploadMission(missionOf('ardupilot', 40), url, settings, control));
    expect(error.code).toBe(ErrorCode.Cancelled);
    expect(error.message).toContain('about 5 of the 40');
  });

  it.for([
    ['that is armed', { armed: true }, /armed.*--allow-armed/],
    ['with the other autopilot', { autopilot: 'px4' }, /made for ArduPilot.*runs PX4/],
  ] as const)('leaves alone a vehicle %s', async ([, options, expected]) => {
    const { vehicle, url } = virtualVehicle(options);
    await expect(uploadMission(missionOf('ardupilot', 4), url, settings)).rejects.toThrow(expected);
    expect(vehicle.count(common.MissionCount)).toBe(0);
  });

  it('does not restart the mission of an aircraft that is armed on the ground', async () => {
    const { vehicle, url } = virtualVehicle({ armed: true });
    const { warnings } = await uploadMission(missionOf('ardupilot', 4), url, { ...settings, allowArmed: true });
    expect(warnings).toEqual([expect.stringContaining('armed on the ground')]);
    expect(vehicle.count(common.MissionSetCurrent)).toBe(0);
  });

  it('finds the aircraft among other systems, and asks which when there are two', async () => {
    const [station, copter, first, second] = [
      { systemId: 255, type: minimal.MavType.GCS },
      { systemId: 2, type: minimal.MavType.QUADROTOR, armed: true },
      { systemId: 3 },
      { systemId: 4 },
    ].map((options) => new SimulatedVehicle(options));
    const { url } = virtualLink([station, copter, first, second]);
    setInterval(() => copter.send(common.MissionAck, { type: common.MavMissionResult.NO_SPACE }), 5);

    await expect(uploadMission(missionOf('ardupilot', 4), url, settings)).rejects.toThrow(/systems 3, 4/);
    await uploadMission(missionOf('ardupilot', 5), url, { ...settings, systemId: 4 });
    second.stop();
    await uploadMission(missionOf('ardupilot', 6), url, settings);
    expect([station, copter, first, second].map(({ mission }) => mission.length)).toEqual([0, 0, 6, 5]);
  });
});
