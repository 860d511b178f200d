// The files in shapefiles/ are written by pyshp, and their coordinates projected by pyproj: see make.py there.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { PlannerError } from '../../src/errors.js';
import { readFence, readInput } from '../../src/formats/index.js';
import { readPrj } from '../../src/formats/read/maps/shapefile/prj.js';
import { Source } from '../../src/formats/read/text/source.js';
import { collection, feature, read, scratch, targetsIn, warningsIn } from './files.js';

const { file } = scratch();
const fixture = (name: string) => readFileSync(new URL(`shapefiles/${name}`, import.meta.url));
const [masts, lines, zones] = ['masts', 'lines', 'zones'].map((name) => unzipSync(fixture(`${name}.zip`)));
const near = (lat: number, lon: number) => ({ lat: expect.closeTo(lat, 5), lon: expect.closeTo(lon, 5) });
const MASTS = [
  { ...near(47.008, 8.001), name: 'Łąka', altitude: expect.closeTo(91.44) },
  { ...near(47.009, 8.011), name: 'Weir' },
];

/** The archive with some of its files replaced, or left out where undefined. */
const changed = (files: object, changes: Record<string, Uint8Array | undefined>) =>
  zipSync(Object.fromEntries(Object.entries({ ...files, ...changes }).filter(([, bytes]) => bytes)));

describe('a shapefile', () => {
  it('gives points from their grid, with properties in the encoding of its .cpg', async () => {
    expect(await targetsIn(fixture('masts.zip'))).toEqual(MASTS);
  });

  it('is read unpacked, whatever the case of the extensions', async () => {
    for (const [name, bytes] of Object.entries(masts))
      file(
        name.replace(/dbf|prj/, (s) => s.toUpperCase()),
        bytes,
      );
    expect((await readInput(file('masts.shp', masts['masts.shp']))).targets).toMatchObject(MASTS);
    await expect(readInput(file('masts.shx', masts['masts.shx']))).rejects.toThrow('Give the .shp');
  });

  it('may have its grid set where it has no .prj', async () => {
    expect(await targetsIn(changed(masts, { 'masts.prj': undefined }), { crs: '32N' })).toEqual(MASTS);
  });

  it('is read from a folder that macOS zipped', async () => {
    const packed = Object.entries(masts).flatMap(([name, bytes]) => [
      [`__MACOSX/site/._${name}`, new Uint8Array(9)],
      [`site/${name}`, bytes],
    ]);
    expect(await targetsIn(zipSync(Object.fromEntries(packed)))).toEqual(MASTS);
  });

  it('gives lines with their heights, and says what those are taken to be above', async () => {
    const { targets, warnings } = await read(fixture('lines.zip'));
    expect(targets).toMatchObject([{ lat: 47, lon2: 8.01, altitude: 500, altitude2: 520, oneWay: true }]);
    expect(warnings?.join()).toContain('above sea level');
  });

  it('gives zones with their holes, parts and heights', async () => {
    const { fence } = await readFence(file('zones.zip', fixture('zones.zip')));
    const range = { inclusion: false, name: 'Range', band: { lower: { altitude: 900, altitudeFrame: 'sea' } } };
    const from = (lat: number, lon: number) => ({ polygon: [near(lat, lon), {}, {}, {}] });
    expect(fence.zones).toMatchObject([
      { inclusion: true, name: 'Field', ...from(46.9, 7.9) },
      { inclusion: false, ...from(47.05, 8.05) },
      { ...range, ...from(47, 8.02) },
      { ...range, ...from(47, 8.04) },
    ]);
  });

  it('gives every layer of an archive', async () => {
    const { targets, fence } = await read(zipSync({ ...masts, ...zones }));
    expect([targets.length, fence?.zones.length]).toEqual([2, 4]);
  });

  it('says what it lacks, and what was deleted', async () => {
    const bare = changed(lines, { 'lines.prj': undefined, 'lines.dbf': undefined });
    expect(await warningsIn(bare)).toMatch(/no \.dbf[^]*no \.prj/);
    const dbf = Buffer.from(masts['masts.dbf']);
    dbf.write('*', dbf.readUInt16LE(8));
    expect(await read(changed(masts, { 'masts.dbf': dbf }))).toMatchObject({
      targets: [{ name: 'Weir' }],
      warnings: [expect.stringMatching(/Shape 1: .*deleted/)],
    });
  });

  it.each([
    ['metres and no .prj', { 'masts.prj': undefined }, /no \.prj/],
    ['the wrong .prj', { 'masts.prj': lines['lines.prj'] }, /shape 1: .* nowhere on Earth/],
    ['a .prj that is none', { 'masts.prj': strToU8('UTM 32') }, /"UTM 32".*WGS 84/],
    ['a .shp that lacks its last shape', { 'masts.shp': masts['masts.shp'].slice(0, -28) }, /cut short/],
    ['a .dbf that is cut short', { 'masts.dbf': masts['masts.dbf'].slice(0, -9) }, /\.dbf is damaged/],
    ["another layer's .dbf", { 'masts.dbf': lines['lines.dbf'] }, /2 shapes and the \.dbf 1/],
    [
      'parts that together are too large',
      { 'masts.dbf': new Uint8Array(26e6), 'masts.cpg': new Uint8Array(26e6) },
      /over 50 MB/,
    ],
  ])('is refused for %s', async (_, changes, message) => {
    await expect(read(changed(masts, changes))).rejects.toThrow(message);
  });

  it('is read or refused whichever byte is damaged', async () => {
    const all = { ...lines, ...masts, ...zones };
    const damage = fc.tuple(fc.constantFrom(...Object.keys(all)), fc.nat(), fc.nat(255));
    const survives = fc.asyncProperty(damage, async ([name, at, byte]) => {
      const archive = zipSync({ ...all, [name]: all[name].with(at % all[name].length, byte) }, { level: 0 });
      await read(archive).catch((error) => expect(error).toBeInstanceOf(PlannerError));
    });
    await fc.assert(survives, { numRuns: 300, seed: 1 });
  });
});

