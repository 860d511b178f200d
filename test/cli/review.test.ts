import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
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
    expect(read('flight.html').length).toBeGreaterThan(read('plan.html').length);
    const again = JSON.parse((await run(`plan field.csv --config plane.yaml --json ${QUICK}`)).stdout);
    expect(again.mission.vehicle.airspeed).toBeCloseTo(19, 0);
  });
});
