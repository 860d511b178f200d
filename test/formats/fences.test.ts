import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readFence } from '../../src/formats/index.js';
import { at, collection, feature, kml, qgcPlan, read, scratch, simpleItem, wpl, type Content } from './files.js';

const { file } = scratch();
const fenceIn = async (content: Content, settings = {}) => (await readFence(file('fence', content), settings)).fence;

const polygon = [
  { lat: 47.0001, lon: 8.0001 },
  { lat: 47.0001, lon: 8.1001 },
  { lat: 47.1001, lon: 8.1001 },
];
const ring = [...polygon, polygon[0]];
const lonLat = ring.map(({ lat, lon }) => [lon, lat]);
const latLon = polygon.map(({ lat, lon }) => [lat, lon]);
const lines = (corners: typeof ring, separator = ' ') =>
  corners.map(({ lat, lon }) => `${lat}${separator}${lon}\n`).join('');
const coordinates = `<coordinates>${lonLat.join(' ')}</coordinates>`;
const outline = `<Polygon><outerBoundaryIs><LinearRing>${coordinates}</LinearRing></outerBoundaryIs></Polygon>`;
const geoFence = { version: 2, polygons: [{ inclusion: true, polygon: latLon }] };

describe('a fence', () => {
  it.each(
    Object.entries({
      '.plan': qgcPlan([], { geoFence }),
      'the first .plan': qgcPlan([], { geoFence: { version: 1, polygon: latLon } }),
      GeoJSON: feature('Polygon', [lonLat]),
      KML: kml(outline),
      'a closed path in KML': kml(`<LineString>${coordinates}</LineString>`),
      KMZ: zipSync({ 'doc.kml': strToU8(kml(outline)) }),
      "Mission Planner's .poly": `#saved by Mission Planner\n${lines(ring)}`,
      'a .poly with decimal commas': lines(ring).replaceAll('.', ','),
      'an open list with commas': lines(polygon, ','),
      "OpenStreetMap's .poly": `field\n1\n${lonLat.map((pair) => `  ${pair.join('  ')}\n`).join('')}END\nEND\n`,
      'a table': `lon;lat\n${lonLat.map((pair) => pair.join(';')).join('\n')}`,
      'fence items': wpl(...latLon.map((corner) => [5001, 0, 3, 0, 0, 0, ...corner])),
      YAML: `fence:\n  zones:\n  - inclusion: true\n    polygon: ${JSON.stringify(polygon)}`,
    }),
  )('is read from %s', async (_, content) => {
    expect(await fenceIn(content)).toEqual({ zones: [{ inclusion: true, polygon }] });
  });

  it.each(['', 'North field\n'])("has a return point in ArduPilot's old file, under the title %j", async (title) => {
    const breachReturn = { lat: 47.02, lon: 8.08 };
    expect(await fenceIn(title + lines([breachReturn, ...ring], '\t'))).toEqual({
      zones: [{ inclusion: true, polygon }],
      breachReturn,
    });
  });

  it('keeps the aircraft out by a role, a name, a hole or the setting', async () => {
    const kinds = async (content: Content, settings = {}) =>
      (await fenceIn(content, settings)).zones.map((zone) => zone.inclusion);
    const zone = (properties: object) => feature('Polygon', [lonLat], properties);
    const marks = [
      { role: 'exclusion' },
      { name: 'No-fly: school' },
      { type: 'keep-out' },
      { kind: 'exclusion' },
      { inclusion: false },
    ];
    expect(await kinds(collection(...marks.map(zone), zone({})))).toEqual([...marks.map(() => false), true]);
    expect(await kinds(feature('Polygon', [lonLat, lonLat]))).toEqual([true, false]);
    expect(await kinds(kml(`<name>NFZ 1</name>${outline}`))).toEqual([false]);
    expect(await kinds(collection(zone({}), zone({ role: 'fence' })), { fenceKind: 'exclusion' })).toEqual([
      false,
      true,
    ]);
    expect(await kinds(lines(ring), { fenceKind: 'exclusion' })).toEqual([false]);
  });

  it('has a circle for a point with a radius', async () => {
    expect(await fenceIn(feature('Point', [8, 47], { radius: 300, role: 'no-fly' }))).toEqual({
      zones: [{ inclusion: false, center: { lat: 47, lon: 8 }, radius: 300 }],
    });
  });

  it("is added to the input's own, which can be turned off", async () => {
    const input = qgcPlan([simpleItem(at(16, 47.05))], { geoFence });
    const fence = file('circle', wpl([5004, 0, 50, 0, 0, 0, 47.01, 8.05]));
    const kinds = async (settings: object) => (await read(input, settings)).fence?.zones.map((zone) => zone.inclusion);
    expect(await kinds({})).toEqual([true]);
    expect(await kinds({ fence })).toEqual([true, false]);
    expect(await kinds({ fence, inputFence: false })).toEqual([false]);
    expect(await kinds({ inputFence: false })).toBeUndefined();
  });

  it.each([
    [lines(polygon.slice(1)), /needs 3 corners/],
    [`${lines(polygon)}47.2`, /line 4: a corner is two numbers, not "47.2"/],
    [wpl(...latLon.map((corner) => [5001, 0, 4, 0, 0, 0, ...corner])), /line 2: a polygon of 4 corners/],
    [wpl([5003, 0, 0, 0, 0, 0, 47, 8]), /line 2: .*radius/],
    [
      qgcPlan([], { geoFence: { polygons: [{ polygon: latLon }] } }),
      /fence polygon 1: inclusion must be true or false/,
    ],
    [qgcPlan([simpleItem(at(16, 47.05))]), /holds no fence/],
    [feature('Point', [8, 47]), /feature 1: a point with no radius is no zone/],
  ])('is never empty or misread in silence (%#)', async (content, message) => {
    await expect(fenceIn(content)).rejects.toThrow(message);
  });
});
