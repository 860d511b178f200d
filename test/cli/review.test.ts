import { copyFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { logPath } from '../review/logs.js';
import { FIELD, HOME, QUICK, workspace } from './command.js';

const trackCsv = (points) =>
  `seconds,lat,lon\n${points.map(({ seconds, lat, lon }) => `${seconds},${lat},${lon}\n`).join('')}`;

describe('review', () => {
  it('gives the miss at each target of a track that runs 0.0001° north of them', async () => {
    const { run, read, path } = workspace({ 'field.csv': FIELD });
    await run(`plan field.csv ${HOME} -o plan.json ${QUICK}`);
    // Each pass is flown from west to east, and the next is reached by way of a point far to the north.
    const passes = JSON.parse(read('plan.json')).visits.flatMap(({ lat, lon }) => [
      { lat: 47.02, lon: lon - 0.0005 },
      { lat: lat + 0.0001, lon: lon - 0.0005 },
      { lat: lat + 0.0001, lon: lon + 0.0005 },
      { lat: 47.02, lon: lon + 0.0005 },
    ]);
    writeFileSync(path('track.csv'), trackCsv(passes.map((point, i) => ({ ...point, seconds: 10 * i }))));

    const review = JSON.parse((await run('review plan.json track.csv --json')).stdout);
    expect(review.visits.map(({ miss }) => miss)).toEqual(Array(4).fill(expect.closeTo(11.12, 1)));
    expect((await run('review plan.json track.csv')).stdout).toMatch(/^\d +pond +11.1 m/m);
    expect(await run('review plan.json track.csv -o plane.yaml')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no profile'),
    });
  });

  it('writes the page, and a profile that plan takes', async () => {
    const { run, read, path } = workspace({ 'field.csv': FIELD });
    await run(`plan field.csv ${HOME} --airspeed 19 -o plan.json -o plan.html ${QUICK}`);
    writeFileSync(path('track.csv'), trackCsv(JSON.parse(read('plan.json')).mission.predicted.track));
    expect((await run('review plan.json track.csv -o flight.html -o plane.yaml')).status).toBe(0);
    expect(read('flight.html')).toContain('data-layer="flown"');
    expect(read('plan.html')).not.toContain('data-layer="flown"');
    const again = JSON.parse((await run(`plan field.csv --config plane.yaml --json ${QUICK}`)).stdout);
    expect(again.mission.vehicle.airspeed).toBeCloseTo(19, 0);
  });

  it('measures an aircraft from its log alone, and warns of a plan that was made for another', async () => {
    const { run, read, path } = workspace({ 'field.csv': FIELD });
    copyFileSync(logPath('quadplane-waypoints'), path('flight.bin'));
    const { stdout } = await run('review flight.bin -o plane.yaml -o review.json');
    expect(stdout).toMatch(/^2 +99 s +47.008096 +8.000000 +24.6 m$/m);
    expect(JSON.parse(read('review.json')).waypoints).toHaveLength(10);

    await run(`plan field.csv ${HOME} --config plane.yaml --nav-period 20 -o plan.json ${QUICK}`);
    expect(JSON.parse(read('plan.json')).mission.vehicle.waypointRadius).toBe(90);
    expect((await run('review plan.json flight.bin')).stderr).toContain('navPeriod 14, not 20');
  });

  it.each([
    ['plan.json', 'Give the TRACK'],
    ['track.csv', 'Give the plan that was flown'],
    ['track.csv -o flight.html', 'the report is of a plan'],
  ])('says what is missing from "review %s"', async (line, cause) => {
    const { run } = workspace({ 'plan.json': '{}', 'track.csv': 't,lat,lon\n0,47,8\n1,47.0001,8\n' });
    expect(await run(`review ${line}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  });
});
