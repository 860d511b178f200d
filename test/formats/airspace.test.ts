// No-fly zones as aviation publishes them: ED-269, ED-318 and OpenAir.
import geographiclib from 'geographiclib-geodesic';
import { describe, expect, it } from 'vitest';
import { describeRequest } from '../../src/cli/describe-request.js';
import { readFence, withFenceFile } from '../../src/formats/index.js';
import type { LatLon, Zone } from '../../src/model/request.js';
import { collection, feature, read, scratch, type Content } from './files.js';

const { file } = scratch();
const fenceIn = (content: Content) => readFence(file('zones', content));
const zonesIn = async (content: Content) => (await fenceIn(content)).fence.zones;

const box = (west: number, south: number, size = 0.01) => [
  [
    [west, south],
    [west + size, south],
    [west + size, south + size],
    [west, south + size],
    [west, south],
  ],
];
const limit = (altitude: number, altitudeFrame: string) => ({ altitude: expect.closeTo(altitude), altitudeFrame });

describe('ED-269', () => {
  const polygon = { type: 'Polygon', coordinates: box(8, 47) };
  const volume = {
    ...{ uomDimensions: 'FT', lowerLimit: 1000, lowerVerticalReference: 'AMSL' },
    ...{ upperLimit: 2000, upperVerticalReference: 'AGL', horizontalProjection: polygon },
  };
  const zone = {
    identifier: 'Z1',
    country: 'CHE',
    type: 'COMMON',
    restriction: 'REQ_AUTHORISATION',
    geometry: [volume],
  };

  it.each([{ features: [zone] }, { title: 'Zones', UASZoneList: [zone] }, collection(zone), [zone], zone])(
    'gives exclusions with their heights, however the list is held (%#)',
    async (content) => {
      expect(await fenceIn(content)).toMatchObject({
        fence: {
          zones: [
            { inclusion: false, name: 'Z1', band: { lower: limit(304.8, 'sea'), upper: limit(609.6, 'terrain') } },
          ],
        },
        warnings: [],
      });
    },
  );

  it('gives a zone for each volume, and circles', async () => {
    const horizontalProjection = { type: 'Circle', center: [8, 47], radius: 500 };
    const geometry = [volume, { uomDimensions: 'M', lowerLimit: 0, upperLimit: 120, horizontalProjection }];
    expect((await zonesIn([{ ...zone, geometry }]))[1]).toEqual({
      ...{ inclusion: false, name: 'Z1', center: { lat: 47, lon: 8 }, radius: 500 },
      band: { upper: limit(120, 'terrain') },
    });
  });

  it('says that a schedule is not followed, and that a free zone is left out', async () => {
    const applicability = [{ permanent: 'NO', startDateTime: '2020-01-01T00:00:00Z' }];
    const { fence, warnings } = await fenceIn([
      { ...zone, applicability },
      { ...zone, restriction: 'NO_RESTRICTION' },
    ]);
    expect(fence.zones).toHaveLength(1);
    expect(warnings.join()).toMatch(/kept out of always.*Zone 2: .*free of restrictions/);
  });

  it('takes a floor with no unit for the ground, and says so', async () => {
    const { fence, warnings } = await fenceIn([{ ...zone, geometry: [{ ...volume, uomDimensions: undefined }] }]);
    expect(fence.zones[0].band).toBeUndefined();
    expect(warnings.join()).toContain('"1000 AMSL" is no height with a unit');
  });

  it.each([
    [[], /zone 2: geometry must be/],
    [[{ ...volume, horizontalProjection: null }], /zone 2: horizontalProjection must be/],
    [[{ horizontalProjection: { type: 'Circle', center: [8, 47] } }], /zone 2: the radius must be a number/],
  ])('refuses a zone with no outline (%#)', async (geometry, message) => {
    await expect(fenceIn([zone, { ...zone, geometry }])).rejects.toThrow(message);
  });
});

describe('ED-318', () => {
  const layer = (lower: number, upper: number) => ({ lower, lowerReference: 'AMSL', upper, upperReference: 'WGS84' });
  const properties = { name: [{ text: 'Castle', lang: 'en-GB' }], type: 'CONDITIONAL', variant: 'COMMON' };

  it('gives circles and layers, in metres unless it says feet', async () => {
    const geometries = [
      { type: 'Point', coordinates: [8, 47], extent: { subType: 'Circle', radius: 900 }, layer: layer(500, 600) },
      { type: 'Polygon', coordinates: box(8, 47), layer: { ...layer(0, 1000), uom: 'ft' } },
    ];
    const content = collection({ type: 'Feature', properties, geometry: { type: 'GeometryCollection', geometries } });
    const named = { inclusion: false, name: 'Castle' };
    expect(await fenceIn(content)).toMatchObject({
      fence: {
        zones: [
          { ...named, radius: 900, band: { lower: limit(500, 'sea'), upper: limit(600, 'ellipsoid') } },
          { ...named, band: { upper: limit(304.8, 'ellipsoid') } },
        ],
      },
      warnings: [],
    });
  });
});

