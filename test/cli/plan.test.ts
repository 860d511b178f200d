import { mkdirSync, symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { describePython, python } from '../support/python.js';
import { FIELD, HOME, QUICK, SQUARE, workspace } from './command.js';

const yaml = (...lines: string[]) => `/**:\n  ros__parameters:\n${lines.map((line) => `    ${line}\n`).join('')}`;

describe('plan', () => {
  it('prints JSON alone on stdout, the same as it writes', async () => {
    const { run, read } = workspace({ 'square.csv': SQUARE });
    const { status, stdout } = await run(`plan square.csv --turn-radius 200 --json -o out.json ${QUICK}`);
    expect(status).toBe(0);
    expect(stdout).toBe(read('out.json'));
    const plan = JSON.parse(stdout);
    expect(plan).toMatchObject({ version: 1, turnRadius: 200, closed: true });
    // No shorter than the square, and no longer than the circle through its corners.
    expect(plan.length).toBeGreaterThan(1600);
    expect(plan.length).toBeLessThan(Math.PI * 400 * Math.SQRT2);
  });

  it('summarises, reads standard input, and shows a pipe no progress', async () => {
    const { status, stdout, stderr } = await workspace().run(`plan - --turn-radius 50 --open ${QUICK}`, SQUARE);
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/^Tour +4 targets, 1,2\d\d(\.\d)? m, open, turn radius 50 m\nOrder( +\d){4}\n$/);
  });

  it('writes every format, and the same again from the saved plan', async () => {
    const starts = {
      plan: '{',
      waypoints: 'QGC WPL 110',
      json: '{',
      csv: '',
      geojson: '{',
      kml: '<?xml',
      svg: '<svg',
      html: '<!doctype',
    };
    const outputs = (name: string) =>
      Object.keys(starts)
        .map((extension) => `-o ${name}.${extension}`)
        .join(' ');
    const { run, read } = workspace({ 'field.csv': FIELD });
    const first = await run(`plan field.csv ${HOME} ${outputs('a')} ${QUICK}`);
    expect(first).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/Mission .*\nPredicted .*\nWrote +a.plan/),
    });
    expect((await run(`plan - ${outputs('b')}`, read('a.json'))).status).toBe(0);
    for (const [extension, start] of Object.entries(starts)) {
      expect(read(`a.${extension}`).slice(0, start.length)).toBe(start);
      if (extension === 'json') expect(JSON.parse(read('b.json'))).toEqual(JSON.parse(read('a.json')));
      else expect(read(`b.${extension}`)).toBe(read(`a.${extension}`));
    }
    expect(await run('plan a.json --autopilot px4 -o c.plan')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('finished plan, which --autopilot cannot change'),
    });
  });

  it('refuses to export a saved plan that misses its targets', async () => {
    const { run } = workspace();
    const plan = JSON.parse((await run(`plan - --turn-radius 50 --json ${QUICK}`, SQUARE)).stdout);
    plan.segments[0].length += 5;
    expect((await run('plan - -o tour.svg', JSON.stringify(plan))).status).toBe(2);
  });

  it("takes the node's config file, under the flags, and does not upload because of it", async () => {
    const config = yaml(
      'turn_radius: "80"',
      "open: 'true'",
      'frame_id: odom',
      'use_sim_time: true',
      'to: "not a link"',
    );
    const { run } = workspace({ 'square.csv': SQUARE, 'node.yaml': config });
    const planWith = async (flags: string) =>
      JSON.parse((await run(`plan square.csv --config node.yaml --json ${QUICK} ${flags}`)).stdout);
    expect(await planWith('')).toMatchObject({ turnRadius: 80, closed: false });
    expect(await planWith('--turn-radius 60 --no-open')).toMatchObject({ turnRadius: 60, closed: true });
  });

  it.each([
    ['square.csv --turn-radius wide', /--turn-radius must be a number, above 0.*not "wide"/],
    ['square.csv --turn-radius -5', /--turn-radius must be .*not -5/],
    ['square.csv --autopilot inav', /--autopilot must be one of ardupilot, px4/],
    ['square.csv --turn-radios 5', /unknown option.*\n.*--turn-radius/],
    ['square.csv --config bad.yaml', /bad.yaml: turn_radius must be/],
    ['square.csv --config typo.yaml', /typo.yaml: .*turn_radios/],
    ['missing.csv', /missing.csv/],
    ['square.csv -o tour.pdf', /tour.pdf: its extension must be one of .plan/],
    ['square.csv -o nowhere/tour.svg', /no folder nowhere/],
    ['square.csv -o folder.svg', /it is a folder/],
    ['square.csv -o ./square.csv', /would replace the input/],
    ['square.csv -o link.csv', /would replace the input/],
    ['square.csv -o tour.svg -o mission.plan', /only with --home/],
    ['square.csv -o tour.svg -o tour.kml', /only with --home/],
    ['square.csv --upload-fence', /needs --to/],
    ['square.csv --to 14550', /"14550" is not a link/],
  ])('refuses %s before planning', async (line, message) => {
    const files = { 'square.csv': SQUARE, 'bad.yaml': yaml('turn_radius: 0'), 'typo.yaml': yaml('turn_radios: 9') };
    const { run, path, list, read } = workspace(files);
    mkdirSync(path('folder.svg'));
    symlinkSync('square.csv', path('link.csv'));
    const before = list();
    const result = await run(`plan ${line} --time-limit 3600`);
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect([list(), read('square.csv')]).toEqual([before, SQUARE]);
  });

  it('exits with 3, and writes nothing, where a target lies outside the fence', async () => {
    const ring = [
      [7.99, 46.99],
      [8.02, 46.99],
      [8.02, 47.0045],
      [7.99, 47.0045],
      [7.99, 46.99],
    ];
    const fence = JSON.stringify({ type: 'Polygon', coordinates: [ring] });
    const { run, list } = workspace({ 'field.csv': FIELD, 'fence.geojson': fence });
    const result = await run(`plan field.csv --fence fence.geojson -o tour.svg ${QUICK}`);
    expect(result).toMatchObject({ status: 3, stderr: expect.stringContaining('pond') });
    expect(list()).toEqual(['fence.geojson', 'field.csv']);
  });

  it('still writes its files when nobody reads its output', async () => {
    const { start, list } = workspace({ 'square.csv': SQUARE });
    const { child, ended } = start(`plan square.csv --turn-radius 50 --json -o tour.svg ${QUICK}`);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
    expect(list()).toContain('tour.svg');
  });
});

describePython('plan on a terminal', () => {
  it('shows the best length so far, and delivers that tour at Ctrl-C', async () => {
    const rows = Array.from({ length: 60 }, (_, i) => `${(i * 7919) % 1009},${(i * i * 613) % 997}\n`);
    const { start, read } = workspace({ 'many.csv': `x,y\n${rows.join('')}` });
    const terminal = [python, fileURLToPath(new URL('terminal.py', import.meta.url))];
    const { child, output, ended } = start(
      'plan many.csv --turn-radius 80 --threads 1 --time-limit 3600 -o out.json',
      '',
      terminal,
    );
    await expect.poll(() => output.stdout).toMatch(/Planning 60 targets, [\d.]+ s: [\d,.]+ m/);
    child.stdin.write('\x03');
    expect(await ended).toMatchObject({ status: 0, stdout: expect.stringContaining('best tour found so far') });
    expect(JSON.parse(read('out.json')).visits).toHaveLength(60);
  });
});
