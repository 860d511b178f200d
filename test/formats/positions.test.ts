import { describe, expect, it } from 'vitest';
import { readFence } from '../../src/formats/index.js';
import { brought, near, read, scratch, targetsIn, warningsIn } from './files.js';

const { file } = scratch();

// From pyproj 3.
const IN_32T = near(47.000458645, 8.00032439);
const IN_56H = near(-33.859261705, 151.205514687);

describe('eastings and northings', () => {
  it('are UTM where a column gives the zone', async () => {
    const { targets, warnings } = await read(brought('utm.csv'), { home: '47,8,430' });
    expect(targets).toMatchObject([{ ...IN_32T, name: 'A', altitude: 100 }, near(47.005925712, 8.008115427), {}]);
    expect(warnings).toBeUndefined();
  });

  it.each([
    ['UTM Zone;Easting (m);Northing (m)\n32 N;424.000,0;5.205.700,0', {}, IN_32T],
    ['zone,band,x,y\n32,T,424000,5205700', {}, IN_32T],
    ['zone,hemisphere,x,y\n56,S,334000,6252000', {}, IN_56H],
    ['zone,x,y\n56H,334000,6252000', {}, IN_56H],
    ['zone,x,y\n56S,334000,6252000', {}, IN_56H],
    ['zone,x,y\n56,334000,6252000', { crs: '56 south' }, IN_56H],
    ['Easting (UTM 32N),Northing (UTM 32N)\n424000,5205700', {}, IN_32T],
    ['utm32n_e,utm32n_n\n424000,5205700', {}, IN_32T],
    ['Survey, UTM zone 32T\nx,y\n424000,5205700', {}, IN_32T],
    ['# EPSG:25832\nRechtswert,Hochwert\n424000,5205700', {}, IN_32T],
    ['x,y,epsg\n334000,6252000,7856', {}, IN_56H],
    ['x,y\n334000,6252000', { crs: 'EPSG:28356' }, IN_56H],
    ['x,y\n500100,4400000', { crs: '26917' }, near(39.749907514, -80.998832734)],
    ['x,y\n890000,5942000', { crs: 'EPSG:3857' }, near(46.999546194, 7.995006029)],
    ['zone,x,y\n32T,424000,5205700', { crs: '33N' }, IN_32T],
    ['name,utm\nA,32T 424000mE 5205700mN', {}, IN_32T],
    ['zone,easting,northing\n32T,424000 mE,5205700 mN', {}, IN_32T],
    ['A,32T,424000,5205700', {}, IN_32T],
    ['32N;424000;5205700;90', {}, IN_32T],
    ['32T 424000 5205700', {}, IN_32T],
    ['zone: 32T\ntargets:\n- {easting: 424000, northing: 5205700}', {}, IN_32T],
    ['WKT\nPOINT (424000 5205700)', { crs: '32N' }, IN_32T],
    ['geom\nSRID=32632;POINT(424000 5205700)', {}, IN_32T],
    [
      'x,y\n1750000,5430000',
      { crs: '+proj=tmerc +lon_0=173 +k=0.9996 +x_0=1600000 +y_0=10000000 +ellps=GRS80' },
      near(-41.267507307, 174.79078003),
    ],
  ])('are read from %j with %o', async (text, settings, position) => {
    expect(await targetsIn(text, settings)).toMatchObject([position]);
  });

  it('leave no x and y on a target of a list', async () => {
    expect(await targetsIn('- {x: 424000, y: 5205700}', { crs: '32N' })).toEqual([IN_32T]);
  });

  it('ask whether an S is the band or the south, where it may be either', async () => {
    const table = 'zone,x,y\n30S,440000,4400000';
    expect(await targetsIn(table)).toEqual([near(39.74779486, -3.700334871)]);
    expect(await warningsIn(table)).toContain('--crs "30 south"');
    expect(await targetsIn(table, { crs: '30 south' })).toEqual([near(-50.548852987, -3.846890815)]);
  });

  it.each([
    ['easting,northing\n424000,5205700', {}, /look like UTM.*--crs/],
    ['x,y\n2600000,1200000\n2600400,1200300', { home: '47,8' }, /another map grid.*--crs/],
    ['home: {lat: 47, lon: 8}\ntargets: [{x: 424000, y: 5205700}]', {}, /another map grid/],
    ['zone,x,y\n32,424000,5205700', {}, /line 2: .*hemisphere/],
    ['zone,x,y\n32T,424000,5205700\n,424600,5206300', {}, /line 3: "zone" must be/],
    ['start: {x: 424000, y: 5205000, course: 0}\ntargets: [{x: 424000, y: 5205700}]', { crs: '32N' }, /only targets/],
    ['zone,x,y\n32T,5205700,424000', {}, /line 2: .*swapped/],
    ['zone,x,y\n32P,424000,5205700', {}, /not in band P/],
    ['zone,x,y\n61T,424000,5205700', {}, /"zone" must be a UTM zone/],
    ['x,y,epsg\n2600000,1200000,2056', {}, /"epsg" must be/],
    ['x,y\n424000,5205700', { crs: 'Swiss' }, /--crs must be/],
    ['x,y\n424000,5205700', { crs: '+proj=utm +zone=32 +ellps=intl' }, /datum/],
    ['WKT\nPOINT (424000 5205700)', {}, /line 2: .*--crs/],
  ])('are refused in %j with %o', async (text, settings, message) => {
    await expect(read(text, settings)).rejects.toThrow(message);
  });

  it('stay metres when told to, near home, and with a warning where there is no home', async () => {
    const far = 'x,y\n424000,5205700';
    expect(await read(far, { crs: 'local', home: '47,8' })).toEqual({
      targets: [{ x: 424000, y: 5205700, source: 'line 2' }],
    });
    expect(await warningsIn(far)).toContain('--crs');
    expect(await targetsIn('zone,x,y\n3,400,500')).toEqual([{ x: 400, y: 500 }]);
  });
});

