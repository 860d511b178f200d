// The misses of ArduPlane where the wind, the air or the aircraft is not as planned, and whether they were foretold.
import { afterAll, describe, expect, it } from 'vitest';
import { plan, review, upload, type Options, type PlanResult } from '../../src/index.js';
import { reportFrom } from '../../src/library/connected/from-vehicle.js';
import type { LatLon } from '../../src/model/request.js';
import { parseSettings } from '../../src/settings.js';
import { windText } from '../../src/vehicle/wind.js';
import { BINARIES, HOME, Simulator, type SimulatorOptions } from './simulator.js';
import { closest, field, FIELDS, keep, localTrack, plane, REPEATABLE } from './sortie.js';

/** For each field: a wind that is planned for, one that is 4 m/s from calm, and one within the default range. */
const WINDS = [
  ['0@0', '4@270', '3@200'],
  ['7@45', '4@55', '3@340'],
  ['0@0', '4@195', '3@125'],
  ['7@315', '4@340', '3@270'],
  ['0@0', '4@125', '3@55'],
];
const AIRFRAMES: Record<string, SimulatorOptions> = {
  jet: { model: 'jet' },
  quadplane: { model: 'vtol' },
  'yaw damper': { parameters: { YAW2SRV_DAMP: 1, YAW2SRV_INT: 1 } },
};
/** The stock plane's AIRSPEED_CRUISE. Its other parameters are the planner's defaults. */
const STOCK = { airspeed: 22 };
const VISIT_RADIUS = 20;
const RTL = 11;

/** The worst miss that each case may have, in metres. */
const LIMITS = { measured: 3, 'wind off': 8, 'own wind': 4, high: 4, airframe: 12, radius: 0 };

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

function once<T>(make: () => Promise<T>) {
  let made: Promise<T> | undefined;
  return () => (made ??= make());
}

/** Flies until the last target is behind. `wind` is the autopilot's estimate as it was at the fifth. */
function flyTour({ mission }: PlanResult, options: SimulatorOptions) {
  const { visitItems, items } = mission!;
  return Simulator.run('ardupilot', options, async (simulator) => {
    await upload(mission!, simulator.url, { linkTimeout: 30 });
    await simulator.takeOff();
    await simulator.until('the fifth target', () => simulator.item > visitItems[4]);
    const wind = windText(simulator.wind!);
    const end = Math.min(visitItems.at(-1)! + 2, items.length - 1);
    await simulator.until('the last target', () => simulator.item >= end || simulator.mode === RTL);
    await simulator.pause(8);
    return { simulator, wind };
  });
}

const rows: Record<string, string | number>[] = [];
/** Of every target that was flown in a wind within its mission's range. */
const foretold: { miss: number; bound: number }[] = [];
afterAll(() => console.table(rows));

async function flown(name: string, result: PlanResult, options: SimulatorOptions, isInRange = true) {
  const { simulator, wind } = await flyTour(result, options);
  keep(name.replaceAll(' ', '-'), result, simulator);
  const { visits, request } = result.plan;
  const { missBounds } = result.mission!.predicted!;
  const track = localTrack(simulator);
  const passes = visits.map(({ index }) => ({
    ...request.targets[index],
    ...plane.toLocal(request.targets[index] as LatLon),
  }));
  const misses = passes.map((target) => Math.max(0, closest(track, target).miss - (target.radius ?? 0)));
  // A target with a radius has neither a miss nor a bound, and would flatter the means.
  if (isInRange && !passes[0].radius) foretold.push(...misses.map((miss, i) => ({ miss, bound: missBounds![i] })));
  const seconds = track.findLast(({ item }) => item <= result.mission!.visitItems.at(-1)!)!.seconds - track[0].seconds;
  const row = {
    flight: name,
    wind: `${options.wind ?? '0@0'}, estimated ${wind}`,
    mean: +mean(misses).toFixed(1),
    worst: +Math.max(...misses).toFixed(1),
    'mean bound': +mean([...missBounds!]).toFixed(1),
    'over bound': misses.filter((miss, i) => miss > missBounds![i]).length,
    seconds: Math.round(seconds),
  };
  rows.push(row);
  console.log(JSON.stringify(row));
  return { ...row, estimate: wind };
}

