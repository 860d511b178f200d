// Each shape, row and property of a map or a fence file is used, known to be harmless, or reported.
import { describe, expect, it } from 'vitest';
import { readFence } from '../../src/formats/index.js';
import { collection, feature, kml, read, scratch, warningsIn, type Content } from './files.js';

const { file } = scratch();
const fenceIn = (content: Content, settings = {}, name = 'input') => readFence(file(name, content), settings);
const kindsIn = async (...args: Parameters<typeof fenceIn>) =>
  (await fenceIn(...args)).fence.zones.map(({ inclusion }) => (inclusion ? 'in' : 'out')).join(' ');

const ring = (west = 8, size = 0.1) => [
  [west, 47],
  [west + size, 47],
  [west + size, 47 + size],
  [west, 47],
];
const zone = (properties: object) => feature('Polygon', [ring()], properties);
const boundary = zone({ role: 'inclusion' });
const outline = `<Polygon><outerBoundaryIs><LinearRing><coordinates>${ring().join(' ')}</coordinates></LinearRing></outerBoundaryIs></Polygon>`;
const pin = '<Point><coordinates>8,47</coordinates></Point>';
const rows = (west: number, rest = '') =>
  ring(west)
    .slice(1)
    .map(([lon, lat]) => `${lat},${lon}${rest}\n`)
    .join('');

describe('a no-fly zone', () => {
  it.each([
    { role: 'restricted', name: 'no-fly' },
    { role: 'Prohibited area' },
    { identifier: 'Z1', name: 'Airfield', type: 'COMMON', restriction: 'PROHIBITED' },
    { restriction: 'REQ_AUTHORISATION' },
    { zone_type: 'Danger area' },
    { no_fly: true },
    { role: 'geofence', type: 'NFZ' },
    { name: 'Locarno restricted' },
    { name: 'Zona proibida' },
    { name: 'Запретная зона' },
    { name: 'Do not enter' },
    { Typ: 'Flygförbud' },
  ])('is known by %j, whatever --fence-kind says', async (properties) => {
    expect(await kindsIn(collection(boundary, zone(properties)), { fenceKind: 'inclusion' })).toBe('in out');
  });

  it('is one in the input too', async () => {
    const { fence } = await read(collection(feature('Point', [8, 47]), zone({ role: 'restricted' })));
    expect(fence?.zones).toMatchObject([{ inclusion: false }]);
  });

  it('is not seen in a word that denies it', async () => {
    expect(await kindsIn(zone({ name: 'Unrestricted area', nofly: false }))).toBe('in');
    expect(await kindsIn(zone({ name: 'Exclusive farm' }))).toBe('in');
  });

  it('may hide behind a name or a type that is not understood, so a warning says how it was read', async () => {
    expect((await fenceIn(zone({ name: 'ED-R 146' }))).warnings.join()).toContain('stays inside this zone');
    expect((await fenceIn('name,lat,lon,radius\nSchool,47,8,100')).warnings.join()).toContain('stays inside');
    expect((await fenceIn(zone({ fence_type: 'out' }))).warnings.join()).toContain('Not used: "fence_type"');
    expect((await fenceIn(zone({ name: 'North field' }))).warnings).toEqual([]);
  });

  it('is never flown to as a target without a word', async () => {
    const { fence } = await read('lat,lon,role,radius\n47,8,,\n47.1,8,restricted,200');
    expect(fence?.zones).toMatchObject([{ inclusion: false, radius: 200 }]);
    const named = (role: string, radius: string) => `name,lat,lon,role,radius\nNo-fly school,47,8,${role},${radius}`;
    await expect(read(named('', '200'))).rejects.toThrow(/line 2: its name sounds like a no-fly zone/);
    expect(await warningsIn(named('', ''))).toContain('sounds like a no-fly zone');
    expect(await warningsIn(named('target', '200'))).toBe('');
    expect(await warningsIn('name,lat,lon,radius\nPiano Flyer,47,8,50\nRanfzell,47.1,8,20')).toBe('');
  });

  it('may have the additions of its authority', async () => {
    const horizontalProjection = { type: 'Polygon', coordinates: [ring()] };
    const added = { extendedProperties: { radius: '5 km' }, geometry: { horizontalProjection } };
    expect(await kindsIn(zone({ restriction: 'PROHIBITED', ...added }))).toBe('out');
  });

  it('may have a radio frequency in OpenAir', async () => {
    expect(await kindsIn('AC D\nAN Town\nAR 118.100\nAL GND\nAH FL65\nV X=47:00 N 008:00 E\nDC 2')).toBe('out');
  });

  it.each<[string, Content, string?]>([
    ['a remark', zone({ remarks: 'Flying is prohibited here' })],
    ['the end of a word', zone({ name: 'schoolnofly' })],
    ['a flag', zone({ allowed: false })],
    ['a description', kml(`<description>No-fly zone</description>${outline}`)],
    [
      'an outer folder',
      `<kml><Folder><name>NFZ</name><Folder><name>Schools</name><Placemark>${outline}</Placemark></Folder></Folder></kml>`,
    ],
    ["a collection's name", { ...collection(zone({})), name: 'restricted_areas' }],
    ["the file's name", rows(8).replaceAll(',', ' '), 'no-fly.poly'],
    ["a table's title", `No-fly zone\nlat,lon\n${rows(8)}`],
  ])('is not taken for a boundary where only %s hints at it', async (_, content, name) => {
    await expect(fenceIn(content, {}, name)).rejects.toThrow(/hints at a no-fly zone.*--fence-kind/);
    expect(await kindsIn(content, { fenceKind: 'exclusion' }, name)).toBe('out');
  });

  it('is not taken for a boundary where it has the limits of airspace, even if they are set aside', async () => {
    const airspace = zone({ class: 'R', lowerCeiling: { value: 0, unit: 'FT' } });
    await expect(fenceIn(airspace, { ignoreColumns: 'lowerCeiling' })).rejects.toThrow('hints at a no-fly zone');
  });

  it('keeps a second area that was written as a hole', async () => {
    expect(await kindsIn(feature('Polygon', [ring(), ring(9)], { role: 'exclusion' }))).toBe('out out');
  });

  it('holds at all heights where not all of its heights are understood', async () => {
    const band = { role: 'exclusion', lower: '900 m AMSL' };
    expect((await fenceIn(zone(band))).fence.zones[0].band).toEqual({ lower: { altitude: 900, altitudeFrame: 'sea' } });
    const { fence, warnings } = await fenceIn(zone({ ...band, night_floor: 0 }));
    expect(fence.zones[0].band).toBeUndefined();
    expect(warnings.join()).toContain('at all heights');
  });
});