describe('a projection', () => {
  const systems: { epsg: number; wkt: string; x: number; y: number; lat: number; lon: number }[] = JSON.parse(
    fixture('systems.json').toString(),
  );
  /** With no further check, proj4 puts these from 20 m to thousands of kilometres away. */
  const MISPLACED = [2053, 4267, 2100, 27200, 27572, 31370, 31467];

  it.each(systems.filter(({ epsg }) => !MISPLACED.includes(epsg)))(
    'EPSG:$epsg agrees with PROJ',
    ({ wkt, x, y, lat, lon }) => {
      expect(readPrj(wkt, new Source('input'))(x, y)).toEqual({
        lat: expect.closeTo(lat, 4),
        lon: expect.closeTo(lon, 4),
      });
    },
  );

  it.each(systems.filter(({ epsg }) => MISPLACED.includes(epsg)))('EPSG:$epsg is refused', ({ wkt }) => {
    expect(() => readPrj(wkt, new Source('input'))).toThrow('Export the layer in WGS 84');
  });
});

describe('an archive', () => {
  const map = strToU8(JSON.stringify(collection(feature('Point', [8, 47]))));

  it('may hold one map of any format', async () => {
    expect(await targetsIn(zipSync({ 'readme.txt': strToU8('Masts'), 'a.geojson': map }))).toEqual([
      { lat: 47, lon: 8 },
    ]);
    await expect(read(zipSync({ 'a.geojson': map, 'b.geojson': map }))).rejects.toThrow('"a.geojson", "b.geojson"');
  });

  it('has no map left out in silence', async () => {
    expect(await warningsIn(zipSync({ ...masts, 'more.geojson': map }))).toContain('"more.geojson", which is not read');
    await expect(readFence(file('two.zip', zipSync({ ...zones, 'more.geojson': map })))).rejects.toThrow(
      'more.geojson',
    );
  });
});
