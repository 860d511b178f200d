import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import type { Plan } from '../../src/model/plan.js';
import { reportHtml } from '../../src/report/html.js';
import { describeInBrowser, open } from './browser.js';
import { field, stadium } from './stadium.js';

const { plan, mission, flown } = field();
const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
const COLOURS = { path: '#1f66d6', predicted: '#f08c00', flown: '#b5259c', fence: '#d0342c', plain: '#7c8799' };

const words = async (page: Page, selector: string) => (await page.innerText(selector)).replace(/\s+/g, ' ').trim();

async function slide(page: Page, distance: number) {
  await page.locator('#slider').evaluate((slider: HTMLInputElement, value) => {
    slider.valueAsNumber = value;
    slider.dispatchEvent(new Event('input'));
  }, distance);
}

/** Where the aircraft is on the screen. */
const aircraft = (page: Page) =>
  page.locator('.aircraft path').evaluate((path: SVGPathElement) => {
    const { a, b, e, f } = path.getScreenCTM()!;
    return { x: e, y: f, east: a, north: -b };
  });

async function metresPerPixel(page: Page) {
  const bar = page.locator('#map .scale');
  return parseFloat((await bar.textContent())!) / (await bar.boundingBox())!.width;
}

/** How many of the map's pixels have about this colour. */
const inked = (page: Page, colour: string) =>
  page.locator('#map canvas').evaluate((canvas: HTMLCanvasElement, hex) => {
    const wanted = [1, 3, 5].map((i) => parseInt(hex.slice(i, i + 2), 16));
    const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
    let count = 0;
    for (let i = 0; i < data.length; i += 4) {
      if (data[i + 3] > 100 && wanted.every((level, k) => Math.abs(data[i + k] - level) < 6)) count++;
    }
    return count;
  }, colour);

/** A straight run east through `count` targets, 100 m apart. */
function row(count: number): Plan {
  const targets = Array.from({ length: count }, (_, i) => ({ x: 100 * i, y: 0 }));
  const length = 100 * (count - 1);
  const visits = targets.map((target, index) => ({ ...target, index, distance: target.x, heading: 0 }));
  const segments = count > 1 ? [{ kind: 'straight' as const, length }] : [];
  return { ...stadium, closed: false, length, segments, visits, request: { targets } };
}

describe('the report as a file', () => {
  it("carries the map library's licence", () => {
    const licence = readFileSync('node_modules/leaflet/LICENSE', 'utf8').replaceAll('\r', '');
    expect(reportHtml({ plan: stadium })).toContain(licence);
  });

  it('is the same for a plan that was saved and read again', () => {
    expect(reportHtml(JSON.parse(JSON.stringify({ plan, mission })))).toBe(reportHtml({ plan, mission }));
  });
});

