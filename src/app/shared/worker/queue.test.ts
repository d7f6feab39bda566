import { expect, test, vi } from 'vitest';
import { atOnce, Run } from './queue.ts';
import { Cancelled } from './worker-link.ts';

const pause = () => new Promise((resolve) => setTimeout(resolve));

function sessionOf(events) {
  async function solve({ algorithm }) {
    events.push(`${algorithm} begins`);
    await pause();
    events.push(`${algorithm} ends`);
    if (algorithm === 'crash') throw new Error('crash');
    return algorithm;
  }
  return { solve, close: () => events.push('closed') };
}

test('runs take turns, even after a crash, and one that is stopped before its turn never begins', async () => {
  const events = [];
  const runs = ['crash', 'a', 'b'].map((algorithm) => new Run(sessionOf(events), { algorithm }));
  runs[1].stop();
  const [, stopped, last] = await Promise.allSettled(runs.map(({ finished }) => finished));

  expect(events).toEqual(['crash begins', 'crash ends', 'b begins', 'b ends']);
  expect(stopped.reason).toBeInstanceOf(Cancelled);
  expect(last.value).toEqual({ solution: 'b', wasStopped: false, sharedCores: false });
});

test('a run learns that a small solve began meanwhile', async () => {
  const { finished } = new Run(sessionOf([]), {});
  await Promise.resolve();
  await atOnce(pause());

  expect((await finished).sharedCores).toBe(true);
});

test('a cancelled solver that does not stop loses its worker, and the queue goes on', async () => {
  vi.useFakeTimers();
  let end = null;
  const deaf = { solve: () => new Promise((_, reject) => (end = reject)), close: () => end(new Cancelled()) };
  const [stuck, next] = [new Run(deaf, {}), new Run({ solve: async () => 'next' }, {})];
  await vi.advanceTimersByTimeAsync(1);
  stuck.cancel();
  await expect(stuck.finished).rejects.toThrow(Cancelled);
  await vi.runAllTimersAsync();
  vi.useRealTimers();

  expect((await next.finished).solution).toBe('next');
});
