import { describe, expect, it } from 'vitest';
import { parseFence } from '../../src/formats/read/fence.js';
import { Source } from '../../src/formats/read/text/source.js';
import { at, brought, collection, feature, qgcPlan, read, simpleItem, targetsIn, warningsIn, wpl } from './files.js';

/** A table of one target, with more columns. */
const table = (titles: string, cells: string) => `lat,lon,${titles}\n47.5,8.25,${cells}`;
const LIST = 'targets:\n- {lat: 47.5, lon: 8.25, alt: 90}';

describe('a column or a key that is not read', () => {
  it.each([
    ['a height', 'flight_level', '12'],
    ['a height', 'feet', '300'],
    ['which rows are targets', 'my_cmd', '201'],
    ['a height', 'CruiseAlt', '120'],
    ['a height', 'alt (yd)', '120'],
    ['a height', 'altitude,height', '90,120'],
    ['a height', 'alt,relative_alt', '520,90'],
    ['a height', 'alt,alt_type', '520,MSL'],
    ['a height', 'alt,ref', '90,AGL'],
    ['a height', 'alt,is_relative', '520,false'],
    ['a unit', 'alt,units', '300,feet'],
    ['a position or a height', 'alt,alt_offset', '90,20'],
    ['a position', 'lat_min', '30'],
    ['a position', 'E/W', 'W'],
    ['a position', 'to_lat,to_lon', '47.6,8.3'],
    ['a position', 'datum', 'NAD27'],
    ['a position', 'crs', 'EPSG:4267'],
    ['a position or a height', '', '120'],
    ['which rows are targets', 'category', 'no-fly'],
    ['which rows are targets', 'radius,Typ', '50,Sperrgebiet'],
    ['which rows are targets', 'radius,no_fly', '50,yes'],
  ])('is refused if it could change %s: %s', async (stake, titles, cells) => {
    await expect(read(table(titles, cells))).rejects.toThrow(new RegExp(`line 2: .*change ${stake}.*--ignore-columns`));
  });

  it.each([
    ['speed,notes', '18,windy'],
    ['alt,elevation', '90,430'],
    ['alt_agl,alt_msl', '90,520'],
    ['alt_m,alt_ft', '91.4,300'],
    ['alt,unit', '90,m'],
    ['alt,max_alt', '90,120'],
    ['tree_height', '25'],
    ['Datum', '21.12.2026'],
    ['datum', 'WGS 84'],
    ['x,y,zone', '424000,5205700,32T'],
    ['lat_dms', '47°30′N'],
    ['type', 'mast'],
    ['alt name', 'Mill'],
  ])('is warned of if it could not: %s', async (titles, cells) => {
    expect(await warningsIn(table(titles, cells))).toContain(`"${titles.split(',').at(-1)}"`);
  });

  it("may be the ground's height, or a default that no entry needs", async () => {
    expect(await targetsIn(table('ground_alt,alt', '430,90'))).toEqual([{ lat: 47.5, lon: 8.25, altitude: 90 }]);
    expect(await warningsIn(table('Ground elevation (m)', '430'))).toContain('--ignore-altitudes');
    expect(await warningsIn(`altitude: 120\n${LIST}`)).toBe('Not used: "altitude".');
  });

  it.each(['radius_nm\n47,8,2', 'radius,unit\n47,8,2,NM'])(
    "is refused if it may be a zone's size: %j",
    async (rest) => {
      await expect(parseFence(Buffer.from(`lat,lon,${rest}`), new Source('input'))).rejects.toThrow('--ignore-columns');
    },
  );

  it('is passed over if it is blank, or only numbers the rows', async () => {
    expect(await warningsIn(',id,name,lat,lon,flight_level\n0,7,A,47.5,8.25,')).toBe('');
  });

  it('is settled by either setting, and still reported', async () => {
    const text = table('alt,height', '90,120');
    expect(await targetsIn(text, { ignoreColumns: 'Height' })).toMatchObject([{ altitude: 90 }]);
    expect(await targetsIn(text, { columns: 'lat,lon,-,alt' })).toMatchObject([{ altitude: 120 }]);
    expect(await warningsIn(text, { columns: 'lat,lon' })).toContain('left out, as set');
  });

  it.each([
    [`altitude: 120\ntargets: [{lat: 47.5, lon: 8.25}]`, 'altitude'],
    [`defaults: {altitude_unit: ft}\n${LIST}`, 'defaults'],
    [`frame: MSL\n${LIST}`, 'frame'],
    [`no_fly_zones: [{lat: 47.6, lon: 8, radius: 90}]\n${LIST}`, 'no_fly_zones'],
    [`${LIST}\nwaypoints: [{lat: 47.6, lon: 8}]`, 'waypoints'],
    [`${LIST}\nrallyPoints: [{lat: 47.6, lon: 8, alt: 60}]`, 'alt'],
    ['origin: {lat: 47, lon: 8}\ntargets: [{x: 1, y: 2}]', 'origin'],
    ['- {lat: 47.5, lon: 8.25, end: {lat: 47.6, lon: 8.3}}', 'end'],
  ])('is refused in the list %j, until it is ignored', async (text, key) => {
    await expect(read(text)).rejects.toThrow(`--ignore-columns "${key}"`);
    expect(await warningsIn(text, { ignoreColumns: key })).toContain('left out, as set');
  });

  it('is refused without a header too', async () => {
    await expect(read('47.5123,8.2512,300,ft\n47.5223,8.2612,300,ft')).rejects.toThrow(/"column 4".*a unit/);
    await expect(read('A,47.5123,N,8.2512,W\nB,47.5223,N,8.2612,W')).rejects.toThrow(/"W".* could change a position/);
    expect(await warningsIn('A,47.5123,8.2512,windy')).toContain('Not used: "column 4"');
  });

  it.each([
    ['role,lat,lon,radius\nhome,47,8,50\n,47.5,8,', 'Line 2: "radius" is not used'],
    ['name,x,y\nA,100,200\nB,500,300\nTotal,600,500', "Line 4: it looks like a spreadsheet's summary"],
    ['order,lat,lon\n2,47,8\n1,47.5,8', 'Line 3: "order" goes back'],
    ['[{"lat": 47, "lon": 8, "alt": 90,\n"alt": 120}]', 'Line 2: "alt" is given twice'],
    ['lat,lon\n47,8\n#47.1,8', 'Line 3: it is commented out'],
  ])('is reported in %j', async (text, warning) => {
    expect(await warningsIn(text)).toContain(warning);
  });
});

