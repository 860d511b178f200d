import { describe, expect, it } from 'vitest';
import { tourSvg } from '../../src/report/svg.js';
import { describeInBrowser, open } from './browser.js';
import { field, stadium } from './stadium.js';

describe('the picture of a tour', () => {
  it('draws a path of no length', () => {
    const svg = tourSvg({ ...stadium, closed: false, length: 0, segments: [], visits: [stadium.visits[0]] });
    expect(svg).toContain('Path through 1 target');
    expect(svg).not.toMatch(/NaN|Infinity/);
  });
});

describeInBrowser('the picture, as a browser reads it', () => {
  it('has true arcs, of the length and extent that the scale bar says', async () => {
    const { page } = await open(tourSvg(stadium), {}, 'svg');
    const bar = await page.locator('.bar').evaluate((path: SVGPathElement) => path.getBBox().width);
    const metres = parseFloat((await page.locator('.scale text').first().textContent())!) / bar;
    const drawn = await page.locator('.path path').evaluate((path: SVGPathElement) => {
      const { width, height } = path.getBBox();
      return { length: path.getTotalLength(), width, height };
    });
    expect(drawn.length * metres).toBeCloseTo(800 + 200 * Math.PI, 0);
    expect(drawn.width * metres).toBeCloseTo(600, 0);
    expect(drawn.height * metres).toBeCloseTo(200, 0);
  });

  it('has north up, numbers the targets as in the input, and points the way round', async () => {
    const { page } = await open(tourSvg(stadium), {}, 'svg');
    const label = async (text: string) => (await page.locator('.numbers text', { hasText: text }).boundingBox())!;
    const [mast, pond, gate] = [await label('0'), await label('1'), await label('2')];
    expect(gate.x < pond.x && pond.x < mast.x).toBe(true);
    expect(pond.y < mast.y && mast.y < gate.y).toBe(true);

    const arrows = await page
      .locator('.arrow path')
      .evaluateAll((paths: SVGPathElement[]) =>
        paths.map((path) => path.getCTM()!).map(({ a, f }) => ({ east: a, y: f })),
      );
    arrows.sort((a, b) => a.y - b.y);
    expect(arrows[0].east).toBeCloseTo(-1);
    expect(arrows.at(-1)!.east).toBeCloseTo(1);
    expect(await page.locator('.tour').textContent()).toContain('1,428 m long · turn radius 100 m');
  });

  it('shows lines, discs, the fence, home and what was left out', async () => {
    const { plan, mission } = field();
    const { page } = await open(tourSvg(plan, mission), {}, 'svg');
    const width = (selector: string) => page.locator(selector).evaluate((shape: SVGGElement) => shape.getBBox().width);
    const metres = 600 / (await width('.path'));
    expect((await width('.line')) * metres).toBeCloseTo(150, 0);
    expect((await width('.disc')) * metres).toBeCloseTo(50, 0);
    expect((await width('.inclusion')) * metres).toBeCloseTo(760, 0);
    expect((await width('.exclusion')) * metres).toBeCloseTo(100, 0);
    expect(await page.locator('.home, .skipped').count()).toBe(2);
  });
});
