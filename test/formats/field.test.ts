import { parse } from 'csv-parse/sync';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parseInput, readFence, readInput } from '../../src/formats/index.js';
import type { LatLon, Target } from '../../src/model/request.js';
import { describeShared, sharedPath } from '../support/shared.js';

const field = (name: string) => sharedPath(`field/${name}`);
const sources = existsSync(field('SOURCES.tsv'))
  ? parse<Record<string, string>>(readFileSync(field('SOURCES.tsv')), { columns: true, delimiter: '\t', quote: false })
  : [];

/** Positions that the table counts, and that by the format's documentation are not the ends of targets. */
const NOT_TARGETS: Record<string, number> = {
  // The loiter after DO_LAND_START belongs to the landing.
  'plan/px4-fw-mission-1.plan': 1,
  // Each of the two transects is a line, which passes over its two inner waypoints.
  'plan/mavsdk-survey.plan': 4,
};

const endsOf = (target: Target) =>
  'lat' in target
    ? [[target.lat, target.lon], ...(target.lat2 === undefined ? [] : [[target.lat2, target.lon2!]])]
    : [];

describeShared("other people's files", () => {
  it.each(sources.filter(({ visitable }) => Number(visitable) > 0))('$file has its targets', async (row) => {
    // By content alone.
    const positions = (await parseInput(readFileSync(field(row.file)), 'input')).targets.flatMap(endsOf);
    const fewer = NOT_TARGETS[row.file] ?? 0;
    expect(positions).toHaveLength(Number(row.visitable) - fewer);
    const distinct = new Set(positions.map((position) => position.map((degrees) => degrees.toFixed(7)).join()));
    expect(distinct.size).toBe(Number(row.distinct) - fewer);
    expect(positions[0][0]).toBeCloseTo(Number(row.first_lat), 7);
    expect(positions[0][1]).toBeCloseTo(Number(row.first_lon), 7);
  });

  it.each(sources.filter(({ visitable }) => visitable === '0'))(
    '$file says that it has no targets',
    async ({ file }) => {
      await expect(readInput(field(file))).rejects.toMatchObject({ code: 2 });
      await expect(readInput(field(file))).rejects.toThrow('holds no targets');
    },
  );

  it.each(sources.filter(({ visitable }) => visitable === '-'))('$file has the nodes in its name', async ({ file }) => {
    const { targets, warnings } = await readInput(field(file));
    expect(targets).toHaveLength(Number(/\d+/.exec(file)));
    expect(targets.every((target) => 'x' in target)).toBe(true);
    expect(warnings).toBeUndefined();
  });

  const TYPED = {
    'decimal-comma.waypoints': [{ lat: 52.10412, lon: 5.18733 }, {}, {}],
    'version-120.waypoints': [{ lat: 46.80121, lon: 7.40233 }, {}, {}],
    'spreadsheet.csv': [{ name: 'Mühle', lat: 48.1372, lon: 11.5756 }, { name: 'Brücke' }, { altitude: 95 }],
    'antimeridian.csv': [{ lon: 179.9951 }, { lon: -179.9962 }, { lon: -179.9938 }, { lon: 179.9978 }],
    'mixed-frames.waypoints': [
      { altitude: 100, altitudeFrame: 'home' },
      { altitude: 1910, altitudeFrame: 'sea' },
      { altitude: 90, altitudeFrame: 'terrain' },
    ],
  };
  it.each(Object.entries(TYPED))('typed/%s reads as meant', async (name, targets) => {
    expect((await readInput(field(`typed/${name}`))).targets).toMatchObject(targets);
  });

  it('refuses degrees under X,Y, and reads them with the setting that it names', async () => {
    const path = field('typed/degrees-as-xy.csv');
    const { message } = await readInput(path).catch((error) => error);
    expect(message).toContain('look like degrees');
    const { targets } = await readInput(path, { columns: /--columns (\S+)/.exec(message)![1] });
    expect(targets).toMatchObject([{ lat: 40.41677, lon: -3.70412 }, {}, {}]);
  });

  it('leaves no file unchecked', () => {
    const files = readdirSync(field(''), { recursive: true, encoding: 'utf8' }).filter((name) => name.includes('/'));
    const typed = [...Object.keys(TYPED), 'degrees-as-xy.csv'].map((name) => `typed/${name}`);
    expect(files.sort()).toEqual([...sources.map(({ file }) => file), ...typed].sort());
  });

  it("takes the old fence's first line for its return point", async () => {
    const { zones, breachReturn } = (await readFence(field('fence/ap-dalby-obc2016-fence.txt'))).fence;
    expect(breachReturn).toEqual({ lat: -27.302433, lon: 151.332031 });
    const [{ polygon }] = zones as { polygon: LatLon[]; inclusion: true }[];
    expect(polygon).toHaveLength(16);
    expect(polygon[0]).toEqual({ lat: -27.274988, lon: 151.340408 });
  });

  it.each([
    ['fence/cuav-obc2010-boundary.txt', ['inside 11']],
    ['fence/ap-rover-wpl-fence.txt', ['inside 8', 'outside 20 m', 'outside 20 m']],
    ['plan/mavros-fence-rally.plan', ['inside 4', 'inside 464 m']],
    ['kml/cuav-obc-waypoints.kml', ['inside 11', 'inside 5']],
  ])('%s is a fence', async (name, expected) => {
    const { zones } = (await readFence(field(name))).fence;
    const sizes = zones.map((zone) => ('polygon' in zone ? zone.polygon.length : `${Math.round(zone.radius)} m`));
    expect(zones.map(({ inclusion }, i) => `${inclusion ? 'inside' : 'outside'} ${sizes[i]}`)).toEqual(expected);
  });

  it('keeps the fence and rally points of a .plan', async () => {
    const { fence, rallyPoints } = await readInput(field('plan/mavros-fence-rally.plan'));
    expect(fence).toMatchObject({ zones: [{}, {}], breachReturn: { altitude: 50 } });
    expect(rallyPoints).toHaveLength(3);
  });

  it('keeps a height above terrain that QGroundControl never converted', async () => {
    const { targets } = await readInput(field('plan/qgc-arduplane-mixed-frames.plan'));
    expect(targets[2]).toMatchObject({ altitude: 150, altitudeFrame: 'terrain', hold: { command: 18 } });
  });

  it('reads a grid as pairs, less the waypoint that closes its loop', async () => {
    const { targets, warnings } = await readInput(field('wpl/ap-cmac-grid.txt'), { pairs: true });
    expect(targets.map((target) => 'lat2' in target)).toEqual(Array(7).fill(true));
    expect(warnings!.join()).toMatch(/Line 19: it only returns/);
  });
});
