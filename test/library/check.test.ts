import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { check, ErrorCode, format, plan, type MissionItem, type PlanResult } from '../../dist/index.js';
import { readSavedPlan } from '../../src/formats/index.js';
import { scratch } from '../formats/files.js';
import { CORNER, FENCE } from './hand-made.js';

const { file } = scratch();
const TARGETS = [
  { lat: 47.006, lon: 8.001 },
  { lat: 47.007, lon: 8.012 },
  { lat: 46.999, lon: 8.011 },
];
const OPTIONS = { home: '47,8,430', iterations: 20, threads: 1 };

/** With a change to the items between these two, or to the one. */
function edited(result: PlanResult, change: (item: MissionItem) => Partial<MissionItem>, from: number, to = from) {
  const items = result.mission!.items.map((item) =>
    item.seq >= from && item.seq <= to ? { ...item, ...change(item) } : item,
  );
  return { ...result, mission: { ...result.mission!, items } };
}

const errorsIn = async (...args: Parameters<typeof check>) =>
  (await check(...args)).findings.filter(({ severity }) => severity === 'error').map(({ rule }) => rule);

describe('check', () => {
  it('finds a turn that crosses a fence which every waypoint is inside', async () => {
    const path = file('corner.waypoints', CORNER);
    expect(await errorsIn(path)).toEqual([]);
    const { findings, leastRoom } = await check(path, { fence: file('fence.geojson', FENCE) });
    expect(findings[0]).toMatchObject({ severity: 'error', rule: 'fence' });
    expect(findings[0].position!.lat).toBeGreaterThan(47.00903);
    expect(leastRoom).toBeCloseTo((47.00903 - findings[0].position!.lat) * 111_171, 0);
  });

  it("returns to the file's rally point, through the file's no-fly zone", async () => {
    const zone = '\n8\t0\t0\t5004\t300\t0\t0\t0\t46.992\t8\t0\t1';
    const rally = '\n9\t0\t3\t5100\t0\t0\t0\t0\t46.985\t8\t100\t1';
    expect(await errorsIn(file('home', CORNER + zone))).toEqual([]);
    expect(await errorsIn(file('rally', CORNER + zone + rally))).toEqual(['fence']);
  });

  it('takes a table of commands, and says how it was read', async () => {
    const table = 'command,lat,lon,alt\nhome,47,8,430\ntakeoff,0,0,40\nwaypoint,47.01,8,150\nrtl,0,0,0\n';
    const { findings, warnings } = await check(file('table.csv', table), { ceiling: 120 });
    expect(findings[0]).toMatchObject({ rule: 'ceiling', item: 2 });
    expect(warnings).toContainEqual(expect.stringContaining('MAVLink items that it stands for'));
  });
});

describe('an export', () => {
  let made: PlanResult;
  let middle: number;
  beforeAll(async () => {
    made = await plan({ targets: TARGETS }, OPTIONS);
    middle = made.mission!.visitItems[1];
  });

  it.each([
    ['111 km away', ({ x }: MissionItem) => ({ x: x + 1e7 }), /111 km from/],
    ['50 m underground', () => ({ z: -50 }), /50 m below home/],
  ])('is stopped by an item that was edited to lie %s, and still has a report', async (_, change, message) => {
    const result = edited(made, change, middle);
    for (const extension of ['.plan', '.waypoints']) {
      await expect(format(extension, result)).rejects.toMatchObject({
        code: ErrorCode.NoPlan,
        message: expect.stringMatching(message),
      });
    }
    expect(await format('.html', result)).toMatch(message);
  });

  it('is stopped where the items are safe, but no longer pass the targets', async () => {
    expect(await errorsIn(made)).toEqual([]);
    // All that lies between the takeoff and RTL, 1.1 km further south.
    const moved = edited(made, ({ x }) => ({ x: x - 100_000 }), 2, made.mission!.items.length - 2);
    expect(await errorsIn(moved)).toEqual(['range']);
    await expect(format('.plan', moved)).rejects.toThrow(/passes 1\d{3} m from target/);
  });

  it('lets through the errors that were accepted, and no other of their rule', async () => {
    const accepted = await plan({ targets: TARGETS }, { ...OPTIONS, altitude: 3, accept: 'ground,low-turn' });
    expect(await errorsIn(accepted)).toContain('ground');
    expect(await format('.waypoints', accepted)).toMatch(/^QGC WPL/);
    const lower = edited(accepted, () => ({ z: 2 }), accepted.mission!.visitItems[1]);
    await expect(format('.waypoints', lower)).rejects.toThrow(/only 2 m above home/);
  });

  it('is held to the limits that the mission records', async () => {
    const limits = { ...made.mission!.limits!, ceiling: 60 };
    await expect(format('.plan', { ...made, mission: { ...made.mission!, limits } })).rejects.toThrow(
      'ceiling of 60 m',
    );
  });

  it('bears short steep legs only in a mission that records no limits, and only by a few metres', async () => {
    const old = await readSavedPlan(fileURLToPath(new URL('../release/saved/lines.json', import.meta.url)));
    const { findings, limits } = await check(old);
    expect(findings).toContainEqual(expect.objectContaining({ severity: 'warning', rule: 'slope', item: 7 }));
    expect(await errorsIn({ ...old, mission: { ...old.mission!, limits } })).toContain('slope');
    expect(await errorsIn(edited(old, ({ z }) => ({ z: z + 15 }), 7))).toContain('slope');
  });
});
