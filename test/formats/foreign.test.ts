import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { brought, read, targetsIn, warningsIn } from './files.js';

const bytes = (start: string) => Buffer.from(start.padEnd(200, '\0'), 'latin1');
const zipOf = (...names: string[]) => zipSync(Object.fromEntries(names.map((name) => [name, strToU8('<a/>')])));

describe('a format that is not read', () => {
  it.each([
    ['GeoPackage', bytes(`${'SQLite format 3'.padEnd(68, '\0')}GPKG`), 'GeoJSON'],
    ['.xls', bytes('\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1'), 'CSV'],
    ['.ods', zipOf('mimetype', 'content.xml'), 'CSV'],
    ['Word', zipOf('word/document.xml'), 'CSV'],
    ['PDF', '%PDF-1.4\n1 0 obj\n0 0 612 792', 'CSV'],
    ['image (.jpg)', bytes('\xff\xd8\xff\xe0\0\x10JFIF'), 'CSV'],
    ['image (.gif)', bytes('GIF89a\x01'), 'CSV'],
    ['archive (.gz)', gzipSync(strToU8('lat,lon\n47,8')), 'Unpack'],
    ['archive (.7z)', bytes("7z\xbc\xaf'\x1c"), 'Unpack'],
    ['DXF', '  0\r\nSECTION\r\n  2\r\nENTITIES\r\n 10\r\n8.0\r\n 20\r\n47.0', 'GeoJSON'],
    ['PX4 flight log', bytes('ULog\x01\x12\x35'), '.plan'],
    ['ArduPilot flight log', 'FMT, 128, 89, FMT, BBnNZ, Type,Length\nGPS, 47.1, 8.1', '.plan'],
    ['NMEA', '$GPGGA,101500,4700.240,N,00800.000,E,1,08,0.9,520.0,M,48.0,M,,*4A\n', 'GPX'],
    ['GML', '<ogr:FeatureCollection xmlns:ogr="o"/>', 'GeoJSON'],
    ['web page', '<!DOCTYPE html><html><br></html>', 'Download'],
    ['TopoJSON', { type: 'Topology', objects: {}, arcs: [] }, 'GeoJSON'],
    ['Esri JSON', { spatialReference: { wkid: 4326 }, features: [] }, 'GeoJSON'],
    ['SUAS', brought('suas-interop.json'), 'alt (ft MSL)'],
    ['DJI', brought('dji-heights.wpml'), '--ignore-altitudes'],
    ['DJI', zipSync({ 'wpmz/template.kml': brought('dji-heights.wpml') }), '--ignore-altitudes'],
    ['DJI', zipSync({ 'wpmz/waylines.wpml': brought('dji-heights.wpml') }), '--ignore-altitudes'],
  ])('is called %s, with a way to one that is', async (name, content, remedy) => {
    const { message } = await read(content).catch((error) => error);
    expect(message).toContain(name);
    expect(message).toContain(remedy);
  });

  it('is not a table that begins with the letters of a signature', async () => {
    expect(await targetsIn('BM1,47.1234,8.1234\nBM2,47.1334,8.1334')).toHaveLength(2);
  });

  it("gives a DJI route's positions to whoever leaves out its heights", async () => {
    const settings = { ignoreAltitudes: true };
    expect(await targetsIn(brought('dji-heights.wpml'), settings)).toHaveLength(3);
    expect(await warningsIn(brought('dji-heights.wpml'), settings)).toContain('only the positions');
  });
});
