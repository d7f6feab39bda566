import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import config from '../playwright.config.ts';
import { ensureChromium } from '../scripts/chromium.mjs';
import { App } from '../test/e2e/app.ts';
import { Probe } from '../test/e2e/probe.ts';
import { program } from './program.ts';

const PATIENCE_MS = 600_000;
const REST_MS = 1200;
export const SOLVED = /optimal|feasible/;

export async function secondsOf(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The peak of the process that holds the page and its workers. Linux only. */
async function peakMegabytes(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const peakOf = ({ id }) => readFileSync(`/proc/${id}/status`, 'utf8').match(/VmHWM:\s*(\d+)/)[1] / 1024;
  return Math.max(...processInfo.filter(({ type }) => type === 'renderer').map(peakOf));
}

/** Gives `use` a fresh browser, and the address of the built page. */
export async function inBrowser(use) {
  const server = spawn(process.execPath, [program, 'open', '--no-browser', '--port', process.env.E2E_PORT ?? '0']);
  const [address] = String(await once(server.stdout, 'data')).match(/http:\S+/);
  const browser = await chromium.launch({ ...config.use.launchOptions, executablePath: ensureChromium() });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce' });
    page.setDefaultTimeout(PATIENCE_MS);
    const [app, probe] = [new App(page), await Probe.attach(page)];
    const version = browser.version().split('.')[0];
    return await use({ page, app, probe, address, version, peakMegabytes: () => peakMegabytes(browser) });
  } finally {
    await browser.close();
    server.kill();
  }
}

export function solved(app) {
  return app.figures.locator('summary', { hasText: SOLVED }).waitFor();
}

/** Until the picture has settled, the work is stored, and a spare worker waits: as when a user acts next. */
export async function atRest(app) {
  await app.canvas.locator('[data-settled]').waitFor();
  await app.stored();
  await app.page.waitForTimeout(REST_MS);
}

/** From a solved design on screen: gives the page other files, and runs `auto` on them. Times end with the frame. */
export async function openAndSolve({ page, app, probe }, paths) {
  await probe.longestTask();
  const open = await probe.secondsToFrame(app.title, /nets · /, () =>
    page.locator('input[type=file]').setInputFiles(paths),
  );
  await atRest(app);
  const run = await probe.secondsToFrame(app.figures.locator('summary'), SOLVED, () => app.button('Run').click());
  await atRest(app);
  return { open, run, report: await probe.report(), longestTask: await probe.longestTask() };
}
