import { expect, it } from 'vitest';
import { scratch } from '../formats/files.js';
import { describeRos, startNode } from '../support/node.js';
import { gap, QUICK, stampedLike } from './fields.js';

const { file } = scratch();

describeRos("the node's fence parameter", () => {
  it('takes the zones near home from a map, keeps out of a low one, and passes under a high one', async () => {
    const circle = (name: string, lat: number, miles: number, floor = 'GND') =>
      `AC R\nAN ${name}\nAL ${floor}\nAH FL100\nV X=${lat} N 8 E\nDC ${miles}\n`;
    const far = Array.from({ length: 30 }, (_, i) => circle(`Far ${i}`, 48 + i, 1));
    const fence = file('airspace.txt', [circle('Low', 47.018, 0.1), circle('High', 47, 5, 'FL65'), ...far].join(''));
    const node = startNode({ ...QUICK, fence, home: '"47,8,430"' });
    const plan = await node.plan({ id: 'mapped', waypoints: [{ y: 1000 }, { y: 3000 }] });
    expect(plan.warnings.join()).toMatch(/32 zones, 2 taken and 30 left out/);
    expect(plan.warnings.join()).toMatch(/pass under "High"/);
    const { poses } = await node.message('trajectory', stampedLike(plan));
    // 0.018° north of home is 2,001 m, and the radius is 185 m.
    expect(Math.min(...poses.map(({ pose }) => gap(pose.position, { x: 0, y: 2001 })))).toBeGreaterThan(204);
  });
});
