import { describe, expect, it } from 'vitest';
import { at, HOME, read, targetsIn, wpl } from './files.js';

describe('a list in YAML or JSON', () => {
  it.each([
    'waypoints:\n  - {latitude: 47.125, longitude: 108.25}',
    '# a field\n---\nname: north\nTargets:\n- Lat: 47°7′30″N\n  Lon: "108,25"\n---\n',
    '- lat: 47.125\n  lon: 108.25',
    '- [47.125, 108.25]',
    '[{lat: 47.125, lon: 108.25}]',
    'points: [[47.125, 108.25]]',
    '[[47.125, 108.25]]',
    '{"targets": [{"lat": 47.125, "lng": 108.25},], // a comment\n}',
  ])('may be %j', async (text) => {
    expect(await targetsIn(text)).toEqual([{ lat: 47.125, lon: 108.25 }]);
  });

  it("may be ROS's poses", async () => {
    expect(await targetsIn('poses:\n- position: {x: 1, y: 2, z: 30}\n  orientation: {w: 1}')).toEqual([
      { x: 1, y: 2, altitude: 30 },
    ]);
  });

  it('may have a home with the names that targets have', async () => {
    const { home } = await read('home: {latitude: 47, lng: 8, alt: 430}\ntargets: [{lat: 47.1, lon: 8}]');
    expect(home).toEqual({ lat: 47, lon: 8, altitude: 430 });
  });

  it('may be a whole request, commands and all', async () => {
    const request = await read(wpl(HOME, at(22, 47.01), [178, 2, 0, 18], at(18, 47.1), [183, 2, 7, 1900], [20, 2]));
    expect(await read(request)).toEqual({ ...request, targets: [{ ...request.targets[0], source: 'entry 1' }] });
  });

  it.each([
    ['targets:\n- {x: 1, y: 2}\n- {x: 1, y: .nan}', /line 3, entry 2: "y" must be a number, not NaN/],
    ['targets:\n- {x: 1, y: 2}\n- {lat: 1, lon: 2}', /entry 2: lat,lon and x,y cannot be mixed/],
    ['targets:\n- {x: 1}', /line 2, entry 1: .* needs lat and lon/],
    ['targets:\n- x: 1\n y: 2', /line 3: it is not YAML/],
    ['targets: [{x: 1, y: 2}]\nfence:\n  zones: 5', /line 3, fence.zones: 5 does not fit/],
    ['targets: [{x: 1, y: 2}]\n---\ntargets: [{x: 3, y: 4}]', /line 2: a second YAML document/],
    ['targets:\n- x: 1\n  y: 2\n  x: 3', /line 4: .*a key is given twice/],
    ['planner:\n  ros__parameters: {}', /holds no targets/],
  ])('%j is refused with its line and value', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});

describe('TSPLIB', () => {
  const file = (type: string, dimension: number) =>
    `NAME: two\nDIMENSION: ${dimension}\nEDGE_WEIGHT_TYPE : ${type}\nNODE_COORD_SECTION\n1 38.30 -2.045e1\n 2 39 20\nEOF`;

  it('has metres, or degrees and minutes', async () => {
    expect((await targetsIn(file('EUC_2D', 2)))[0]).toEqual({ name: '1', x: 38.3, y: -20.45 });
    expect((await targetsIn(file('GEO', 2)))[0]).toEqual({
      name: '1',
      lat: expect.closeTo(38.5, 9),
      lon: expect.closeTo(-20.75, 9),
    });
  });

  it('names the sections that it does not use', async () => {
    const { warnings } = await read(file('EUC_2D', 2).replace('EOF', 'FIXED_EDGES_SECTION\n1 2\n-1'));
    expect(warnings).toEqual(['"FIXED_EDGES_SECTION" is not used.']);
  });

  it('is refused when cut short, or without coordinates', async () => {
    await expect(read(file('EUC_2D', 3))).rejects.toThrow('DIMENSION is "3", but it has 2 nodes');
    await expect(read('EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n0 1\n1 0')).rejects.toThrow(
      'no NODE_COORD_SECTION',
    );
  });
});