/** What `review` makes of one flight, over a field that is none of the five. */
const profile = once(async () => {
  const result = await plan({ targets: field(20, 700, 21), aircraft: STOCK }, REPEATABLE);
  const { simulator } = await flyTour(result, {});
  const measured = review({ ...result.plan, mission: result.mission }, simulator.track).profile!;
  console.log(JSON.stringify(measured));
  return measured;
});

const parametersOf = Object.fromEntries(
  Object.entries(AIRFRAMES).map(([name, options]) => [
    name,
    once(() =>
      Simulator.run('ardupilot', options, async ({ url }) => {
        return (await reportFrom(url, parseSettings({ linkTimeout: 30 }))).parameters;
      }),
    ),
  ]),
);

describe.runIf(BINARIES.ardupilot)('ArduPlane', () => {
  FIELDS.forEach(([count, side], i) => {
    const [known, off, within] = WINDS[i];
    const planned = (options: Options = {}) =>
      plan({ targets: field(count, side, i + 1), aircraft: STOCK }, { ...REPEATABLE, ...options });
    const inWindOff = once(async () => flown(`wind off ${count}`, await planned(), { wind: off }, false));

    describe(`over ${count} targets`, () => {
      it('in the wind as planned, with a measured profile and no windError', async () => {
        const result = await planned({ ...(await profile()), wind: known, windError: 0 });
        expect((await flown(`measured ${count}`, result, { wind: known })).worst).toBeLessThanOrEqual(LIMITS.measured);
      });

      it('in a wind 4 m/s off the plan', async () => {
        expect((await inWindOff()).worst).toBeLessThanOrEqual(LIMITS['wind off']);
      });

      it('in that wind, planned for what the autopilot made of it', async () => {
        const result = await planned({ wind: (await inWindOff()).estimate });
        expect((await flown(`own wind ${count}`, result, { wind: off })).worst).toBeLessThanOrEqual(LIMITS['own wind']);
      });

      it('from a home at 1,600 m', async () => {
        const home = { ...HOME, altitude: 1600 };
        const result = await planned({ home: Object.values(home).join() });
        expect((await flown(`high ${count}`, result, { home })).worst).toBeLessThanOrEqual(LIMITS.high);
      });

      it.each(Object.keys(AIRFRAMES))('as a %s, from its parameters alone', async (name) => {
        const targets = field(count, name === 'jet' ? 2 * side : side, i + 1);
        const result = await plan({ targets, aircraft: { parameters: await parametersOf[name]() } }, REPEATABLE);
        expect((await flown(`${name} ${count}`, result, AIRFRAMES[name])).worst).toBeLessThanOrEqual(LIMITS.airframe);
      });

      it('within the radius of every target, in a wind at the edge of the range', async () => {
        const result = await planned({ visitRadius: VISIT_RADIUS });
        expect((await flown(`radius ${count}`, result, { wind: within })).worst).toBe(LIMITS.radius);
      });
    });
  });

  it('takes at most 10% longer for the range, in a wind 4 m/s off the plan', async () => {
    const ratios = [];
    for (const [i, [count, side]] of FIELDS.entries()) {
      const result = await plan(
        { targets: field(count, side, i + 1), aircraft: STOCK },
        { ...REPEATABLE, windError: 0 },
      );
      const { seconds } = await flown(`no range ${count}`, result, { wind: WINDS[i][1] }, false);
      ratios.push(Number(rows.find(({ flight }) => flight === `wind off ${count}`)!.seconds) / seconds);
    }
    expect(mean(ratios)).toBeLessThanOrEqual(1.1);
  });

  it('passes 95% of the targets within bounds that are not idly wide', () => {
    const [miss, bound] = (['miss', 'bound'] as const).map((key) => mean(foretold.map((target) => target[key])));
    const share = mean(foretold.map((target) => Number(target.miss <= target.bound)));
    console.log(JSON.stringify({ targets: foretold.length, share, miss, bound }));
    expect(share).toBeGreaterThanOrEqual(0.95);
    expect(bound).toBeLessThan(Math.max(3 * miss, 5));
  });
});