describe('a shape in a fence file', () => {
  it.each<[Content, RegExp]>([
    [collection(boundary, zone({ role: 'survey' })), /feature 2: its role is "survey"/],
    [collection(boundary, feature('Point', [8, 47], { name: 'Mast' })), /feature 2 \("Mast"\): a point with no radius/],
    [collection(zone({}), feature('Point', [8, 47], { type: 'obstacle' })), /feature 2: a point with no radius/],
    [collection(zone({}), feature('Point', [8, 47], { radius_nm: 2 })), /feature 2: "radius_nm" is 2/],
    [collection(zone({}), feature('LineString', ring().slice(1))), /feature 2: a path that does not close/],
    [collection(boundary, feature('MultiPolygon', [])), /feature 2: it has no positions/],
    [collection(boundary, { ...zone({ role: 'exclusion' }), geometry: null }), /feature 2: it has no geometry/],
    [zone({ role: 'inclusion', restriction: 'PROHIBITED' }), /"role" is "inclusion".*"restriction" is "PROHIBITED"/],
    [zone({ role: 'fence', name: 'No-fly' }), /sounds like a no-fly zone/],
    [kml(outline, '<Model/>'), /line 4: links, recorded tracks and models/],
    [kml(outline, '<name>No-fly</name><address>School</address>'), /line 4: the placemark has no shape/],
    [kml(outline.replace('</Polygon>', outline.slice(9))), /second outer boundary/],
    [`lat,lon,role\n${rows(8, ',')}47,8,exclusion`, /line 5: it is no zone/],
    [`lat,lon,role,radius\n${rows(8, ',,')}47,8,tower,50`, /line 5: its role is "tower"/],
    [
      [
        { lat: 47, lon: 8 },
        { lat: 47, lon: 8.1, role: 'exclusion', radius: 9 },
      ],
      /entry 1: it is no zone/,
    ],
    [
      { fence: { zones: [{ inclusion: false, center: { lat: 47, lon: 8 }, radius: 2, unit: 'km' }] } },
      /fence\.zones\.0/,
    ],
  ])('is a zone or an error (%#)', async (content, message) => {
    await expect(fenceIn(content)).rejects.toThrow(message);
  });

  it('may be a label in a plain drawing, which a warning names', async () => {
    const { warnings } = await fenceIn(kml(outline, `<name>Gate</name>${pin}`));
    expect(warnings.join()).toMatch(/Line 4 \("Gate"\): a point with no radius/);
  });

  it('may be a target, where one file is given for both', async () => {
    const map = collection(feature('Point', [8.05, 47.01], { radius: 20 }), zone({ name: 'No-fly' }));
    expect((await read(map, { fence: file('both', map) })).fence?.zones).toMatchObject([{ name: 'No-fly' }]);
    const table = 'lat,lon,role,radius\n47,8,,\n47.1,8,,\n47.1,8.1,,\n47.2,8,exclusion,50';
    expect((await read(table, { fence: file('both', table) })).fence?.zones).toMatchObject([{ radius: 50 }]);
  });

  it('may be a closed route of GPX', async () => {
    const points = ring().map(([lon, lat]) => `<rtept lat="${lat}" lon="${lon}"/>`);
    expect(await kindsIn(`<gpx><rte><name>NFZ</name>${points.join('')}</rte></gpx>`)).toBe('out');
  });

  it.each([
    [`lat,lon,role,radius\n${rows(8, ',,')}47.007,8.002,exclusion,100`, 'in out'],
    [`lat,lon,role\n${rows(8, ',boundary')}${rows(9, ',restricted')}`, 'in out'],
    [`lat,lon,type\n${rows(8, ',')}${rows(9, ',no-fly')}`, 'in out'],
    [`lat,lon,name\n${rows(8, ',Field')}${rows(9, ',NFZ 1')}${rows(10, ',NFZ 2')}`, 'in out out'],
    [`lat,lon,role,polygon\n${rows(8, ',exclusion,1')}${rows(9, ',exclusion,2')}`, 'out out'],
    [`lat,lon,zone\n${rows(8, ',Field')}${rows(9, ',No-fly')}`, 'in out'],
    ['easting,northing,zone\n425000,5206000,32T\n426000,5206000,32T\n426000,5207000,32T', 'in'],
    ['lat,lon,name\n47,8,Obstacle corner\n47,8.1,B\n47.1,8.1,C', 'in'],
    [[...ring(), ...ring(9)].map(([lon, lat]) => `${lat} ${lon}`).join('\n'), 'in in'],
  ])('may be some rows of a table (%#)', async (table, kinds) => {
    expect(await kindsIn(table)).toBe(kinds);
  });
});

