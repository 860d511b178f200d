import { describe, expect, it } from 'vitest';
import { readLog } from '../../src/formats/index.js';
import { reviewLog as reviewFile } from '../../src/index.js';
import { plainCommand } from '../../src/mavlink/parameters.js';
import type { FlightLog, LogEvent } from '../../src/model/flight-log.js';
import { reviewLog } from '../../src/review/review-log.js';
import { describePython } from '../support/python.js';
import { logPath, peer } from './logs.js';

const plain = await readLog(logPath('plane-waypoints'));

/** The log with more events, each in its place in time. */
const withEvents = (log: FlightLog, ...events: LogEvent[]): FlightLog => ({
  ...log,
  events: [...log.events, ...events].sort((a, b) => a.seconds - b.seconds),
});

const startOf = (item: number) =>
  plain.events.find((event) => event.kind === 'command' && event.item === item)!.seconds;
const itemsOf = (log: FlightLog) => reviewLog(log).waypoints.map(({ item }) => item);

describe('the profile from a log alone', () => {
  it.each(['plane-waypoints', 'plane-fitted', 'plane-interrupted'])(
    "of %s is the simulator's stock plane",
    async (name) => {
      const { profile, wind, warnings } = await reviewFile(logPath(name));
      expect(profile).toMatchObject({ autopilot: 'ardupilot', bankAngle: 65, navPeriod: 15, waypointRadius: 50 });
      expect(Math.abs(profile!.airspeed - 22)).toBeLessThan(0.7);
      // Its turn acceleration over g·tan(roll), from the simulator's truth, is 0.72.
      expect(Math.abs(profile!.turnEfficiency - 0.72)).toBeLessThan(0.04);
      expect(wind!.split('@').map(Number)).toEqual([expect.closeTo(4, 0), expect.closeTo(250, -1)]);
      expect(warnings).toEqual([]);
    },
  );

  it("has a quadplane's own parameters, and its log shows when it is on the wing", async () => {
    const log = await readLog(logPath('quadplane-waypoints'));
    expect(reviewLog(log).profile).toMatchObject({ navPeriod: 14, waypointRadius: 90 });
    const { seconds } = log.events.findLast((event) => event.kind === 'wing' && event.onWing)!;
    // Its vertical takeoff ends at 40 m.
    expect(log.track.find((point) => point.seconds >= seconds)!.altitude).toBeGreaterThan(35);
  });

  it('is of the later flight, with the parameters that were set between the two', () => {
    const shifted = <T extends { seconds: number }>(rows: readonly T[]) =>
      rows.map((row) => ({ ...row, seconds: row.seconds + 1000 }));
    const between: LogEvent[] = [
      { kind: 'disarmed', seconds: 900 },
      { kind: 'parameter', name: 'ROLL_LIMIT_DEG', value: 64, seconds: 900 },
    ];
    const again = shifted(plain.events.filter(({ kind }) => kind !== 'parameter'));
    const { profile, waypoints, warnings } = reviewLog({
      ...plain,
      track: [...plain.track, ...shifted(plain.track)],
      events: [...plain.events, ...between, ...again],
    });
    expect(profile!.bankAngle).toBe(64);
    expect(waypoints).toHaveLength(20);
    expect(warnings).toEqual([expect.stringMatching(/from the turns between 1\d{3} s and 1\d{3} s/)]);
  });

  it('is scaled to the cruising speed from a commanded one, unless ArduPlane would have ignored the command', () => {
    const commanded = (speed: number) =>
      reviewLog(withEvents(plain, { kind: 'command', command: plainCommand(178, 0, speed), seconds: startOf(2) }));
    const { airspeed } = reviewLog(plain).profile!;
    expect(commanded(24).profile!.airspeed).toBeCloseTo((airspeed * 22) / 24, 0);
    expect(commanded(24).warnings).toEqual([expect.stringContaining('commanded 24 m/s')]);
    expect(commanded(29).warnings).toEqual([expect.stringContaining('cruising speed is not known')]);
    // AIRSPEED_MAX is 30.
    expect(commanded(35)).toMatchObject({ profile: { airspeed }, warnings: [] });
  });

  it.each<[string, FlightLog, string]>([
    ['two turns', withEvents(plain, { kind: 'mode', inMission: false, seconds: startOf(4) + 8 }), 'the log shows 2'],
    [
      'no parameters',
      { ...plain, events: plain.events.filter(({ kind }) => kind !== 'parameter') },
      'do not give airspeed',
    ],
    [
      'a position every 5 s',
      { ...plain, track: plain.track.filter((_, i) => i % 25 === 0 || i > 1150) },
      'the log shows 0',
    ],
    [
      'a track that its parameters do not explain',
      withEvents(plain, { kind: 'parameter', name: 'ROLL_LIMIT_DEG', value: 10, seconds: startOf(2) }),
      'cannot explain',
    ],
  ])('is refused for %s', (_, log, reason) => {
    const { profile, warnings } = reviewLog(log);
    expect(profile).toBeUndefined();
    expect(warnings.at(-1)).toContain(reason);
  });
});

describePython('the waypoints of a log', () => {
  it('are those that the autopilot said it reached, through a jump, a loiter and a takeover', async () => {
    const { reached, track } = peer('read-bin', logPath('plane-interrupted'));
    const expected = reached.map(({ item, seconds, lat, lon }) => {
      // Metres to a degree at 47° N. Positions are 5 m apart, so the line between each two is tried at 50 places.
      const near = track
        .filter((p) => Math.abs(p.seconds - seconds) < 8)
        .map((p) => [(p.lon - lon) * 76_050, (p.lat - lat) * 111_171]);
      const distances = near
        .slice(1)
        .flatMap(([x, y], i) =>
          Array.from({ length: 50 }, (_, k) =>
            Math.hypot(x + (k / 50) * (near[i][0] - x), y + (k / 50) * (near[i][1] - y)),
          ),
        );
      return { item, seconds: expect.closeTo(seconds, 0), miss: expect.closeTo(Math.min(...distances), 1) };
    });
    expect(reviewLog(await readLog(logPath('plane-interrupted'))).waypoints).toMatchObject(expected);
  });
});

describe('the waypoints of a log', () => {
  it('leave out those that a pilot flew', () => {
    const [from, until] = [startOf(4) + 3, startOf(6) + 3];
    const log = withEvents(
      plain,
      { kind: 'mode', inMission: false, seconds: from },
      { kind: 'mode', inMission: true, seconds: until },
    );
    expect(itemsOf(log)).toEqual([2, 3, 6, 7, 8, 9, 10, 11]);
  });

  it('leave out one that was skipped, and say so', () => {
    const events = plain.events.map((event) =>
      event.kind === 'command' && event.item === 7 ? { ...event, seconds: startOf(6) + 3 } : event,
    );
    expect(itemsOf({ ...plain, events })).toEqual([2, 3, 4, 5, 7, 8, 9, 10, 11]);
    expect(reviewLog({ ...plain, events }).warnings[0]).toContain('skipped');
  });

  it('include the last of a mission that ends with no RTL item', () => {
    const events = plain.events.filter((event) => event.kind !== 'command' || event.item !== 12);
    expect(itemsOf({ ...plain, events }).at(-1)).toBe(11);
  });

  it('are none in a flight by hand, which is refused', () => {
    const events = plain.events.filter(({ kind }) => kind !== 'mode');
    expect(() => reviewLog({ ...plain, events })).toThrow('no flight in the mission mode');
  });
});
