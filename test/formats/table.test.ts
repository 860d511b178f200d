import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseAngle } from '../../src/formats/read/text/numbers.js';
import { read, targetsIn, warningsIn } from './files.js';

const CLEAN = 'name,lat,lon,alt\nMühle,48.1372,11.5756,90\nWehr,48.1351,11.5834,1200\n';
const TARGETS = [
  { name: 'Mühle', lat: 48.1372, lon: 11.5756, altitude: 90 },
  { name: 'Wehr', lat: 48.1351, lon: 11.5834, altitude: 1200 },
];
const GERMAN = CLEAN.replaceAll(',', ';').replaceAll('.', ',');
const body = CLEAN.slice(CLEAN.indexOf('\n'));

describe('a table as people save or type it', () => {
  it.each(
    Object.entries({
      clean: CLEAN,
      'a byte-order mark': `\uFEFF${CLEAN}`,
      'UTF-16': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le'),
      'UTF-16, big end first and unmarked': Buffer.from(CLEAN, 'utf16le').swap16(),
      'a Windows code page': Buffer.from(CLEAN, 'latin1'),
      'CRLF and Ctrl-Z': `${CLEAN.replaceAll('\n', '\r\n')}\x1a`,
      'CR alone': CLEAN.replaceAll('\n', '\r'),
      tabs: CLEAN.replaceAll(',', '\t'),
      spaces: CLEAN.replaceAll(',', '   '),
      'spaces after commas': CLEAN.replaceAll(',', ', '),
      'semicolons and decimal commas': GERMAN,
      'tabs and decimal commas': GERMAN.replaceAll(';', '\t'),
      'quoted decimal commas': GERMAN.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ','),
      "Excel's separator line": `sep=;\n${GERMAN}`,
      'grouped thousands': CLEAN.replace('1200', '"1,200"'),
      'thousands grouped by a point': GERMAN.replace('1200', '1.200'),
      'thousands grouped by a space': GERMAN.replace('1200', '1\u202f200'),
      'title and blank rows': `Site: north field\nPilot:\n,,,\n\n${CLEAN.replaceAll('\n', '\n,,,\n')}`,
      comments: `# a note\n${CLEAN}# the end`,
      'a header in a comment': `# ${CLEAN}`,
      'a repeated header': CLEAN.replace('Wehr', 'name,lat,lon,alt\nWehr'),
      'a row of units': `name,lat,lon,alt\n,deg,deg,m${body}`,
      'other names and cases': `Waypoint Name,LATITUDE (deg),Lng,Height [m]${body}`,
      'German names': `Bezeichnung,Breite,Länge,Höhe${body}`,
      'longitude first': CLEAN.replace(/^(.*?),(.*?),(.*?),/gm, '$1,$3,$2,'),
      'no header': body,
      'no header, and numbered rows': body.replace('M', '1,M').replace('W', '2,W'),
      'units in the cells': CLEAN.replace('90', '90 m').replace('1200', '1.2km'),
    }),
  )('reads like a clean one with %s', async (_, content) => {
    expect(await targetsIn(content)).toEqual(TARGETS);
  });

  it('decodes the whole of windows-1252, and another code page when told', async () => {
    const table = (byte: number) => Buffer.from(`name,x,y\n${String.fromCharCode(byte)},1,2`, 'latin1');
    expect(await targetsIn(table(0x80))).toMatchObject([{ name: '€' }]);
    expect(await warningsIn(table(0xa3))).toContain('--encoding');
    expect(await targetsIn(table(0xa3), { encoding: 'windows-1250' })).toMatchObject([{ name: 'Ł' }]);
  });

  it.each([
    ['alt (ft),1000', {}, undefined],
    ['altitude_feet,1000', {}, undefined],
    ['alt,1000 ft', {}, undefined],
    ["alt,1000'", {}, undefined],
    ['alt,1000', { altitudeUnit: 'ft' }, undefined],
    ['alt (m),304.8', { altitudeUnit: 'ft' }, undefined],
    ['Altitude (ft AGL),1000', {}, 'terrain'],
    ['altMSL,304.8', { altitudeFrame: 'home' }, 'sea'],
    ['height above sea level,304.8', {}, 'sea'],
    ['alt,304.8', { altitudeFrame: 'ellipsoid' }, 'ellipsoid'],
    ['elevation,304.8', {}, 'sea'],
  ] as const)('reads the height of %s with %o', async (column, settings, frame) => {
    const [title, value] = column.split(',');
    const [target] = await targetsIn(`lat,lon,${title}\n47,8,${value}`, settings);
    expect(target.altitude).toBeCloseTo(304.8, 9);
    expect(target.altitudeFrame).toBe(frame);
  });

  it('warns that an elevation may be the ground, and can ignore it', async () => {
    expect(await warningsIn('lat,lon,elevation\n47,8,430')).toContain('--ignore-altitudes');
    expect(await targetsIn('lat,lon,elevation\n47,8,430', { ignoreAltitudes: true })).toEqual([{ lat: 47, lon: 8 }]);
  });

  it('reads lines, radii, courses, run-ins and frames', async () => {
    const table =
      'x,y,x2,y2,alt,alt2,frame,radius,course,run_in,one_way\n0,0,600,0,80,90,agl,,,50,yes\n5,9,,,70,,0,25,270,,no';
    expect(await targetsIn(table)).toEqual([
      { x: 0, y: 0, x2: 600, y2: 0, altitude: 80, altitude2: 90, altitudeFrame: 'terrain', runIn: 50, oneWay: true },
      { x: 5, y: 9, altitude: 70, altitudeFrame: 'sea', radius: 25, course: 270 },
    ]);
  });

  it('tells home, rally points and no-fly circles by their role', async () => {
    const table =
      'role,lat,lon,alt,radius\nhome,47,8,430,\nrally,47.1,8,60,\nno-fly,47.2,8,,50\n,47.3,8,,\npoi,47.4,8,,';
    expect(await read(table)).toEqual({
      targets: [{ lat: 47.3, lon: 8, source: 'line 5' }],
      home: { lat: 47, lon: 8, altitude: 430 },
      rallyPoints: [{ lat: 47.1, lon: 8, altitude: 60 }],
      fence: { zones: [{ inclusion: false, center: { lat: 47.2, lon: 8 }, radius: 50 }] },
      warnings: ['Line 6: its role is "poi", so it is no target.'],
    });
  });

  it('says what it does not use', async () => {
    const warnings = await warningsIn('lat,lon,heading\n47,8,90\n#47.1,8,90');
    expect(warnings).toMatch(/called "course"[^]*Not used: "heading"/);
    expect(warnings).toContain('Line 3: it is commented out');
  });
});

