import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser, type BrowserContextOptions } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { describeNeeding } from '../support/shared.js';

const onPath = (name: string) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));
const executablePath =
  process.env.CHROMIUM ?? ['chromium', 'chromium-browser', 'google-chrome'].flatMap(onPath).find(existsSync);

let browser: Browser;
let folder: string;
let errors: string[] = [];

/** A suite in which `open` works. A script error, or anything that the page's policy blocks, fails the test. */
export function describeInBrowser(name: string, suite: () => void) {
  describeNeeding('chromium on PATH, or its path in CHROMIUM', executablePath !== undefined, name, () => {
    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), 'report-'));
      // No name resolves, so neither the page nor the browser itself can reach anyone.
      const args = ['--host-resolver-rules=MAP * ~NOTFOUND', '--no-proxy-server', '--disable-quic', '--disable-gpu'];
      browser = await chromium.launch({ executablePath, args, timeout: 0 });
    });
    afterEach(async () => {
      await Promise.all(browser.contexts().map((context) => context.close()));
      const seen = errors;
      errors = [];
      expect(seen).toEqual([]);
    });
    afterAll(async () => {
      await browser.close();
      rmSync(folder, { recursive: true });
    });
    suite();
  });
}

/** Opens a file as a user would. Every request for anything else is listed, answered with a 404, and never sent. */
export async function open(text: string, options: BrowserContextOptions = {}, extension = 'html') {
  const file = join(folder, `page.${extension}`);
  writeFileSync(file, text);
  const url = pathToFileURL(file).href;
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
  // The test's own time limit is the only one.
  context.setDefaultTimeout(0);
  const requests: string[] = [];
  await context.route(
    (requested) => requested.href !== url,
    (route) => {
      requests.push(route.request().url());
      return route.fulfill({ status: 404 });
    },
  );
  const page = await context.newPage();
  page.on('pageerror', (error) => errors.push(error.message));
  page.on(
    'console',
    (message) => message.type() === 'error' && !/404/.test(message.text()) && errors.push(message.text()),
  );
  await page.goto(url);
  return { page, requests };
}
