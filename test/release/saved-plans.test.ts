import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readTargets } from '../../dist/index.js';
import { commandJson, fixture, readJson, readText, temporaryFolder } from './checkout.js';

/** What each export must hold, whatever else it does. */
const ANY_PLAN = { csv: /^distance,x,y,heading,course,/, svg: /<\/svg>/, html: /<\/html>/ };
const ON_EARTH = {
  plan: /"fileType": ?"Plan"/,
  waypoints: /^QGC WPL 110/,
  geojson: /"FeatureCollection"/,
  kml: /<\/kml>/,
};

/** Warnings may be added to those that were saved. */
const withMoreWarnings = (saved) => ({ ...saved, warnings: expect.arrayContaining(saved.warnings) });

describe('a plan that the release saved', () => {
  it.each(['points', 'plane', 'fenced', 'lines', 'heights', 'px4', 'actions'])(
    'opens whole and is exported again: %s',
    async (name) => {
      const path = fixture(`saved/${name}.json`);
      const { mission, ...plan } = readJson(path);
      const exports = Object.entries({ ...ANY_PLAN, ...(mission && ON_EARTH) });
      const folder = temporaryFolder();

      const opened = await commandJson(['plan', path, ...exports.flatMap(([kind]) => ['-o', `again.${kind}`])], folder);
      expect(opened).toMatchObject({
        ...withMoreWarnings(plan),
        ...(mission && { mission: withMoreWarnings(mission) }),
      });
      for (const [kind, content] of exports) expect(readText(join(folder, `again.${kind}`))).toMatch(content);
      expect((await readTargets(path)).targets).toMatchObject(plan.request.targets);
      if (!mission) return;

      const [, ...rows] = readText(join(folder, 'again.waypoints')).trim().split('\n');
      const written = rows
        .map((row) => row.split('\t').map(Number))
        .map(([, , frame, command, ...rest]) => ({ frame, command, z: rest[6] }));
      expect(written).toEqual(
        mission.items.map(({ frame, command, z }) => ({ frame, command, z: expect.closeTo(z, 2) })),
      );
    },
  );

  it.each(['points.plan', 'points.waypoints'])('is read as targets from its mission file %s', async (name) => {
    const { targets, home } = await readTargets(fixture(`saved/${name}`));
    const { items, visitItems } = readJson(fixture('saved/points.json')).mission;
    expect(home).toMatchObject({ lat: 47, lon: 8, altitude: 430 });
    for (const { x, y } of visitItems.map((seq) => items[seq])) {
      expect(targets).toContainEqual(
        expect.objectContaining({ lat: expect.closeTo(x / 1e7, 6), lon: expect.closeTo(y / 1e7, 6) }),
      );
    }
  });
});