describe('OpenAir', () => {
  const CORNERS = 'DP 47:00:00 N 008:00:00 E\nDP 47:00:36 N 008:00:00 E\nDP 47:00:36 N 008:01:12 E\n';
  const area = (outline = CORNERS, floor = 'GND') => `AC R\nAN Range\nAL ${floor}\nAH 2000ft MSL\n${outline}`;
  const CENTRE = 'V X=47:00:00 N 008:00:00 E\n';

  it('gives each area as an exclusion, and inspect shows its name and heights', async () => {
    const fence = file(
      'two.txt',
      `* Two areas\n${area()}\n${area(`${CENTRE}DC 0.5`, 'FL 65').replace('2000ft MSL', 'UNL')}`,
    );
    const request = await read('lat,lon\n47.1,8', { fence });
    expect(request.fence?.zones).toMatchObject([{ inclusion: false }, { inclusion: false, radius: 926 }]);
    expect(describeRequest(request)).toMatch(/Range; from the ground to 609.6 m above sea level\n.*from FL 65 upwards/);
  });

  it.each([
    '47:00:36N 008:01:12W',
    '47:00.6 N 8:01.2 W * a note',
    '47:00:36.00N,008:01:12.00W',
    '47:00:36N008:01:12W',
    'N47:00:36 W008:01:12',
    '47.01N 8.02W',
    '470036N 0080112W',
    '47°00\'36" n\t8°01\'12" w',
  ])('reads the position %s', async (position) => {
    expect(await zonesIn(area(`V X=${position}\nDC 1`))).toMatchObject([
      { center: { lat: expect.closeTo(47.01, 9), lon: expect.closeTo(-8.02, 9) } },
    ]);
  });

  it.each([
    ['1000ft AMSL', limit(304.8, 'sea')],
    ['1000MSL', limit(304.8, 'sea')],
    ['1000 F', limit(304.8, 'sea')],
    ['300m MSL', limit(300, 'sea')],
    ['300 M AGL', limit(300, 'terrain')],
    ['1000ft GND', limit(304.8, 'terrain')],
    ['FL015', limit(457.2, 'pressure')],
    ['SFC', undefined],
    ['0', undefined],
  ])('reads the floor %s', async (floor, lower) => {
    const { fence, warnings } = await fenceIn(area(CORNERS, floor));
    expect([fence.zones[0].band?.lower, warnings]).toEqual([lower, []]);
  });

  it.each(['by NOTAM', '100m AGL/423m AMSL', '1,500 ft', '3000ft MSL'])('doubts the floor %s aloud', async (floor) => {
    const { fence, warnings } = await fenceIn(area(CORNERS, floor));
    expect(fence.zones[0].band?.lower).toBeUndefined();
    expect(warnings).toHaveLength(1);
  });

  const at = (course: number, metres: number): LatLon => {
    const { lat2, lon2 } = geographiclib.Geodesic.WGS84.Direct(47, 8, course, metres);
    return { lat: lat2!, lon: lon2! };
  };
  /** By the winding number. */
  const holds = (zone: Zone, { lat, lon }: LatLon) => {
    const angles = (zone as { polygon: readonly LatLon[] }).polygon.map((p) => Math.atan2(p.lat - lat, p.lon - lon));
    const turns = angles.map((angle, i) => angle - angles.at(i - 1)!).map((d) => Math.atan2(Math.sin(d), Math.cos(d)));
    return Math.abs(turns.reduce((a, b) => a + b)) > Math.PI;
  };
  const written = ({ lat, lon }: LatLon) => `${lat.toFixed(8)} N ${lon.toFixed(8)} E`;

  // A part of a ring, from 1 to 2 nautical miles out, across north: one arc bulges and the other bites.
  it.each([
    ['by bearings', 'DA 2,300,60\nV D=-\nDA 1,60,300'],
    ['the other way round', 'DA 1,300,60\nV D=-\nDA 2,60,300'],
    [
      'by their ends',
      `DB ${written(at(300, 3704))}, ${written(at(60, 3704))}\nV D=-\nDB ${written(at(60, 1852))},${written(at(300, 1852))}`,
    ],
  ])('holds all of an area with arcs given %s, and little more', async (_, arcs) => {
    const [zone] = await zonesIn(area(CENTRE + arcs));
    for (let course = -59; course < 60; course += 0.7) {
      const found = [1845, 1852.1, 3703.9, 3711].map((metres) => holds(zone, at(course, metres)));
      expect(found).toEqual([false, true, true, false]);
    }
    expect(holds(zone, at(180, 2500))).toBe(false);
  });

  it('begins each area clockwise', async () => {
    const half = `${CENTRE}DA 1,0,180\n`;
    const [west, east] = await zonesIn(area(`V D=-\n${half}`) + area(half));
    expect([west, east].map((zone) => holds(zone, at(90, 900)))).toEqual([false, true]);
  });

  it('gives an airway its width', async () => {
    const [zone] = await zonesIn(area(`V W=1\nDY ${written(at(0, 0))}\nDY ${written(at(0, 5000))}`));
    expect([at(90, 920), at(270, 920), at(90, 935)].map((spot) => holds(zone, spot))).toEqual([true, true, false]);
  });

  it.each([
    [`${area()}DP 47:00:75 N 008:00:00 E`, /line 8: the latitude/],
    [`${area()}DP 47:00:00 008:00:00`, /line 8: a position is like/],
    [`${area()}DX 1`, /line 8: "DX 1" is no record/],
    [`${area()}AL FL100`, /line 8: .*second AL/],
    [area('') + area(), /line 1: .*"Range" has no outline/],
    [area(`${CENTRE}DC 1\n`) + area('DC 1'), /line 11: DC needs a centre/],
    [area(`${CENTRE}DB ${written(at(0, 1000))}, ${written(at(90, 9000))}`), /1000 m and 9000 m from its centre/],
  ])('is refused with the cause (%#)', async (content, message) => {
    await expect(fenceIn(content)).rejects.toThrow(message);
  });

  it('counts the corners of arcs towards the limit', async () => {
    await expect(read(area(CENTRE + 'DA 1000,0,360\n'.repeat(100)))).rejects.toThrow('over 100,000 positions');
  });
});

