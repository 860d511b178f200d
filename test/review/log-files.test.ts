import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readLog } from '../../src/formats/index.js';
import { readTrack } from '../../src/index.js';
import { reviewLog } from '../../src/review/review-log.js';
import { scratch } from '../formats/files.js';
import { describePython } from '../support/python.js';
import { describeShared, sharedPath, sharedTable } from '../support/shared.js';
import { logPath, peer } from './logs.js';

const { file } = scratch();
const INTERRUPTED = logPath('plane-interrupted');
const bin = readFileSync(INTERRUPTED);

/** A copy with some bytes overwritten. */
const spoiled = (bytes: Buffer, at: number, length: number) => Buffer.from(bytes).fill(0x5a, at, at + length);

describePython('a .bin log', () => {
  it('has the positions and parameters that pymavlink reads', async () => {
    const expected = peer('read-bin', INTERRUPTED);
    const { track, events, warnings } = await readLog(INTERRUPTED);
    expect(track).toEqual(
      expected.track.map((point) => ({
        ...point,
        lat: expect.closeTo(point.lat, 9),
        lon: expect.closeTo(point.lon, 9),
      })),
    );
    const parameters = events.flatMap((event) => (event.kind === 'parameter' ? [[event.name, event.value]] : []));
    expect(Object.fromEntries(parameters)).toEqual(expected.parameters);
    expect(warnings).toEqual([]);
  });
});

describe('a .bin log', () => {
  /** The type that the log gives to records of this name, and where its FMT record has the name. */
  const formatOf = (name: string) => {
    const at = bin.indexOf(`${name}\0Q`);
    return { at, mark: Buffer.of(0xa3, 0x95, bin[at - 2]), length: bin[at - 1] };
  };
  const POS = formatOf('POS');
  /** The first of four positions in a row, late in the flight. */
  const middle = bin.findIndex(
    (_, at) =>
      at > 0.8 * bin.length &&
      [0, 1, 2, 3].every((n) => bin.indexOf(POS.mark, at + n * POS.length) === at + n * POS.length),
  );

  it('is known by its content, and read whole across the pieces of a large file', async () => {
    const filler = Buffer.concat(Array(40_000).fill(bin.subarray(POS.at - 5, POS.at + 84)));
    const large = Buffer.concat([bin.subarray(0, middle), filler, bin.subarray(middle)]);
    expect(await readLog(file('large', large))).toEqual(await readLog(INTERRUPTED));
  });

  it('is read up to where it was cut off', async () => {
    const { track, warnings } = await readLog(file('cut.bin', bin.subarray(0, middle + 9)));
    const cutAt = Number(bin.readBigUInt64LE(middle + 3)) / 1e6;
    expect(track).toEqual((await readTrack(INTERRUPTED)).filter(({ seconds }) => seconds < cutAt));
    expect(warnings).toEqual([]);
  });

  it('loses only the records that damage hits, and says so', async () => {
    const whole = await readTrack(INTERRUPTED);
    const { track, warnings } = await readLog(file('damaged.bin', spoiled(bin, middle + 9, 2 * POS.length)));
    expect(whole.length - track.length).toBe(3);
    expect(warnings).toEqual([`The log is damaged in one place, where ${3 * POS.length} bytes were skipped.`]);
  });

  it.each([
    ['time', 8],
    ['latitude', 14],
  ])('leaves out a position with a wrong byte in its %s, and says so', async (_, offset) => {
    const bytes = Buffer.from(bin);
    bytes[middle + offset] ^= 1;
    const { track, warnings } = await readLog(file('spike.bin', bytes));
    expect(track).toHaveLength((await readTrack(INTERRUPTED)).length - 1);
    expect(warnings).toEqual([expect.stringContaining('1 left out')]);
  });

  it('takes the items that begin from MISE records, as version 4.6 writes them', async () => {
    const CMD = formatOf('CMD');
    const format = Buffer.from(bin.subarray(CMD.at - 5, CMD.at + 84));
    format[3] = 127;
    format.write('MISE', 5);
    const newer = Buffer.concat([format, bin]);
    // The first 15 list the mission.
    for (let n = 0, at = newer.indexOf(CMD.mark); at >= 0; at = newer.indexOf(CMD.mark, at + 1)) {
      if (++n > 15) newer[at + 2] = 127;
    }
    const commandsIn = async (path: string) => (await readLog(path)).events.filter(({ kind }) => kind === 'command');
    expect(await commandsIn(file('newer.bin', newer))).toEqual(await commandsIn(INTERRUPTED));
  });

  it("is not taken for a plane's when it is a rover's, whose mission mode has the same number", async () => {
    const rover = Buffer.from(bin);
    rover.write('ArduRover', rover.indexOf('ArduPlane V'));
    const log = await readLog(file('rover.bin', rover));
    expect(() => reviewLog(log)).toThrow('no flight on a fixed wing');
  });
});

it.each([
  ['firmware.bin', 'not a log at all', 'it is no ArduPilot log'],
  ['ground.bin', bin.subarray(0, 20_000), 'it holds no positions (POS records)'],
  ['flight.log', 'FMT, 128, 89, FMT, BBnNZ, Type,Length\n', 'Give the .bin'],
  ['flight.ulg', '<html></html>', 'does not begin as a PX4 log does'],
  ['flight.ulge', 'ULogEnc\x01', 'encrypted'],
])('%s is refused with its cause', async (name, content, cause) => {
  await expect(readLog(file(name, content))).rejects.toThrow(cause);
});