describe('a table with no header', () => {
  it.each([
    ['151.2983,-27.2727\n151.3372,-27.2775', { lat: -27.2727, lon: 151.2983 }, false],
    ['8.5 E;47.25 N', { lat: 47.25, lon: 8.5 }, false],
    ['0 0\n300 400', { x: 0, y: 0 }, false],
    ['47.1234, 8.1234\n47.1334, 8.1334', { lat: 47.1234, lon: 8.1234 }, true],
    ['47,1234 8,1234\n47,1334 8,1334', { lat: 47.1234, lon: 8.1234 }, true],
    ['-16.8012,179.9951\n-16.7968,-179.9962', { lat: -16.8012, lon: 179.9951 }, false],
    ['1.5,2.25\n40.125,30', { x: 1.5, y: 2.25 }, true],
  ])('reads %j, and says so where that is a guess', async (text, first, guessed) => {
    expect((await targetsIn(text))[0]).toEqual(first);
    expect((await warningsIn(text)).includes('--columns')).toBe(guessed);
  });

  it('obeys the columns setting', async () => {
    expect(await targetsIn('a;b;c;d\n7;8.1;47.2;note', { columns: '-,lon,lat' })).toEqual([{ lat: 47.2, lon: 8.1 }]);
  });
});

describe('a bad table', () => {
  it.each([
    ['lat,lon\n47,8\n\n95,8', /input, line 4: the latitude .* "95".*swapped/],
    ['lat,lon\n47,east', /line 2: the longitude .* "east"/],
    ['lat,lon\n8 E,47 N', /line 2: the latitude "8 E" is a longitude/],
    ['x,y\n1,2\n#DIV/0!,2', /line 3: "x" .* "#DIV\/0!"/],
    ['x,y\n1,', /line 2: "y" must be a number/],
    ['x,y\n0x10,1e999', /line 2: "x" .* "0x10"/],
    ['x,y,alt\n1,2,3 yd', /line 2: "alt" .* "3 yd"/],
    ['x,y,x2,y2\n1,2,3,', /line 2: "y2"/],
    ['x,y,radius\n1,2,-5', /line 2: "radius" must be at least 0, not "-5"/],
    ['x,y,course\n1,2,400', /line 2: "course" .* "400"/],
    ['x,y,alt,frame\n1,2,3,local', /line 2: "frame" .* "local"/],
    ['lat,lon\n47,1,8,2', /line 2: "8" is beyond the 2 columns.*decimal comma/],
    ['x,y,name\n1,2,"open\n3,4,b', /line 3: a quotation mark/],
    ['x;y\n1,250;300', /line 2: .*"1,250".*--decimal-mark/],
    ['lat,lon,lat\n1,2,3', /two columns are called "lat"/],
    ['a,b\n47.1,8.2', /line 1: no columns lat and lon.*--columns/],
    ['5,2,3,4', /line 1: .*could be a line.*--columns/],
    ['x,y\n-3.70412,40.41677\n-3.70101,40.41902', /look like degrees.*--columns lon,lat/],
    ['lat,lon\n', /holds no targets/],
    ['Dear pilot,\nfly well.', /holds no targets in a format that is known/],
    [' \n', /empty/],
  ])('%j is refused with its line and value', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  it('is settled by the decimal mark', async () => {
    expect(await targetsIn('x;y\n1,250;3', { decimalMark: 'comma' })).toEqual([{ x: 1.25, y: 3 }]);
    expect(await targetsIn('x;y\n1,250;3', { decimalMark: 'point' })).toEqual([{ x: 1250, y: 3 }]);
  });

  it('does not take a small field in metres for degrees', async () => {
    expect(await targetsIn('x,y\n0.1234,0.9876\n0.7531,0.2468')).toHaveLength(2);
  });

  it('shows no control characters of the file', async () => {
    const { message } = await read('x,y\n1,\x1b[2J').catch((error) => error);
    expect(message).toContain('[2J');
    expect(message).not.toMatch(/\p{Cc}/u);
  });
});

describe('an angle', () => {
  it('is the same in every spelling of degrees, minutes and seconds', () => {
    const sixtieths = fc.integer({ min: 0, max: 59 });
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 89 }), sixtieths, sixtieths, (d, m, s) => {
        const spellings = [
          `${d}°${m}'${s}.5"S`,
          `S ${d}º ${m}′ ${s},5″`,
          `-${d} ${m} ${s}.5`,
          `−${d}:${m}:${s}.5`,
          `${d}d${m}m${s}.5s S`,
        ];
        for (const text of spellings)
          expect(parseAngle(text).degrees).toBeCloseTo(-(d + m / 60 + (s + 0.5) / 3600), 12);
      }),
    );
  });

  it.each(['47°61′', '-47° S', '47.5°30′', 'N47 S', '47.5-', '°', ''])('is not %j', (text) => {
    expect(parseAngle(text).degrees).toBeNaN();
  });
});
