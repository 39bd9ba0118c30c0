// Starts the Chromium that is installed: the one that $CHROMIUM names, else the first on PATH.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type BrowserContextOptions } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome'];

/** The tests need nothing but their own server on the loopback address. */
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const places = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  const found = process.env.CHROMIUM || places.find((place) => existsSync(place));
  if (!found) throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM to its full path');
  return found;
}

/**
 * One browser for the calling test file. The result opens a page for one test, which fails if a script of the page
 * throws. Serve the page on 127.0.0.1.
 */
export function useChromium() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  });
  afterAll(() => browser?.close());

  return async (options: BrowserContextOptions = {}) => {
    const page = await browser.newPage({ locale: 'en-US', ...options });
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    return page;
  };
}