describePython('a .tlog that pymavlink writes of a flight', () => {
  const heard = (transfer: string) => {
    const path = file(`${transfer}.tlog`, '');
    peer('write-tlog', INTERRUPTED, path, transfer);
    return readLog(path);
  };

  it.each(['upload', 'download'])('gives the same review as the .bin, by the mission in its %s', async (transfer) => {
    const [told, onboard] = [reviewLog(await heard(transfer)), reviewLog(await readLog(INTERRUPTED))];
    expect(told.waypoints.map(({ item }) => item)).toEqual([2, 3, 4, 2, 3, 4, 7, 9, 10, 11, 12, 13]);
    expect(told.flown.misses).toEqual(onboard.flown.misses.map((miss) => expect.closeTo(miss, 1)));
    expect(told.profile!.turnEfficiency).toBeCloseTo(onboard.profile!.turnEfficiency, 1);
  });

  it('asks for the plan where it holds no transfer', async () => {
    const log = await heard('none');
    expect(() => reviewLog(log)).toThrow('does not hold its mission');
  });
});

describePython('a .ulg that pyulog writes', () => {
  const parameters = { FW_AIRSPD_TRIM: 15, FW_R_LIM: 50, NPFG_PERIOD: 10, NPFG_DAMPING: 0.7, NAV_ACC_RAD: 20 };
  const inMission = { timestamp: 0, arming_state: 2, nav_state: 3, vehicle_type: 2 };
  function written(topics: object) {
    const path = file('flight.ulg', '');
    peer('write-ulog', file('topics.json', { parameters, topics }), path);
    return path;
  }
  const northwards = Array.from({ length: 50 }, (_, i) => ({
    timestamp: 1e6 + i * 2e5,
    lat: 47 + i * 3e-5,
    lon: 8,
    alt: 530,
  }));

  it('has its positions above home, and its parameters rather than their defaults', async () => {
    const path = written({ home_position: [{ timestamp: 0, alt: 430 }], vehicle_global_position: northwards });
    const { track, events, warnings } = await readLog(path);
    expect(track).toEqual(
      northwards.map(({ timestamp, lat }) => ({ seconds: timestamp / 1e6, lat, lon: 8, altitude: 100 })),
    );
    expect(events).toContainEqual(expect.objectContaining({ name: 'NAV_ACC_RAD', value: 20 }));
    expect(warnings).toEqual([]);

    // A position's message has 33 bytes, and the file ends with them.
    const bytes = readFileSync(path);
    const damaged = await readLog(file('damaged.ulg', spoiled(bytes, bytes.length - 20 * 33 - 5, 10).subarray(0, -7)));
    expect(damaged.track).toEqual([...track.slice(0, 29), ...track.slice(31, -1)]);
    expect(damaged.warnings).toEqual(['The log is damaged in one place, where 66 bytes were skipped.']);

    // The header has 16 bytes, and the flags that must be understood begin 11 bytes into the next message.
    await expect(readLog(file('newer.ulg', spoiled(bytes, 27, 1)))).rejects.toThrow('newer form of ULog');
  });

  describeShared('of a flight in PX4 SITL', () => {
    const FLIGHT = 'flights/px4-samples-accrad20';
    async function logOf(statuses: object[]) {
      const rows = readFileSync(sharedPath(`${FLIGHT}/mission.waypoints`), 'utf8')
        .trim()
        .split('\n')
        .slice(1);
      const items = rows.map((row) => row.split('\t').map(Number));
      const track = sharedTable(`${FLIGHT}/track.csv`).map((row) => ({ ...row, timestamp: Math.round(row.t * 1e6) }));
      const setpoints = track.map(({ seq, timestamp }) => ({
        timestamp,
        'current.valid': 1,
        'current.type': items[seq][3] === 16 ? 0 : 3,
        'current.lat': items[seq][8],
        'current.lon': items[seq][9],
        'current.cruising_speed': -1,
      }));
      return readLog(
        written({ vehicle_status: statuses, vehicle_global_position: track, position_setpoint_triplet: setpoints }),
      );
    }

    it('gives the misses that were measured in the simulator, and its airspeed', async () => {
      const { waypoints, profile, modelError } = reviewLog(await logOf([inMission]));
      for (const { lat, lon, miss_m } of sharedTable(`${FLIGHT}/targets.csv`)) {
        const pass = waypoints.find((waypoint) => Math.hypot(waypoint.lat - lat, waypoint.lon - lon) < 1e-6);
        expect(Math.abs(pass!.miss - miss_m)).toBeLessThan(0.2);
      }
      expect(profile).toMatchObject({ autopilot: 'px4', airspeed: expect.closeTo(13.7, 0), waypointRadius: 20 });
      expect(modelError).toBeLessThan(2);
    });

    it('leaves out the time that a VTOL hovers', async () => {
      const { waypoints } = reviewLog(
        await logOf([
          { ...inMission, vehicle_type: 1 },
          { ...inMission, timestamp: 200e6 },
        ]),
      );
      expect(waypoints[0].seconds).toBeGreaterThan(200);
    });
  });
});
