// How large the report is, and how quickly it answers in headless Chromium with no GPU.
// Usage: node bench/report.mjs [TARGETS...]     (after `npm run build`; CHROMIUM names the browser if it is not on PATH)
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { plan } from '../dist/index.js';
import { reportHtml } from '../dist/report/html.js';
import { Random } from '../dist/solver/random.js';

const counts = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [100, 1000];
const executablePath = process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();

/** Random targets about 250 m apart, with a mission that may have as many items as it likes. */
function planFor(count) {
  const random = new Random(1);
  const side = 250 * Math.sqrt(count);
  const targets = Array.from({ length: count }, () => ({ x: side * random.next(), y: side * random.next() }));
  return plan({ targets }, { home: '47,8,400', maxItems: 32_000, iterations: 100, seed: 1 });
}

/** The gaps between the frames that are drawn during an action, in milliseconds. */
async function frameGaps(page, action) {
  await page.evaluate(() => {
    const times = (globalThis.frameTimes = []);
    const note = () =>
      times === globalThis.frameTimes && times.push(performance.now()) && globalThis.requestAnimationFrame(note);
    note();
  });
  await action();
  await page.waitForTimeout(500);
  const times = await page.evaluate(() => globalThis.frameTimes);
  const gaps = times.slice(1).map((time, i) => time - times[i]);
  return `${Math.round((1000 * gaps.length) / (times.at(-1) - times[0]))} fps, worst ${Math.round(Math.max(...gaps))} ms`;
}

const folder = mkdtempSync(join(tmpdir(), 'report-'));
const browser = await chromium.launch({
  executablePath,
  args: ['--host-resolver-rules=MAP * ~NOTFOUND', '--disable-gpu'],
});
console.log('| Targets | Items | File | Written in | Opens in | Pan | Zoom | Play |\n' + '| --- '.repeat(8) + '|');
for (const count of counts) {
  const result = await planFor(count);
  const began = performance.now();
  const html = reportHtml(result);
  const written = performance.now() - began;
  const file = join(folder, `${count}.html`);
  writeFileSync(file, html);

  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  await page.goto(pathToFileURL(file).href);
  const opened = await page.evaluate(
    () => new Promise((done) => globalThis.requestAnimationFrame(() => done(performance.now()))),
  );
  const pan = await frameGaps(page, async () => {
    await page.mouse.move(800, 300);
    await page.mouse.down();
    await page.mouse.move(950, 400, { steps: 60 });
    await page.mouse.up();
  });
  const play = await frameGaps(page, () => page.click('#play').then(() => page.waitForTimeout(2000)));
  await page.click('#play');
  const zoom = await frameGaps(page, async () => {
    for (const name of ['Zoom in', 'Zoom in', 'Zoom out', 'Zoom out']) {
      await page.getByRole('button', { name }).click();
      await page.waitForTimeout(500);
    }
  });
  await page.close();
  const size = `${(Buffer.byteLength(html) / 1e6).toFixed(1)} MB`;
  const cells = [count, result.mission.items.length, size, `${Math.round(written)} ms`, `${Math.round(opened)} ms`];
  console.log(`| ${[...cells, pan, zoom, play].join(' | ')} |`);
}
await browser.close();
rmSync(folder, { recursive: true });
