import { describe, expect, it } from 'vitest';
import { CORNER, FENCE, handMade } from '../library/hand-made.js';
import { FIELD, HOME, workspace } from './command.js';

const FILES = {
  'corner.waypoints': CORNER,
  'fence.geojson': FENCE,
  'field.csv': FIELD,
  'low.csv': FIELD.replaceAll(',90', ',3'),
};
const plan = (input: string) => `plan ${input} ${HOME} --threads 1 --iterations 20`;

describe('check', () => {
  it('tells a pilot what is wrong and where, what was assumed and what was not checked', async () => {
    const { run, read } = workspace(FILES);
    const { status, stdout, stderr } = await run('check corner.waypoints --fence fence.geojson -o report.html');
    expect(status).toBe(3);
    expect(stdout).toMatch(/^E1 +error \(fence\), item \d, at 47\.009\d+, 8\.00\d+\n +The way to .* outside the fence/);
    expect(stdout).toMatch(/\nAssumed +airspeed 22 m\/s, .*\nNot checked +a ceiling.*\nWrote.*\nResult +DO NOT FLY/);
    expect(stderr).toContain("Its first row is home, so it is taken for ArduPilot's");
    expect(read('report.html')).toContain('Refused by the check');
  });

  it('exits with 0 once the error is accepted, and prints JSON alone', async () => {
    const { status, stdout } = await workspace(FILES).run(
      'check - --fence fence.geojson --accept fence --json',
      CORNER,
    );
    const { findings, leastRoom, assumed } = JSON.parse(stdout);
    expect([status, assumed.airspeed]).toEqual([0, 22]);
    expect(findings).toContainEqual(expect.objectContaining({ severity: 'warning', rule: 'fence', accepted: true }));
    expect(leastRoom).toBeLessThan(0);
  });

  it('exits with 3 for an item that the autopilot would refuse too', async () => {
    const { status, stdout } = await workspace().run('check -', handMade([197, 0, 0, 0]));
    expect([status, stdout]).toEqual([3, expect.stringContaining('error (autopilot)')]);
  });

  it.each([
    ['field.csv', /no mission/],
    ['corner.waypoints --autopilot px4', /made for ardupilot/],
  ])('refuses %s', async (line, message) => {
    const result = await workspace(FILES).run(`check ${line}`);
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});

describe('the check in plan', () => {
  it('gives the findings and the report of a refused mission, and no file of its items', async () => {
    const { run, list, read } = workspace(FILES);
    const { status, stdout } = await run(`${plan('low.csv')} --json -o m.plan -o m.html`);
    const { findings, mission } = JSON.parse(stdout);
    expect([status, mission]).toEqual([3, undefined]);
    expect(findings[0]).toMatchObject({ severity: 'error', rule: 'ground' });
    expect(list()).not.toContain('m.plan');
    expect(read('m.html')).toContain('Refused by the check');
  });

  it('exports a mission with errors only if they are accepted again', async () => {
    const { run, list, read } = workspace(FILES);
    const first = await run(`${plan('low.csv')} --accept ground,low-turn -o a.json`);
    expect(first.stdout).toMatch(
      /\nCheck +passed: \d+ accepted errors \(ground, low-turn\).*\nAssumed +airspeed 22 m\/s/,
    );

    const stopped = await run('plan a.json -o b.waypoints -o b.json -o b.csv');
    expect(stopped).toMatchObject({ status: 3, stderr: expect.stringContaining('--accept ground,low-turn') });
    expect(list().filter((name) => name.startsWith('b.'))).toEqual(['b.csv', 'b.json']);
    expect(JSON.parse(read('b.json')).mission.findings[0]).toMatchObject({ severity: 'error', rule: 'ground' });
    expect((await run('plan b.json -o b.waypoints --accept ground,low-turn')).status).toBe(0);
  });

  it("holds an export to a config file's limits, and opens the plan all the same", async () => {
    const { run } = workspace({ ...FILES, 'low.yaml': 'ceiling: 50\n' });
    await run(`${plan('field.csv')} -o a.json`);
    expect((await run('plan a.json --config low.yaml -o a.plan')).status).toBe(3);
    expect(await run('plan a.json --config low.yaml -o a.svg')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/Check +REFUSED/),
      stderr: expect.stringContaining('ceiling of 50 m'),
    });
  });
});
