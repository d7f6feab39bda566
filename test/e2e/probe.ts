import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

/** Runs in the page, before its own scripts. */
function install() {
  const probe = { gpuObjects: [], longTasks: [], context: null, report: null };
  window.probe = probe;
  const gl = WebGL2RenderingContext.prototype;
  for (const kind of ['Buffer', 'Texture', 'Program', 'VertexArray', 'Framebuffer', 'Renderbuffer']) {
    const [create, remove] = [gl[`create${kind}`], gl[`delete${kind}`]];
    gl[`create${kind}`] = function () {
      const object = create.call(this);
      probe.gpuObjects.push({ object, context: new WeakRef(this) });
      return object;
    };
    gl[`delete${kind}`] = function (object) {
      probe.gpuObjects = probe.gpuObjects.filter((held) => held.object !== object);
      remove.call(this, object);
    };
  }
  const { clear } = gl;
  gl.clear = function (mask) {
    probe.context = new WeakRef(this);
    clear.call(this, mask);
  };
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data }) => (probe.report = data.value?.report ?? probe.report));
    }
  };
  for (const type of ['click', 'keydown', 'change'])
    addEventListener(type, ({ timeStamp }) => (probe.actedAt = timeStamp), true);
  probe.awaitPixels = () => {
    const context = probe.context.deref();
    context.readPixels(0, 0, 1, 1, context.RGBA, context.UNSIGNED_BYTE, new Uint8Array(4));
  };
  new PerformanceObserver((list) => {
    probe.longTasks.push(...list.getEntries().map(({ duration }) => duration));
  }).observe({ type: 'longtask' });
}

/** What the page holds and costs, seen from outside. */
export class Probe {
  /** Call before the page is opened. */
  static async attach(page) {
    await page.addInitScript(install);
    return Object.assign(new Probe(), { page, devtools: await page.context().newCDPSession(page) });
  }

  frames() {
    return this.page.locator('[data-frames][data-settled]').getAttribute('data-frames').then(Number);
  }

  /** After collecting garbage. `bytes` are those of the page's own thread, typed arrays included. */
  async holdings() {
    await this.devtools.send('HeapProfiler.collectGarbage');
    await this.devtools.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await this.devtools.send('Runtime.getHeapUsage');
    const gpuObjects = await this.page.evaluate(
      () => probe.gpuObjects.filter(({ context }) => context.deref()?.isContextLost() === false).length,
    );
    return { bytes: usedSize + backingStorageSize, workers: this.page.workers().length, gpuObjects };
  }

  /** The last that a worker sent. */
  report() {
    return this.page.evaluate(() => probe.report);
  }

  /** In ms, since the last call. Browsers report tasks from 50 ms on. */
  longestTask() {
    return this.page.evaluate(() => Math.max(0, ...probe.longTasks.splice(0)));
  }

  /**
   * From the last click, key or change of `act`, until `element` has come to say `words` and the pixels of the frame
   * after that can be read.
   */
  async secondsToFrame(element, words, act) {
    await element.evaluate((watched, pattern) => {
      probe.shown = new Promise((resolve) => {
        let saidOtherwise = false;
        const observer = new MutationObserver((records) => {
          const says = pattern.test(watched.textContent);
          saidOtherwise ||= !says;
          if (!saidOtherwise || !says || !records.some(({ attributeName }) => attributeName)) return;
          observer.disconnect();
          const sentAt = performance.now();
          probe.awaitPixels();
          probe.frameSeconds = (performance.now() - sentAt) / 1000;
          resolve((performance.now() - probe.actedAt) / 1000);
        });
        observer.observe(document, {
          subtree: true,
          childList: true,
          characterData: true,
          attributeFilter: ['data-frames'],
        });
        saidOtherwise = !pattern.test(watched.textContent);
      });
    }, words);
    await act();
    return this.page.evaluate(() => probe.shown);
  }

  /** How long the frame that `secondsToFrame` ended with took, once handed to WebGL. */
  lastFrameSeconds() {
    return this.page.evaluate(() => probe.frameSeconds);
  }

  /** In ms each: turns the view to and fro, and waits for the pixels of each frame. */
  frameTimes(count) {
    return this.page.locator('[data-frames]').evaluate(async (view, frames) => {
      const times = [];
      for (let frame = 0; frame < frames; frame++) {
        let start = 0;
        requestAnimationFrame(() => (start = performance.now()));
        view.dispatchEvent(
          new KeyboardEvent('keydown', { key: frame % 2 ? 'ArrowLeft' : 'ArrowRight', shiftKey: true }),
        );
        await new Promise(requestAnimationFrame);
        probe.awaitPixels();
        times.push(performance.now() - start);
      }
      return times;
    }, count);
  }
}

/** Opens the built page as on a first visit. Gives the scripts and WASM asked for before a layout is drawn, gzipped. */
export async function firstLoad(page, address) {
  const asked = new Set();
  const note = (request) => asked.add(request.url().match(/assets\/.*\.(js|wasm)$/)?.[0]);
  page.context().on('request', note);
  const drawn = page.waitForEvent('console', (message) => message.text() === 'drawn');
  await page.addInitScript(() => {
    const { drawElements } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.drawElements = function (...args) {
      console.debug('drawn');
      WebGL2RenderingContext.prototype.drawElements = drawElements;
      drawElements.apply(this, args);
    };
  });
  await page.goto(address, { waitUntil: 'commit' });
  await drawn;
  page.context().off('request', note);
  const site = new URL('../../dist/app/', import.meta.url);
  const files = [...asked]
    .filter(Boolean)
    .map((name) => ({ name, bytes: gzipSync(readFileSync(new URL(name, site))).length }));
  return { files, kilobytes: files.reduce((sum, { bytes }) => sum + bytes, 0) / 1000 };
}

/**
 * Opens, solves and closes a design `rounds` times. A design is closed by opening the next, so each round ends on a
 * small example. Gives the holdings after each.
 */
export async function churn(app, probe, files, rounds) {
  const { page } = app;
  const opened = (name) => app.title.filter({ hasText: name }).filter({ hasText: 'GCells' }).waitFor();
  const solved = () => app.figures.locator('summary', { hasText: /optimal|feasible/ }).waitFor();
  const held = [];
  for (let round = 0; round < rounds; round++) {
    await app.pick(...files);
    await opened(files[0].name.split('.')[0]);
    await app.button('Run').click();
    await solved();
    await app.button('Examples').click();
    await page.getByRole('button', { name: /^A dozen nets/ }).click();
    await opened('A dozen nets');
    await solved();
    await page.locator('html[data-saving=false]').waitFor();
    await probe.frameTimes(1);
    held.push(await probe.holdings());
  }
  return held;
}
