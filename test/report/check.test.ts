import { beforeAll, expect, it } from 'vitest';
import { checkCandidate } from '../../src/library/checking/checked-mission.js';
import { readCandidate } from '../../src/library/checking/read-candidate.js';
import type { CheckedMission } from '../../src/model/checked-mission.js';
import { reportHtml } from '../../src/report/html.js';
import { HOME, scratch, wpl } from '../formats/files.js';
import { CORNER, FENCE } from '../library/hand-made.js';
import { describeInBrowser, open } from './browser.js';
import { field } from './stadium.js';

const { file } = scratch();
const checked = async (text: string, options = {}) =>
  checkCandidate(await readCandidate(file('mission', text), options), options);

let check: CheckedMission;
beforeAll(async () => {
  const rally = '\n9\t0\t3\t5100\t0\t0\t0\t0\t46.997\t8.003\t80\t1';
  check = await checked(CORNER + rally, { fence: file('fence', FENCE), ceiling: 120 });
});

it('draws the track from the ground to the circle at the rally point, and marks what is beyond the fence', () => {
  const { shapes, path } = JSON.parse(/id="data">(.*?)<\/script>/.exec(reportHtml({ check }))![1]);
  const drawn = (name: string) => shapes.find(({ pen }: { pen: string }) => pen === name);
  expect(path[0]).toEqual([47, 8]);
  expect(drawn('loiter').center).toEqual([46.997, 8.003]);
  expect(Math.min(...drawn('track').points.map(([lat]: number[]) => lat))).toBeLessThan(46.9965);
  for (const [lat] of drawn('breach').points) expect(lat).toBeGreaterThan(47.0089);
});

it('gives the least room that was found, and not the margin that was asked for', () => {
  const { plan, mission } = field();
  const html = reportHtml({ plan: { ...plan, fenceMargin: 50 }, mission: { ...mission, leastRoom: 12 } });
  expect(html.replaceAll('\u00a0', ' ')).toContain('12 m from the fence');
  expect(html).not.toMatch(/50\sm\sclear/);
});

describeInBrowser('the report of a check', () => {
  it('links each finding to its place on a phone, and keeps its text as text', async () => {
    const message = `</script><img src="x" onerror='alert(1)'>`;
    const findings = check.findings.map((finding) => ({ ...finding, message }));
    const { page, requests } = await open(reportHtml({ check: { ...check, findings } }), {
      viewport: { width: 360, height: 740 },
    });
    expect(await page.innerText('h1')).toMatch(/^Mission of 5 items: do\snot\sfly$/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(await page.locator('#map .rally').count()).toBe(1);
    expect(await page.textContent('#profile .limit')).toBe('ceiling');

    await page.click('#map .pin.error text');
    expect(await page.getAttribute('[aria-current]', 'id')).toBe('finding-E1');
    expect(await page.textContent('.leaflet-popup')).toContain(message);
    await page.click('#item-3');
    await expect
      .poll(() => page.locator('.leaflet-popup-content').allTextContents())
      .toEqual(['Item 3: Waypoint, 100 m above home']);
    await page.click('#finding-E1');
    await expect.poll(() => page.locator('.leaflet-popup-content p').allTextContents()).toEqual([message]);
    expect([await page.locator('img').count(), requests]).toEqual([0, []]);

    await page.uncheck('[name=findings]');
    expect(await page.locator('#map .pin').count()).toBe(0);
    await page.check('[name=findings]');
    await page.emulateMedia({ media: 'print' });
    expect(await page.isVisible('#still .pin.error')).toBe(true);
  });

  it('serves a mission that goes nowhere', async () => {
    const { page } = await open(reportHtml({ check: await checked(wpl(HOME, [183, 2, 9, 1500])) }));
    expect(await page.innerText('#findings')).toContain('no flight to check');
    expect(await page.innerText('body')).not.toMatch(/NaN|Infinity|undefined/);
  });
});