describeInBrowser('the report', () => {
  it('asks for nothing until a background is turned on, and for nothing after it is turned off', async () => {
    const { page, requests } = await open(reportHtml({ plan, mission, flown }));
    const zoom = async () => {
      const before = await metresPerPixel(page);
      await page.getByRole('button', { name: 'Zoom in' }).click();
      await expect.poll(() => metresPerPixel(page)).toBeCloseTo(before / 2, 2);
    };
    await page.click('#target-0');
    await page.click('#play');
    await page.click('#play');
    await zoom();
    expect(requests).toEqual([]);

    await page.selectOption('#background', 'Topographic (online)');
    await expect.poll(() => page.isVisible('#offline')).toBe(true);
    expect(requests.length).toBeGreaterThan(0);
    for (const url of requests) {
      const [z, x] = /opentopomap\.org\/(\d+)\/(\d+)\/\d+\.png$/.exec(url)!.slice(1).map(Number);
      expect((360 * x) / 2 ** z - 180).toBeCloseTo(8, 1);
    }

    await page.selectOption('#background', 'No background');
    await zoom();
    requests.length = 0;
    await zoom();
    expect(requests).toEqual([]);
    expect(await page.isVisible('#offline')).toBe(false);
  });

  it('gives the length, time, budget, warnings and heights', async () => {
    const { page } = await open(reportHtml({ plan, mission }));
    expect(await words(page, '#figures')).toBe(
      'Path length 1,428 m Time, predicted 1 min 15 s Worst miss, predicted 2.0 m Mission items 6 of 700',
    );
    expect(await words(page, '#warnings')).toBe('1 warning The DO_JUMP on line 9 was left out.');
    expect(await page.getByRole('img', { name: 'Altitude along the path, from 100 m to 140 m' }).isVisible()).toBe(
      true,
    );
    expect(await words(page, '#targets tbody')).toBe(
      '2 Gate 0 m 100 m 2.0 m 9.0 m 0 Mast within 25 m 557 m 140 m 0.5 m 39.0 m 1 Pond line, 150 m 914 m 120 m 2.0 m 12.0 m 3 Barn left out',
    );
  });

  it('compares with plain waypoints, and says so when they are better', async () => {
    const better = await open(reportHtml({ plan, mission }));
    const text = await words(better.page, '#comparison');
    expect(text).toContain('worst miss is 37.0 m smaller, and it takes 12 s longer');
    expect(text).toContain('This mission 2.0 m at 2 1.5 m 1 min 15 s Plain waypoints 39.0 m at 0 20.0 m 1 min 3 s');

    const swapped = { ...mission, predicted: mission.plain, plain: mission.predicted };
    const worse = await open(reportHtml({ plan, mission: swapped }));
    expect(await words(worse.page, '#comparison')).toContain('worst miss is 37.0 m larger, and it takes 12 s less');
  });

  it('draws each layer, and takes it away when it is switched off', async () => {
    const { page } = await open(reportHtml({ plan, mission, flown }));
    await page.check('[name=plain]');
    await page.check('[name=predicted]');
    for (const [layer, colour] of Object.entries(COLOURS)) {
      await expect.poll(() => inked(page, colour)).toBeGreaterThan(200);
      await page.uncheck(`[name=${layer}]`);
      await expect.poll(() => inked(page, colour)).toBeLessThan(30);
    }
  });

  it('shows what was flown in a review', async () => {
    const { page } = await open(reportHtml({ plan, mission, flown }));
    expect(await words(page, '#figures')).toContain('Time, flown 1 min 20 s Worst miss, flown 7.5 m');
    expect(await words(page, '#target-1')).toBe('1 Pond line, 150 m 914 m 7.5 m 2.0 m 12.0 m');
  });

  it.each([
    ['x and y', { plan: stadium }],
    ['latitude 47', { plan, mission }],
    ['the antimeridian', field({ lat: -17, lon: 179.998 })],
    ['the pole', field({ lat: 89.999, lon: 0 })],
  ])('flies the aircraft to scale along a path at %s', async (_, subject) => {
    const { page } = await open(reportHtml(subject));
    const metres = await metresPerPixel(page);
    const start = await aircraft(page);
    await slide(page, 400 + 50 * Math.PI);
    const turning = await aircraft(page);
    expect(Math.hypot((turning.x - start.x) * metres - 500, (start.y - turning.y) * metres - 100)).toBeLessThan(4);
    expect([start.east, turning.north]).toEqual([expect.closeTo(1, 2), expect.closeTo(1, 2)]);
  });

  it('points the aircraft along the path at a segment of almost no length', async () => {
    const [first, ...rest] = plan.segments;
    const segments = [
      { ...first, length: 200 },
      { kind: 'left' as const, length: 0.012 },
      { ...first, length: 199.988 },
      ...rest,
    ];
    const { page } = await open(reportHtml({ plan: { ...plan, segments, start: { x: 0, y: 0, heading: 1 } } }));
    await slide(page, 200.004);
    const { east, north } = await aircraft(page);
    expect(Math.atan2(north, east)).toBeCloseTo(1, 2);
  });

  it('reads out the height, and plays to the end of the path', async () => {
    const { page } = await open(reportHtml({ plan, mission }));
    await slide(page, 200 + 25 * Math.PI);
    expect(await words(page, '#readout')).toBe('279 m · next target 0 · 120 m above home');
    await slide(page, 1300);
    await page.click('#play');
    await expect.poll(() => words(page, '#readout')).toBe('1,428 m · 100 m above home');
    expect(await page.getAttribute('#play', 'aria-pressed')).toBe('false');
  });

  it('links the table and the map both ways, and names the mission items', async () => {
    const { page } = await open(reportHtml({ plan, mission }));
    const metres = await metresPerPixel(page);
    const gate = await aircraft(page);
    await page.mouse.move(gate.x + 400 / metres, gate.y + 20 / metres);
    await expect.poll(() => words(page, '.leaflet-tooltip')).toBe('Item 2: Waypoint, 110 m above home');

    await page.mouse.click(gate.x + 520 / metres, gate.y - 100 / metres);
    expect(await page.getAttribute('tr[aria-current]', 'id')).toBe('target-0');

    await page.click('#target-2');
    await expect.poll(() => page.locator('.leaflet-popup').count()).toBe(1);
    expect(await words(page, '.leaflet-popup-content')).toMatch(
      /^Target 2 · Gate .*47\.000000, 8\.000000.*Course 090° Item 1/,
    );
    expect(await page.getAttribute('tr[aria-current]', 'id')).toBe('target-2');
  });

  it("keeps users' text as text", async () => {
    const text = `</script><img src="x" onerror='alert(1)'><!-- &amp; $& ünï`;
    const targets = plan.request.targets.map((target) => ({ ...target, name: text }));
    const named = {
      ...plan,
      algorithm: text,
      guarantee: text,
      warnings: [text],
      request: { ...plan.request, targets },
    };
    const { page, requests } = await open(reportHtml({ plan: named, mission }));
    await page.click('#target-2');
    for (const selector of ['header', '#warnings', '#target-2', '.leaflet-popup']) {
      expect(await page.textContent(selector)).toContain(text);
    }
    expect(await page.locator('img').count()).toBe(0);
    expect(requests).toEqual([]);
  });

  it('serves a plan with no mission, and claims no time or miss for it', async () => {
    const { page } = await open(reportHtml({ plan: stadium }));
    expect(await words(page, '#figures')).toBe('Path length 1,428 m Targets 3');
    expect(await words(page, '#legend')).toBe('Path Targets');
    expect(await page.locator('#background').count()).toBe(0);
    expect((await page.locator('#map .number').allTextContents()).sort()).toEqual(['0', '1', '2']);
  });

  it('serves a single target', async () => {
    const { page } = await open(reportHtml({ plan: row(1) }));
    await page.click('#play');
    expect(await page.locator('#map .number').allTextContents()).toEqual(['0']);
    expect(await words(page, 'body')).not.toMatch(/NaN|Infinity|undefined/);
  });

  it('makes few marks for 1,000 targets, and numbers the one that is asked for', async () => {
    const { page } = await open(reportHtml({ plan: row(1000) }));
    expect(await page.locator('#targets tbody tr').count()).toBe(1000);
    expect(await page.locator('#map .glyph').count()).toBeLessThan(200);
    await page.click('#target-776');
    await expect.poll(() => page.locator('#map .number').allTextContents()).toContain('776');
  });

  it('fits a phone, where a tap on a row brings the map back', async () => {
    const { page } = await open(reportHtml({ plan, mission, flown }), PHONE);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await page.tap('#target-1');
    const { y, height } = (await page.locator('#map').boundingBox())!;
    expect(y).toBeGreaterThan(-1);
    expect(y + height).toBeLessThan(741);
  });

  it('follows the dark theme on screen, but prints dark on white, whole', async () => {
    const { page } = await open(reportHtml({ plan, mission }));
    const ground = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    await page.emulateMedia({ colorScheme: 'dark' });
    await expect.poll(() => inked(page, '#62a6ff')).toBeGreaterThan(200);
    expect(await ground()).toBe('rgb(23, 31, 44)');

    await page.emulateMedia({ media: 'print' });
    expect(await ground()).toBe('rgb(255, 255, 255)');
    expect(await words(page, '#target-2')).toContain('47.000000, 8.000000');
    const shown = ['#still .path', '#still .predicted', '#still .plain', '#map', '#slider'].map((at) =>
      page.isVisible(at),
    );
    expect(await Promise.all(shown)).toEqual([true, true, false, false, false]);

    await page.setViewportSize({ width: 1000, height: 700 });
    await page.emulateMedia({ media: 'screen' });
    await page.click('#fit');
    await expect.poll(() => page.locator('#map .number').count()).toBe(4);
  });

  it('shows a still picture where scripts do not run', async () => {
    const { page } = await open(reportHtml({ plan, mission }), { ...PHONE, javaScriptEnabled: false });
    const shown = ['#still .path', '#profile', '#target-0', '#slider'].map((at) => page.isVisible(at));
    expect(await Promise.all(shown)).toEqual([true, true, true, false]);
  });
});
