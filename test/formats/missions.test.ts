import { describe, expect, it } from 'vitest';
import { at, command, HOME, qgcPlan, read, simpleItem, targetsIn, warningsIn, wpl, type Row } from './files.js';

const speed = (value: number): Row => [178, 2, 0, value, -1];
const trigger = (distance: number): Row => [206, 2, distance, 0, 1];
const SERVO: Row = [183, 2, 7, 1900];
const ROI: Row = at(195, 47.5, 0);
const ids = (commands: readonly { command: number }[] = []) => commands.map((c) => c.command);

describe('a mission', () => {
  it('is parted into home, takeoff, targets and landing', async () => {
    const landing = [[189, 2], speed(15), at(16, 47.3, 30), at(21, 47.01, 0)];
    expect(await read(wpl(HOME, SERVO, at(22, 47.02, 40), at(16, 47.1), at(16, 47.2, 600, 0), ...landing))).toEqual({
      home: { lat: 47, lon: 8, altitude: 430 },
      takeoff: [SERVO, at(22, 47.02, 40)].map(command),
      targets: [
        { lat: 47.1, lon: 8, altitude: 100, altitudeFrame: 'home', source: 'line 5' },
        { lat: 47.2, lon: 8, altitude: 600, altitudeFrame: 'sea', source: 'line 6' },
      ],
      landing: landing.map(command),
    });
  });

  it("keeps a VTOL's transitions with its takeoff and landing", async () => {
    const request = await read(wpl(HOME, at(84, 47.01), [3000, 2, 4], at(16, 47.1), [3000, 2, 3], at(85, 47.01, 0)));
    expect([request.takeoff, request.landing].map(ids)).toEqual([
      [84, 3000],
      [3000, 85],
    ]);
    expect(request.targets).toMatchObject([{ lat: 47.1 }]);
    expect(request.warnings).toBeUndefined();
  });

  it('lands from the direction and at the speed that it did', async () => {
    const { targets, landing } = await read(wpl(HOME, at(16, 47.1), speed(14), at(16, 47.05, 30), at(21, 47.01, 0)));
    expect(targets).toHaveLength(2);
    expect(landing).toEqual([speed(14), at(16, 47.05, 30), at(21, 47.01, 0)].map(command));
  });

  it('takes no targets from a second landing sequence', async () => {
    const sequence = (north: number) => [[189, 2], at(16, north, 30), at(21, 47.01, 0)];
    const request = await read(wpl(HOME, at(16, 47.1), ...sequence(47.2), ...sequence(46.9)));
    expect(request.targets).toHaveLength(1);
    expect(request.landing).toEqual(sequence(47.2).map(command));
    expect(request.warnings).toEqual([expect.stringMatching(/^Line 7: only one landing/)]);
  });

  it('gives each target its actions and its hold', async () => {
    const [turns, here, photo]: Row[] = [
      [18, 3, 2, 0, 80, 0, 47.2, 8, 100],
      [19, 3, 30],
      [2000, 2, 0, 0, 1],
    ];
    const targets = await targetsIn(wpl(HOME, at(16, 47.1), SERVO, [112, 2, 3], turns, photo, at(16, 47.3), here));
    expect(targets.map(({ actions }) => ids(actions))).toEqual([[183, 112], [2000], []]);
    expect(targets.map(({ hold }) => hold)).toEqual([undefined, command(turns), command(here)]);
  });

  it('gives each target the speed, video and region of interest that were in force on the way to it', async () => {
    const rows = [speed(18), at(16, 47.1), [2500, 2], ROI, at(16, 47.2), speed(24), [2501, 2], at(16, 47.3)];
    const targets = await targetsIn(wpl(HOME, ...rows, speed(-2), [197, 2], at(16, 47.4)));
    expect(targets.map(({ state = [] }) => state)).toEqual(
      [[speed(18)], [speed(18), [2500, 2], ROI], [ROI, speed(24)], []].map((state) => state.map(command)),
    );
  });

  it('lists all that cannot survive', async () => {
    const rows = [at(16, 47.1), [177, 2, 1, 3], [30, 3], at(17, 47.2), at(16, 47.3, 0), [177, 2, 1, 3], speed(20)];
    expect((await read(wpl(HOME, ...rows))).warnings).toEqual([
      expect.stringMatching(/^Line 4, line 8: DO_JUMP is left out/),
      expect.stringMatching(/^Line 5: NAV_CONTINUE_AND_CHANGE_ALT is left out/),
      expect.stringMatching(/^Line 6: the endless loiter is left out/),
      expect.stringMatching(/^Line 7: it has no altitude/),
      expect.stringMatching(/^Line 9: DO_CHANGE_SPEED is left out/),
    ]);
  });

  it('has no home where row 0 is zeros, or a waypoint in the air', async () => {
    expect(await read(wpl([16, 0], at(16, 47.1)))).toEqual({ targets: [expect.objectContaining({ lat: 47.1 })] });
    const { targets, home, warnings } = await read(wpl(at(16, 47.1), at(16, 47.2)));
    expect([targets.length, home, warnings?.length]).toEqual([2, undefined, 1]);
  });

  it.each([',', ', ', ';', '  '])('may have %j between its fields', async (separator) => {
    const clean = wpl(HOME, at(16, 47.1));
    expect(await read(clean.replaceAll('\t', separator))).toEqual(await read(clean));
  });

  it.each([
    [wpl(HOME, at(16, 95)), /line 3: the latitude .* 95/],
    [wpl(HOME, at(16, 47.1, 100, 1)), /line 3: frame 1 has no latitude/],
    [wpl(HOME, at(16, 47.1)).replace('47.1', 'north'), /line 3: parameter 5 .* "north"/],
    [wpl(HOME, at(16, 47.1)).slice(0, -9), /line 3: a row has 12 fields/],
    ['QGC WPL 100\n', /line 1: the header/],
    [qgcPlan([simpleItem(at(16, 47.1)), simpleItem(at(16, 95))]), /line 29, item 2: the latitude .* 95/],
    [qgcPlan([{ ...simpleItem(at(16, 47.1)), params: [1] }]), /line 19, item 1: params must be 7 numbers.*\[1\]/],
    ['{"fileType": "Plan",\n"mission": {\n"items": [oops]}}', /line 3: it is not JSON.*oops/],
  ])('is refused with the line and the value (%#)', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

describe("QGroundControl's files", () => {
  it('include the first version of .mission', async () => {
    const item = (north: number) => ({
      command: 16,
      frame: 3,
      param1: 0,
      param2: 0,
      param3: 0,
      param4: 0,
      coordinate: [north, 8, 50],
    });
    const request = await read({
      version: '1.0',
      groundStation: 'QGC',
      plannedHomePosition: item(47),
      items: [item(47.1)],
    });
    expect(request).toMatchObject({ home: { lat: 47 }, targets: [{ lat: 47.1, altitude: 50 }] });
  });

  it('have their landing pattern turned into items', async () => {
    const pattern = {
      complexItemType: 'fwLandingPattern',
      landingApproachCoordinate: [47.005, 8, 40],
      landCoordinate: [47, 8, 0],
      loiterRadius: 75,
      loiterClockwise: false,
      altitudesAreRelative: true,
    };
    const { targets, landing } = await read(qgcPlan([simpleItem(at(16, 47.1)), pattern]));
    expect(targets).toHaveLength(1);
    expect(landing).toEqual([
      command([189, 2]),
      command([31, 3, 1, -75, 0, 1, 47.005, 8, 40]),
      { command: 21, frame: 3, params: [0, 0, 0, null, 47, 8, 0] },
    ]);
  });

  it('name a pattern that has no waypoints', async () => {
    const plan = qgcPlan([simpleItem(at(16, 47.1)), { type: 'ComplexItem', complexItemType: 'StructureScan' }]);
    expect(await warningsIn(plan)).toMatch(/Item 2: the pattern "StructureScan" is left out/);
  });
});

describe('a survey', () => {
  const stop = (lat: number, lon: number, altitude = 50, id = 16): Row => [id, 3, 0, 0, 0, 0, lat, lon, altitude];
  const survey = (rows: Row[], style: object = {}, drawn = rows, rest: object = {}) => {
    const VisualTransectPoints = drawn.filter((row) => row.length > 6).map((row) => row.slice(6, 8));
    const TransectStyleComplexItem = {
      TurnAroundDistance: 0,
      Items: rows.map(simpleItem),
      VisualTransectPoints,
      ...style,
    };
    return qgcPlan([{ type: 'ComplexItem', complexItemType: 'survey', TransectStyleComplexItem, ...rest }]);
  };
  const camera = { actions: [command(trigger(25))], endActions: [command(trigger(0))] };
  const height = { altitude: 50, altitudeFrame: 'home' };
  const transect = (lat: number, [a, b, c, d]: number[], id = 16) => [
    ...[stop(lat, a), stop(lat, b, 50, id), trigger(25)],
    ...[stop(lat, c, 50, id), trigger(0), stop(lat, d)],
  ];
  const LINES = [
    { lat: 47.1, lon: 8.1, lat2: 47.1, lon2: 8.2, ...height, ...camera },
    { lat: 47.2, lon: 8.2, lat2: 47.2, lon2: 8.1, ...height, ...camera },
  ];

  it.each([16, 4501])('is a line for each transect, with its camera and its turnaround (command %i)', async (id) => {
    const plan = survey([...transect(47.1, [8, 8.1, 8.2, 8.3], id), ...transect(47.2, [8.3, 8.2, 8.1, 8], id)], {
      TurnAroundDistance: 30,
    });
    expect(await targetsIn(plan)).toEqual(LINES.map((line) => ({ ...line, runIn: 30 })));
    expect(await targetsIn(plan, { leadIn: 100 })).toEqual(LINES);
    expect(await warningsIn(plan)).toBe('');
  });

  const GRID = [stop(47.1, 8.1), trigger(25), stop(47.1, 8.2), stop(47.2, 8.2), stop(47.2, 8.1), trigger(0)];

  it('stops the camera in the turns, though it ran there', async () => {
    expect(await targetsIn(survey(GRID, { CameraTriggerInTurnAround: true }))).toEqual(LINES);
  });

  it('is the same as a plain grid read in pairs', async () => {
    expect(await targetsIn(wpl(HOME, ...GRID), { pairs: true })).toEqual(LINES);
  });

  it('keeps every height of a transect that follows terrain', async () => {
    const rows = [stop(47.1, 8.1, 50), trigger(25), stop(47.1, 8.15, 90), stop(47.1, 8.2, 60), trigger(0)];
    expect(await targetsIn(survey(rows, {}, [rows[0], rows[3]]))).toMatchObject([
      { lon: 8.1, lon2: 8.15, altitude: 50, altitude2: 90, ...camera },
      { lon: 8.15, lon2: 8.2, altitude: 90, altitude2: 60, ...camera },
    ]);
  });

  it('follows the bends of a corridor', async () => {
    const rows = [stop(47.1, 8.1), stop(47.1, 8.2), stop(47.2, 8.3)];
    const targets = await targetsIn(
      survey(rows, {}, rows, { complexItemType: 'CorridorScan', polyline: [[], [], []] }),
    );
    expect(targets).toMatchObject([
      { lon: 8.1, lon2: 8.2 },
      { lon: 8.2, lon2: 8.3 },
    ]);
  });

  it('is refused where its waypoints are not its transects', async () => {
    await expect(read(survey(GRID, {}, [stop(1, 1), stop(2, 2)]))).rejects.toThrow(/item 1: .* do not match/);
  });

  it('cannot pair an odd number of waypoints', async () => {
    await expect(read('x,y\n0,0\n9,0\n9,5', { pairs: true })).rejects.toThrow(/line 4: .*left over/);
  });

  it('cannot pair waypoints whose altitudes are above different things', async () => {
    await expect(read(wpl(HOME, at(16, 47.1), at(16, 47.2, 600, 0)), { pairs: true })).rejects.toThrow(
      /line 4: .*frames/,
    );
  });
});
