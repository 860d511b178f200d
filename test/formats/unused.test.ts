import { describe, expect, it } from 'vitest';
import { parseFence } from '../../src/formats/read/fence.js';
import { Source } from '../../src/formats/read/text/source.js';
import { brought, read, targetsIn, warningsIn, wpl } from './files.js';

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
    await expect(read('A,47.5123,N,8.2512,W\nB,47.5223,N,8.2612,W')).rejects.toThrow(/"W" could change a position/);
    expect(await warningsIn('A,47.5123,8.2512,windy')).toContain('Not used: "column 4"');
  });

  it.each([
    ['role,lat,lon,radius\nhome,47,8,50\n,47.5,8,', 'Line 2: "radius" is not used'],
    ['order,lat,lon\n2,47,8\n1,47.5,8', 'Line 3: "order" goes back'],
    ['[{"lat": 47, "lon": 8, "alt": 90,\n"alt": 120}]', 'Line 2: "alt" is given twice'],
    ['lat,lon\n47,8\n#47.1,8', 'Line 3: it is commented out'],
  ])('is reported in %j', async (text, warning) => {
    expect(await warningsIn(text)).toContain(warning);
  });
});

describe('what is said of heights outside their cells', () => {
  it('holds in a column of units', async () => {
    expect(await targetsIn(table('alt,alt_unit', '1000,ft'))).toMatchObject([{ altitude: 304.8 }]);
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

it.each([
  ...['#DIV/0!', '#NAME?', '#¡REF!', '#NV', '########'].map((cell) => `lat,lon\n47,8\n${cell},8`),
  'lat lon\n47 8\n#DIV/0! #DIV/0!',
  '47.1234 8.1234\n#DIV/0! 8.1334',
  `${wpl([16, 3, 0, 0, 0, 0, 47, 8, 90])}\n#DIV/0!\t0\t3\t16\t0\t0\t0\t0\t47.1\t8\t90\t1`,
])("takes no spreadsheet's error for a comment in %j", async (text) => {
  await expect(read(text)).rejects.toThrow(/line [23]: .*"#/);
});
