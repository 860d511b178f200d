import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { collection, feature, kml, read, targetsIn, warningsIn } from './files.js';

const SQUARE = [
  [8, 47],
  [8.1, 47],
  [8.1, 47.1],
  [8, 47.1],
  [8, 47],
];
const POINT = feature('Point', [8.01, 47.02], { Name: 'Mast', radius: 20 });
const LINE = feature('LineString', SQUARE.slice(0, 2), { one_way: true });

describe('GeoJSON', () => {
  it('gives points and two-point lines in any mix, with their properties', async () => {
    expect(await targetsIn(collection(POINT, LINE))).toEqual([
      { lat: 47.02, lon: 8.01, name: 'Mast', radius: 20 },
      { lat: 47, lon: 8, lat2: 47, lon2: 8.1, oneWay: true },
    ]);
  });

  it('gives each position of a route once', async () => {
    expect(await targetsIn({ type: 'LineString', coordinates: SQUARE })).toEqual(
      SQUARE.slice(0, 4).map(([lon, lat]) => ({ lat, lon })),
    );
  });

  it('gives only the points of a map with outlines, says so, and obeys the setting', async () => {
    const map = collection(POINT, LINE, feature('Polygon', [SQUARE]));
    expect(await read(map)).toMatchObject({
      targets: [{ name: 'Mast' }],
      warnings: [expect.stringContaining('--shapes all'), expect.stringContaining('--fence')],
    });
    expect(await targetsIn(map, { shapes: 'all' })).toHaveLength(2);
    expect(await targetsIn(map, { shapes: 'lines' })).toMatchObject([{ oneWay: true }]);
  });

  it('takes a polygon that is marked as a fence', async () => {
    const request = await read(collection(POINT, LINE, feature('Polygon', [SQUARE], { inclusion: false })));
    expect(request).toMatchObject({
      targets: [{}, {}],
      fence: { zones: [{ inclusion: false, polygon: [{}, {}, {}, {}] }] },
    });
  });

  it('visits an obstacle that is only a point', async () => {
    expect(await targetsIn(feature('Point', [8, 47], { type: 'obstacle' }))).toEqual([{ lat: 47, lon: 8 }]);
  });

  it('has its third coordinate above the ellipsoid, unless something says otherwise', async () => {
    const point = (z: number, properties = {}) => feature('Point', [8, 47, z], properties);
    const heightIn = async (...args: Parameters<typeof targetsIn>) => {
      const [{ altitude, altitudeFrame }] = await targetsIn(...args);
      return [altitude, altitudeFrame];
    };
    expect(await heightIn(point(580))).toEqual([580, 'ellipsoid']);
    expect(await warningsIn(point(580))).toContain('--altitude-frame');
    expect(await heightIn(point(80), { altitudeFrame: 'home' })).toEqual([80, 'home']);
    expect(await heightIn(point(580, { alt_agl: 90 }))).toEqual([90, 'terrain']);
    expect(await heightIn(point(0))).toEqual([undefined, undefined]);
  });

  it.each([
    [collection(POINT, feature('Point', [47, 151])), /line 23, feature 2: the latitude .* 151.*swapped/],
    [collection(feature('Circle', [8, 47])), /feature 1: type must be .* "Circle"/],
    [{ ...collection(POINT), crs: { properties: { name: 'EPSG:2056' } } }, /"EPSG:2056".*WGS 84/],
    [collection(feature('Polygon', [SQUARE])), /holds no targets.*--fence/],
  ])('is refused with the cause (%#)', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

describe('KML', () => {
  const point = (mode: string, name = 'A') =>
    `<name>${name}</name><Point><altitudeMode>${mode}</altitudeMode><coordinates>8.5, 47.25, 90</coordinates></Point>`;

  it('has heights by their altitude mode', async () => {
    expect(await targetsIn(kml(point('absolute'), point('relativeToGround'), point('clampToGround')))).toEqual([
      { name: 'A', lat: 47.25, lon: 8.5, altitude: 90, altitudeFrame: 'sea' },
      { name: 'A', lat: 47.25, lon: 8.5, altitude: 90, altitudeFrame: 'terrain' },
      { name: 'A', lat: 47.25, lon: 8.5 },
    ]);
  });

  it('gives lines, with extended data', async () => {
    const data = '<ExtendedData><Data name="run_in"><value>40</value></Data></ExtendedData>';
    const line =
      '<LineString><altitudeMode>absolute</altitudeMode><coordinates>8,47,500\n8.1,47,520</coordinates></LineString>';
    expect(await targetsIn(kml(`${data}<MultiGeometry>${line}</MultiGeometry>`))).toEqual([
      { lat: 47, lon: 8, lat2: 47, lon2: 8.1, altitude: 500, altitude2: 520, altitudeFrame: 'sea', runIn: 40 },
    ]);
  });

  it('is read from a KMZ, and in the encoding that it declares', async () => {
    const document = kml(point('absolute', '£ &amp; co'));
    const archive = zipSync({ 'files/icon.png': new Uint8Array(9000), 'doc.kml': strToU8(document) });
    expect(await targetsIn(archive)).toMatchObject([{ name: '£ & co' }]);
    const polish = Buffer.from(document.replace('?>', ' encoding="windows-1250"?>'), 'latin1');
    expect(await targetsIn(polish)).toMatchObject([{ name: 'Ł & co' }]);
  });

  it.each([
    [kml('<LineString><coordinates>8,47\n8,47.1\n8,x</coordinates></LineString>'), /line 5: the latitude .* "x"/],
    [kml('<Point>'), /line 3: it is not XML/],
    ['<kml><NetworkLink><Link><href>other.kml</href></Link></NetworkLink></kml>', /no targets.*links.* not read/],
    ['<library></library>', /neither KML, GPX.*"library"/],
    [zipSync({ 'photo.jpg': strToU8('a') }), /holds no KML/],
    [zipSync({ 'doc.kml': strToU8(kml(point('absolute'))) }).slice(0, 80), /damaged/],
  ])('is refused with the cause (%#)', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

describe('GPX', () => {
  const track = '<trk><trkseg><trkpt lat="46" lon="7"/></trkseg></trk>';

  it("gives waypoints and a route's other points, with elevations above sea level", async () => {
    const gpx = `<gpx><wpt lat="47" lon="8"><ele>520</ele><name>A</name></wpt>${track}<rte><rtept lat="47" lon="8"/><rtept lat="47.1" lon="8"/></rte></gpx>`;
    expect(await targetsIn(gpx)).toEqual([
      { lat: 47, lon: 8, name: 'A', altitude: 520, altitudeFrame: 'sea' },
      { lat: 47.1, lon: 8 },
    ]);
    expect(await warningsIn(gpx)).toMatch(/track is left out[^]*--ignore-altitudes/);
  });

  it('gives a track where it has nothing else', async () => {
    expect(await targetsIn(`<gpx>${track}</gpx>`)).toEqual([{ lat: 46, lon: 7 }]);
  });
});