describe.each([
  ['a table', (more: object) => table(Object.keys(more).join(), Object.values(more).join())],
  ['a list', (more: object) => [{ lat: 47.5, lon: 8.25, ...more }]],
  ['a map', (more: object) => feature('Point', [8.25, 47.5], more)],
])('a value that is not read in %s', (_, fileWith) => {
  it.each([
    ['a height', { hgt: 80 }],
    ['a height', { korkeus: 80 }],
    ['a height', { camera_height: 80 }],
    ['a height', { marker_height: 80 }],
    ['a height', { alt: 520, Bezug: 'NN' }],
    ['a height', { alt: 520, alt_ref: 'WGS84' }],
    ['a height', { alt: 520, height_type: 'orthometric' }],
    ['a unit', { alt: 300, Einheit: 'Fuß' }],
    ['a unit', { altura: 300, unidad: 'pies' }],
    ['a unit', { alt: 300, notes: 'altitude in feet' }],
  ])('is refused if it could change %s: %j', async (stake, more) => {
    await expect(read(fileWith(more))).rejects.toThrow(`could change ${stake}.`);
  });

  it.each([
    { cobalt: 3 },
    { z_score: 1.2 },
    { hub_height: 80 },
    { tz_offset: 2 },
    { z_coordinate_resolution: 0.001 },
    { alt: 90, area_unit: 'sq ft' },
    { depth: 12, unit: 'ft' },
    { datum: 'D_WGS_1984' },
    { srs_used: 'urn:ogc:def:crs:EPSG::4326' },
  ])('is only listed if it could not: %j', async (more) => {
    expect(await warningsIn(fileWith(more))).toMatch(new RegExp(`^Not used: .*"${Object.keys(more).at(-1)}"\\.$`));
  });
});

describe('a key that QGroundControl does not define', () => {
  const item = simpleItem(at(16, 47.01));
  const circle = { center: [47, 8], radius: 2 };

  it('is listed, where the same plan without it has no warning', async () => {
    expect(await warningsIn(qgcPlan([item]))).toBe('');
    expect(await warningsIn(qgcPlan([{ ...item, payload: 'A' }], { author: 'B' }))).toBe(
      'Not used: "author", "payload".',
    );
  });

  it.each([
    ['heightOffset', qgcPlan([{ ...item, heightOffset: 20 }])],
    ['units', qgcPlan([item], { units: 'ft' })],
    ['noFlyZones', qgcPlan([item], { noFlyZones: [circle] })],
    ['exclusions', qgcPlan([item], { geoFence: { exclusions: [circle] } })],
    ['unit', qgcPlan([item], { geoFence: { circles: [{ inclusion: false, circle: { ...circle, unit: 'km' } }] } })],
  ])('is refused if it could change the flight: %s', async (key, plan) => {
    await expect(read(plan)).rejects.toThrow(`--ignore-columns "${key}"`);
    expect(await warningsIn(plan, { ignoreColumns: key })).toContain('left out, as set');
  });

  it("is refused in the fence of a plan that is given for its fence, whatever the items' keys", async () => {
    const circles = [{ inclusion: false, circle }];
    const fenceOf = (plan: object) => parseFence(Buffer.from(JSON.stringify(plan)), new Source('input'));
    await expect(fenceOf(qgcPlan([], { geoFence: { circles, exclusions: circles } }))).rejects.toThrow('"exclusions"');
    const { fence } = await fenceOf(qgcPlan([{ ...item, heightOffset: 20 }], { geoFence: { circles } }));
    expect(fence.zones).toHaveLength(1);
  });
});

