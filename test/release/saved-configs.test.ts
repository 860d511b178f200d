import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { commandJson, fixture, readText } from './checkout.js';

const planWith = (config: string) =>
  commandJson(['plan', fixture('inputs/points.csv'), '--config', config, '--threads=1', '--iterations=0', '--no-fit']);
const camelCase = (name: string) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());

describe('--config', () => {
  it.each(['profile.yaml', 'arduplane-sitl.yaml', 'px4-sitl.yaml'])(
    "takes the whole aircraft from the release's %s",
    async (name) => {
      const path = fixture(`saved/${name}`);
      const parameters = Object.entries(parse(readText(path))['/**'].ros__parameters);
      const { mission } = await planWith(path);
      expect({ ...mission, ...mission.vehicle }).toMatchObject(
        Object.fromEntries(parameters.map(([key, value]) => [camelCase(key), value])),
      );
    },
  );

  it("takes the release's parameter file for the node", async () => {
    expect((await planWith(fixture('saved/planner.yaml'))).visits).toHaveLength(3);
  });
});