describe('a map of many zones', () => {
  // Squares every 0.2°, which is 22 km from south to north and 15 km from west to east.
  const grid = (west: number) =>
    Array.from({ length: 100 }, (_, i) => {
      const [lon, lat] = [west + 0.2 * (i % 10), 46.2 + 0.2 * Math.floor(i / 10)];
      return feature('Polygon', box(lon >= 180 ? lon - 360 : lon, lat), { type: 'PROHIBITED', name: `Z${i}` });
    });
  const fence = file('country.geojson', collection(...grid(7.1)));
  const targets = [{ lat: 47, lon: 8 }];
  const names = async (...args: Parameters<typeof withFenceFile>) =>
    (await withFenceFile(...args)).fence?.zones.map(({ name }) => name);

  it('gives those near the flight, and says how many it left', async () => {
    expect(await withFenceFile({ targets }, { fence })).toMatchObject({
      fence: { zones: [{ name: 'Z44' }, { name: 'Z45' }], mapped: [{ radius: 10_000 }] },
      warnings: [expect.stringContaining('100 zones, 2 taken and 98 left out')],
    });
  });

  it('reaches a home, a start or a rally point that is far from the targets', async () => {
    const far = { lat: 47.4, lon: 8 };
    expect(await names({ targets }, { fence, home: '47.4,8,430' })).toContain('Z64');
    expect(await names({ targets }, { fence, start: '47.4,8,0' })).toContain('Z64');
    expect(await names({ targets, rallyPoints: [far] }, { fence })).toContain('Z64');
    expect(await names({ targets: [{ x: 0, y: 100 }] }, { fence, home: '47.4,8' })).toEqual(['Z64', 'Z65']);
  });

  it('reaches across the antimeridian', async () => {
    const fence = file('pacific.geojson', collection(...grid(179.1)));
    expect(await names({ targets: [{ lat: 47, lon: 179.99 }] }, { fence })).toEqual(['Z44', 'Z45']);
  });

  it('keeps a zone that surrounds the flight from afar, and every inclusion', async () => {
    const more = [
      feature('Polygon', box(5, 44, 6), { type: 'PROHIBITED', name: 'Around' }),
      feature('Point', [9, 47], { role: 'exclusion', radius: 70_000, name: 'Wide' }),
      feature('Polygon', box(20, 50), { role: 'inclusion', name: 'Elsewhere' }),
    ];
    const fence = file('more.geojson', collection(...more, ...grid(7.1)));
    expect(await names({ targets }, { fence })).toEqual(['Around', 'Wide', 'Elsewhere', 'Z44', 'Z45']);
  });

  it('may have more positions than a file of targets', async () => {
    const ring = Array.from({ length: 150_000 }, (_, i) => [12 + Math.cos(i / 24_000), 50 + Math.sin(i / 24_000)]);
    const fence = file('coast.geojson', JSON.stringify(feature('Polygon', [ring], { type: 'PROHIBITED' })));
    expect((await withFenceFile({ targets }, { fence })).fence).toMatchObject({ zones: [], mapped: [{}] });
  });

  it('lets the pilot into a zone by its name, and says so', async () => {
    const { fence: kept, warnings } = await withFenceFile({ targets }, { fence, allowZones: 'z44, Z4' });
    expect(kept?.zones).toMatchObject([{ name: 'Z45' }]);
    expect(warnings?.join()).toMatch(/may enter "Z44".*called " ?Z4"/);
  });
});