it("reports an item of a .plan whose Altitude is not its parameters'", async () => {
  const withAltitude = (Altitude: number) =>
    qgcPlan([{ ...simpleItem(at(16, 47.01, 100)), Altitude, AltitudeMode: 1 }]);
  expect(await warningsIn(withAltitude(60))).toMatch(/^Item 1: its "Altitude"/);
  expect(await warningsIn(withAltitude(100))).toBe('');
});

it('reports a target with no altitude among others that have one', async () => {
  const text = 'lat,lon,alt\n47,8,90\n47.1,8,\n47.2,8,90';
  expect(await warningsIn(text)).toMatch(/^Line 3: it has no altitude.*--altitude/);
  expect(await warningsIn(text, { ignoreAltitudes: true })).toBe('');
  expect(await warningsIn(text.replaceAll('90', ''))).toBe('');
  const map = collection(feature('Point', [8, 47], { alt: 90 }), feature('Point', [8, 47.1]));
  expect(await warningsIn(map)).toMatch(/^Feature 2: it has no altitude/);
});

describe('what is said of heights outside their cells', () => {
  it('holds in a column of units', async () => {
    expect(await targetsIn(table('alt,alt_unit', '1000,ft'))).toMatchObject([{ altitude: 304.8 }]);
  });

  it('holds in a title in another language', async () => {
    expect(await targetsIn(table('Höhe (Fuß)', '1000'))).toMatchObject([{ altitude: 304.8 }]);
  });

  it('holds for mission items under the title "elevation"', async () => {
    const { targets, warnings } = await read('command,lat,lon,elevation\n22,47,8,460\n16,47.01,8,520');
    expect(targets).toMatchObject([{ altitude: 520, altitudeFrame: 'sea' }]);
    expect(warnings?.join()).toContain('above sea level');
  });

  it('holds in a title that the columns setting replaces', async () => {
    const targets = await targetsIn('a,b,Cruise (ft MSL)\n47.5,8.25,1000', { columns: 'lat,lon,alt' });
    expect(targets).toMatchObject([{ altitude: 304.8, altitudeFrame: 'sea' }]);
  });

  it.each(['# ', ''])('is asked about in a line above the table that begins %j', async (mark) => {
    const text = `${mark}Altitudes in feet AMSL\n${table('alt', '1000')}`;
    await expect(read(text)).rejects.toThrow(/line 1: .*--altitude-unit ft --altitude-frame sea/);
    expect(await targetsIn(text, { altitudeUnit: 'ft', altitudeFrame: 'sea' })).toMatchObject([{ altitude: 304.8 }]);
  });
});

describe('an altitude of 0', () => {
  it('is none, with a warning', async () => {
    const { targets, warnings } = await read(brought('altitude-zero.csv'));
    expect(targets.map(({ altitude }) => altitude)).toEqual([undefined, undefined, undefined]);
    expect(warnings).toEqual([expect.stringMatching(/^Line 2, line 3, line 4: .*--altitude/)]);
  });

  it('is none in a list, and at one end of a line', async () => {
    expect(await targetsIn('- {x: 1, y: 2, altitude: 0}')).toEqual([{ x: 1, y: 2 }]);
    expect(await targetsIn('x,y,x2,y2,alt,alt2\n0,0,9,9,0,80')).toEqual([{ x: 0, y: 0, x2: 9, y2: 9, altitude: 80 }]);
  });
});

it('refuses a misspelt command among commands, so that no takeoff becomes a target', async () => {
  await expect(read('command,lat,lon,alt\nTakeof,47,8,30\nWAYPOINT,47.01,8,100')).rejects.toThrow(/line 2: .*"Takeof"/);
});

it.each([
  ...['#DIV/0!', '#NAME?', '#¡REF!', '#NV', '########'].map((cell) => `lat,lon\n47,8\n${cell},8`),
  'lat lon\n47 8\n#DIV/0! #DIV/0!',
  '47.1234 8.1234\n#DIV/0! 8.1334',
  `${wpl([16, 3, 0, 0, 0, 0, 47, 8, 90])}\n#DIV/0!\t0\t3\t16\t0\t0\t0\t0\t47.1\t8\t90\t1`,
])("takes no spreadsheet's error for a comment in %j", async (text) => {
  await expect(read(text)).rejects.toThrow(/line [23]: .*"#/);
});