describe('a property that is not used', () => {
  const target = (properties: object) => feature('Point', [8, 47], properties);
  const swiss = { type: 'name', properties: { name: 'EPSG:2056' } };

  it.each<[Content, string]>([
    [target({ cruise_height: 80 }), 'cruise_height'],
    [target({ flight: { alt: 80 } }), 'alt'],
    [target({ alt: 300, measured_in_units: 'ft' }), 'measured_in_units'],
    [target({ alt: 80, alt_offset: 20 }), 'alt_offset'],
    [target({ lat: 8, lon: 47 }), 'lat'],
    [target({ coordinates: [8.5, 47] }), 'coordinates'],
    [target({ epsg: 4267 }), 'epsg'],
    [{ ...target({}), altitude: 80 }, 'altitude'],
    [{ ...collection(target({ alt: 300 })), units: 'ft' }, 'units'],
    [kml(pin.replace('<coo', '<gx:altitudeOffset>30</gx:altitudeOffset><coo')), 'altitudeoffset'],
    ['<gpx><wpt lat="47" lon="8"><extensions><a:height>50</a:height></extensions></wpt></gpx>', 'height'],
  ])('is an error where it could move a target, unless it is set aside (%#)', async (content, key) => {
    await expect(read(content)).rejects.toThrow(new RegExp(`${key}".*could change.*--ignore-columns`));
    expect((await read(content, { ignoreColumns: `${key},lon` })).targets).toMatchObject([{ lat: 47, lon: 8 }]);
  });

  it.each<[Content, RegExp]>([
    [zone({ role: 'exclusion', buffer: 200 }), /"buffer" is 200/],
    [zone({ role: 'exclusion', radius: 200 }), /"radius" is 200/],
    [zone({ role: 'inclusion', max_altitude: 120 }), /"max_altitude" is 120/],
    [feature('Point', [8, 47], { role: 'exclusion', radius: 2, unit: 'km' }), /"unit" is "km"/],
    [{ ...boundary, crs: swiss }, /"EPSG:2056"/],
    [{ ...boundary, geometry: { ...boundary.geometry, crs: swiss } }, /"EPSG:2056"/],
    [{ ...collection(boundary), crs: { type: 'EPSG', properties: { code: 4267 } } }, /4267/],
    [{ ...collection(boundary), crs: 'EPSG:43260' }, /43260/],
    [{ ...collection(boundary), more: [zone({})] }, /"more.geometry.coordinates"/],
  ])('is an error where it could change a zone (%#)', async (content, message) => {
    await expect(fenceIn(content)).rejects.toThrow(message);
  });

  it('leaves a boundary alone where it only says how it was drawn', async () => {
    expect(await kindsIn(zone({ altitudeMode: 'clampToGround', altitude: 0, gml_id: 'a1', buffer: 'none' }))).toBe(
      'in',
    );
  });

  it("may repeat a point's own position, or give the height of a boundary's ground", async () => {
    expect(await warningsIn(target({ coordinates: { latitude: 47, longitude: 8 } }))).toBe('');
    expect(await kindsIn(zone({ MEAN_ELEV: 430 }))).toBe('in');
    await expect(fenceIn(zone({ max_elevation: 550 }))).rejects.toThrow('could change a height');
  });

  it('cannot be repeated without end by the parts of one shape', async () => {
    const parts = feature('MultiPoint', Array(1000).fill([8, 47]), { remarks: 'x'.repeat(100_000) });
    await expect(read(parts)).rejects.toThrow('characters of properties');
  });

  it('is listed in a warning where it could not, unless it is known to be harmless', async () => {
    expect(await warningsIn(target({ owner: 'Grid', alt: 80, elevation: 431 }))).toMatch(/"owner", "elevation"/);
    expect(await warningsIn(target({ 'marker-color': '#f00', fid: 3, lat: 47, lon: 8, note: null }))).toBe('');
  });
});