describe('a position in one cell', () => {
  it('is latitude first, with a warning unless the title or the cell tells', async () => {
    const { targets, warnings } = await read(brought('one-column.csv'));
    expect(targets).toMatchObject([{ name: 'A', lat: 47.004, lon: 8 }, { lat: 47.009, lon: 8.008 }, {}]);
    expect(warnings?.join()).toMatch(/latitude first.*lonlat/);
    expect(await warningsIn('"Lat, Long"\n"47.5, 8.25"')).toBe('');
  });

  it.each([
    'name,coordinates\nA,47.5,-8.25',
    'Location\n47.5, -8.25',
    'Location,North field\nname,position\nA,"(47.5, -8.25)"',
    'name;GPS\nA;47,5 -8,25',
    'name;GPS\nA;47,5, -8,25',
    'lonlat\n"-8.25,47.5"',
    `name,coords\nA,"47°30'00.0""N 8°15'00.0""W"`,
    `name\tcoords\nA\tN 47° 30.000' W 008° 15.000'`,
    'coords\n8.25W47.5N',
    'coords\n47 30 0 -8 15 0',
    'coords\ngeo:47.5,-8.25',
    'name;location\nA;https://maps.example/?q=47.5,-8.25',
    `N 47° 30' W 8° 15'`,
    '47.5 N 8.25 W',
    'A;47.5, -8.25',
    '- {name: A, location: "47.5, -8.25"}',
    '- {name: A, location: {lat: 47.5, lng: -8.25}}',
    '[{"lonlat": [-8.25, 47.5]}]',
  ])('may be %j', async (text) => {
    expect(await targetsIn(text)).toMatchObject([{ lat: 47.5, lon: -8.25 }]);
  });

  it('may be MGRS, to the metre', async () => {
    // From GEOTRANS.
    const close = { lat: expect.closeTo(47.004, 4), lon: expect.closeTo(8.016, 4) };
    expect(await targetsIn('mgrs\n32T MT 25196 06078')).toEqual([close]);
  });

  it('may have a height', async () => {
    expect(await targetsIn('latlon\n"47.5, 8.25, 1000"', { altitudeUnit: 'ft' })).toMatchObject([{ altitude: 304.8 }]);
  });

  it.each(['Zürich', '47,5', '47.5', '47.5N 8.25N', 'https://maps.example/@47.5,8.25,15z'])(
    'is not %j',
    async (cell) => {
      await expect(read(`name;coordinates\nA;47.1, 8.1\nB;${cell}`)).rejects.toThrow(/line 3: "coordinates" must be/);
    },
  );
});

describe('well-known text', () => {
  it('has longitude first', async () => {
    const { targets, warnings } = await read(brought('wkt.csv'));
    expect(targets).toMatchObject([{ name: 'A', lat: 47.004, lon: 8, source: 'line 2' }, { lat: 47.009 }, {}]);
    expect(warnings).toBeUndefined();
  });

  it('gives lines and heights as a map does', async () => {
    const table = 'geometry;alt\nLINESTRING(8 47,8.1 47.1);90\nPOINT(8\u00a047.2 600);\nMULTIPOINT ((8 47.3));';
    expect(await targetsIn(table)).toEqual([
      { lat: 47, lon: 8, lat2: 47.1, lon2: 8.1, altitude: 90 },
      { lat: 47.2, lon: 8, altitude: 600, altitudeFrame: 'sea' },
      { lat: 47.3, lon: 8 },
    ]);
  });

  it('gives the zones of a fence', async () => {
    const { fence } = await readFence(file('zones.csv', 'WKT,role\n"POLYGON ((8 47,8.1 47,8 47.1,8 47))",exclusion'));
    expect(fence.zones).toMatchObject([{ inclusion: false, polygon: [near(47, 8), near(47, 8.1), near(47.1, 8)] }]);
  });

  it.each(['POINT (8 47) POINT (9 47)', 'POINT (8.1.2 47)', 'POINT (8 47', '47.1, 8.1'])('is not %j', async (cell) => {
    await expect(read(`WKT;name\nPOINT (8 47);A\n${cell};B`)).rejects.toThrow(/line 3: "WKT" must be/);
  });
});
