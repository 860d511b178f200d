import fc from 'fast-check';
import { zipSync } from 'fflate';
import { readFileSync, truncateSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { PlannerError } from '../../src/errors.js';
import { parseInput, readInput } from '../../src/formats/index.js';
import { parseConfig } from '../../src/formats/read/config.js';
import { parseFence } from '../../src/formats/read/fence.js';
import { isTarget } from '../../src/formats/read/schema.js';
import { parseMission } from '../../src/formats/read/stored-mission.js';
import { Source } from '../../src/formats/read/text/source.js';
import { parseTrack } from '../../src/formats/read/tracks/track.js';
import { parseVehicleParams } from '../../src/formats/read/vehicle-params.js';
import { at, brought, collection, feature, HOME, kml, qgcPlan, read, scratch, simpleItem, wpl } from './files.js';

const { folder, file } = scratch();

describe('a file that would take too much', () => {
  it('is refused by its size, known beforehand or not', async () => {
    const path = file('large.csv', 'x,y\n');
    truncateSync(path, 50_000_001);
    await expect(readInput(path)).rejects.toThrow('large.csv: it is over 50 MB');
    await expect(readInput('/dev/zero')).rejects.toThrow('over 50 MB');
  });

  it('is refused as a zip bomb, whatever size it declares', async () => {
    const bomb = Buffer.from(zipSync({ 'doc.kml': new Uint8Array(51_000_000) }, { level: 1 }));
    await expect(read(bomb)).rejects.toThrow('unpacks to over 50 MB');
    bomb.writeUInt32LE(100, 22);
    await expect(read(bomb)).rejects.toThrow('unpacks to over 50 MB');
  });

  it('has no XML entity expanded, and no file read for one', async () => {
    const secret = file('secret.txt', 'secret');
    for (const entity of ['<!ENTITY a "aa"><!ENTITY b "&a;&a;">', `<!ENTITY b SYSTEM "file://${secret}">`]) {
      await expect(read(`<!DOCTYPE kml [${entity}]><kml><name>&b;</name></kml>`)).rejects.toThrow('XML entities');
    }
  });

  const laughs = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${Array(9).fill(`*a${i}`)}]`);
  it.each([
    ['JSON brackets', '['.repeat(1e6), /nested over 100 deep/],
    ['JSON objects', '{"a":'.repeat(1e5), /nested over 100 deep/],
    ['JSON behind a comment', `/* " */ ${'['.repeat(1e5)}`, /nested over 100 deep/],
    ['YAML brackets', `a: ${'['.repeat(1e5)}`, /nested over 100 deep/],
    ['YAML lists', `a:\n${'- '.repeat(1e5)}x`, /nested over 100 deep/],
    ['XML', `<kml>${'<Folder>'.repeat(1e5)}`, /nested over 100 deep/],
    ['YAML aliases', ['a0: &a0 [x]', ...laughs, 'targets: *a12'].join('\n'), /aliases/],
    ['a circular alias', 'targets: &a [*a]', /aliases/],
    ['YAML lines', Array.from({ length: 230_000 }, (_, i) => `key${i}:\n`).join(''), /over 150,000 lines and values/],
    ['many YAML aliases', `a: &a 1\nb:\n${'- *a\n'.repeat(2000)}`, /over 1,000 YAML aliases/],
    ['nested WKT', `wkt\n"${'GEOMETRYCOLLECTION('.repeat(2000)}POINT(8 47)${')'.repeat(2000)}"`, /nested over 100/],
    ['rows', `x,y\n${'1,2\n'.repeat(200_000)}`, /over 100,000 lines/],
    ['one long row', `x,y\n${'1'.repeat(1e6)}`, /row is too long/],
    ['one row of commas', `x,y\n${','.repeat(1e6)}`, /row is too long/],
    ['JSON values', `[${'[],'.repeat(2e6)}[]]`, /too many/],
  ])('is refused for its %s', async (_, text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});

it('says why a file cannot be read', async () => {
  await expect(readInput(`${folder}/none.csv`)).rejects.toThrow('none.csv: there is no such file');
  await expect(readInput(folder)).rejects.toThrow('it is a folder');
  await expect(read(Buffer.from([0x89, 0x01, 0x4e, 0x47, 0, 0, 1]))).rejects.toThrow('not text');
});

describe('fuzzing', () => {
  const ring = [
    [8, 47],
    [8.1, 47],
    [8.1, 47.1],
    [8, 47],
  ];
  const rows = [at(22, 47.01), [206, 2, 25], at(16, 47.1), at(18, 47.2), [177, 2, 2, 1], [189, 2], at(21, 47.01)];
  const Items = [at(16, 47.3), [206, 2, 25], at(16, 47.4)].map(simpleItem);
  const patterns = [
    {
      complexItemType: 'survey',
      TransectStyleComplexItem: {
        Items,
        VisualTransectPoints: [
          [47.3, 8],
          [47.4, 8],
        ],
      },
    },
    {
      complexItemType: 'fwLandingPattern',
      loiterCoordinate: [47, 8, 40],
      landCoordinate: [47, 8, 0],
      loiterRadius: 75,
    },
  ];
  const geoFence = {
    polygons: [{ inclusion: true, polygon: ring }],
    circles: [{ inclusion: false, circle: { center: [47, 8], radius: 9 } }],
  };
  const TREES = [
    qgcPlan([...rows.slice(0, 5).map(simpleItem), ...patterns], { geoFence, rallyPoints: { points: [[47, 8, 50]] } }),
    collection(feature('MultiPoint', ring, { name: 'A', alt: 5 }), feature('Polygon', [ring, ring], { role: 'fence' })),
    { home: { lat: 47, lon: 8 }, targets: [{ x: 1, y: 2, x2: 3, y2: 4, one_way: true }] },
    { points: ring },
    {
      waypoints: [
        { command: 22, frame: 3, x_lat: 47, y_long: 8, z_alt: 30 },
        { command: 16, lat: 47.1, lon: 8 },
      ],
    },
    { zone: '32T', points: [{ x: 424000, y: 5205700, crs: 32632, note: { a: 1 } }, { latlon: [47.1, 8] }] },
    JSON.parse(readFileSync(new URL('plan-v1.json', import.meta.url), 'utf8')),
  ];
  const polygon = `<Polygon><outerBoundaryIs><LinearRing><coordinates>${ring.join(' ')}</coordinates></LinearRing></outerBoundaryIs></Polygon>`;
  const map = kml('<name>A</name><Point><coordinates>8,47,9</coordinates></Point>', polygon);
  const FILES = [
    ...TREES.map((tree) => JSON.stringify(tree)),
    wpl(HOME, ...rows, ...ring.slice(1).map((corner) => [5001, 0, 3, 0, 0, 0, ...corner]), at(5100, 47)),
    'Title\nname;lat;lon;alt (ft);radius;role\nA;47,1;8°30′E;90;5;\nB;47,2;8,6;;9;no-fly\n',
    ...['utm.csv', 'wkt.csv', 'one-column.csv', 'command-column.csv', 'mavros.yaml', 'inav.mission'].map(brought),
    readFileSync(new URL('workbooks/field.xlsx', import.meta.url)),
    '1 47.1234 8.1234 90\n2 47.1334 8.1334 95\n',
    't,lat,lon,alt\n0,47,8,1\n1,47.1,8,2\n',
    '47.0001 8.0001\n47.1001 8.0001\n47.1001 8.1001\n47.0001 8.0001\n',
    'area\n1\n8 47\n8.1 47\n8 47.1\nEND\nEND\n',
    'DIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nEOF\n',
    'home: {lat: 47, lon: 8}\ntargets:\n  - &a {lat: 47.1, lon: 8}\n  - *a\n',
    '/**:\n  ros__parameters:\n    turn_radius: 80\n',
    'WP_RADIUS,50\n1\t1\tFW_R_LIM\t50\t9\n',
    '<gpx><wpt lat="47" lon="8"><ele>5</ele></wpt></gpx>',
    map,
    zipSync({ 'doc.kml': Buffer.from(map) }, { mtime: '2026-01-01' }),
  ].map((content) => Buffer.from(content));

  /** Every reader either reads the bytes or refuses them as bad input. */
  async function survives(bytes: Uint8Array, pairs: boolean) {
    const input = async () => {
      const { targets } = await parseInput(bytes, 'input', { pairs });
      expect(targets.filter((target) => !isTarget(target))).toEqual([]);
    };
    const others = [parseFence, parseMission, parseTrack, parseConfig, parseVehicleParams];
    for (const reader of [input, ...others.map((parse) => () => parse(bytes, new Source('input')))]) {
      try {
        await reader();
      } catch (error) {
        if (!(error instanceof PlannerError && error.code === 2 && error.message.startsWith('input'))) throw error;
      }
    }
  }
  const numRuns = Number(process.env.FUZZ_RUNS ?? 300);

  it('finds no crash in damaged bytes', async () => {
    const tokens = [
      '',
      '\n',
      ',',
      '"',
      '-',
      '1e999',
      '1e308',
      'nan',
      'null',
      '[',
      '}',
      '<',
      '&',
      '#',
      '\0',
      '°',
      '0',
      '__proto__',
      ' ',
    ];
    const edit = fc.tuple(
      fc.noBias(fc.nat()),
      fc.nat(8),
      fc.oneof(fc.constantFrom(...tokens), fc.string({ maxLength: 3 })),
    );
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...FILES),
        fc.array(edit, { maxLength: 3 }),
        fc.boolean(),
        (original, edits, pairs) => {
          const damaged = edits.reduce((bytes, [where, cut, text]) => {
            const start = where % (bytes.length + 1);
            return Buffer.concat([bytes.subarray(0, start), Buffer.from(text), bytes.subarray(start + cut)]);
          }, original);
          return survives(damaged, pairs);
        },
      ),
      { numRuns },
    );
  });

  it('finds no crash in JSON with one value replaced', async () => {
    const values = fc.oneof(
      fc.constantFrom(null, undefined, [], {}, [[]], [null], { toString: 0 }, 0, -1, 1e308, '', true),
      fc.jsonValue({ maxDepth: 2 }),
    );
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...TREES), fc.noBias(fc.nat()), values, (tree, where, value) => {
        let count = 0;
        JSON.stringify(tree, (_, old) => (count++, old));
        let left = 1 + (where % (count - 1));
        return survives(Buffer.from(JSON.stringify(tree, (_, old) => (left-- === 0 ? value : old))), false);
      }),
      { numRuns },
    );
  });
});
