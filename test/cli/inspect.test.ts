import { describe, expect, it } from 'vitest';
import { FIELD, workspace } from './command.js';

const MISSION = `QGC WPL 110
0 1 0 16 0 0 0 0 47 8 430 1
1 0 3 22 15 0 0 0 0 0 40 1
2 0 3 16 0 0 0 0 47.004 8.001 90 1
3 0 2 183 9 1900 0 0 0 0 0 1
4 0 10 16 0 0 0 0 47.005 8.008 120 1
5 0 2 177 2 3 0 0 0 0 0 1
6 0 3 21 0 0 0 0 47 8 0 1
`.replace(/(?<=\d) /g, '\t');

describe('inspect', () => {
  it('prints the targets, the fence and the warnings as JSON', async () => {
    const { status, stdout } = await workspace().run('inspect - --json', FIELD);
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      targets: [{ lat: 47.004, lon: 8.001, name: 'mast' }, {}, {}, { name: 'oak' }],
      fence: null,
      warnings: [],
    });
  });

  it('shows what keeps a target in its order', async () => {
    const targets = [
      { x: 0, y: 0, holdsPlace: true },
      { x: 500, y: 0, sequences: ['servo 9'] },
    ];
    const { stdout } = await workspace().run('inspect -', JSON.stringify({ targets }));
    expect(stdout).toMatch(/^0 .*holds its place in the order\n1 .*keeps its turn for servo 9$/m);
  });

  it('shows what travels with each target, what is no target, and what was left out', async () => {
    const { stdout } = await workspace().run('inspect -', MISSION);
    expect(stdout).toMatch(/^0 +47.0040000, 8.0010000 +90 m above home .*DO_SET_SERVO\(9, 1900\)/m);
    expect(stdout).toMatch(/^1 .*120 m above terrain/m);
    expect(stdout).toMatch(
      /Home +47.0000000, 8.0000000; 430 m above sea level\nTakeoff +NAV_TAKEOFF.*\nLanding .*NAV_LAND/s,
    );
    expect(stdout).toMatch(/Warnings .*DO_JUMP/s);
  });

  it('says that nothing was left out only when that is so', async () => {
    const { run } = workspace();
    expect((await run('inspect -', 'lat,lon,alt\n47,8,90')).stdout).toContain('nothing was left out');
    expect((await run('inspect - --ignore-altitudes', 'lat,lon,alt\n47,8,90')).stdout).toContain(
      'heights are left out',
    );
  });

  it("keeps a name's control characters from the terminal", async () => {
    const { stdout } = await workspace().run('inspect -', FIELD.replace('mast', 'ma\x1b[2Jst'));
    expect(stdout).toContain('[2Jst');
    expect(stdout).not.toContain('\x1b');
  });
});
