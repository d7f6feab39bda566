import { Run } from '../src/core/algorithm/run.ts';
import { sumOf } from '../src/core/numbers.ts';
import { GridKernel } from '../src/engine/grid/kernel.ts';
import { optimise } from '../src/problems/grid/auto/optimise.ts';
import { LagrangianRelaxation } from '../src/problems/grid/auto/relaxation.ts';
import { orderByScore } from '../src/problems/grid/papers/cola/net-order.ts';
import { digits, median, percent, table } from './table.ts';

const REPEATS = 9;
const PLACES_PER_CALL = 1024;
/** Enough for prices like those of a real run. */
const FIRST_PASSES = 12;

function millisecondsOf(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** One price pass and one round of negotiation, on one thread and on two. */
export async function passTable(problem) {
  const nodes = problem.trees.edge.length;
  const rows = [];
  for (const threads of [1, 2]) {
    await GridKernel.run(problem, { threads, byRegion: problem.trees }, async (kernel) => {
      const relaxation = new LagrangianRelaxation(kernel);
      kernel.arena.scales.fill(1);
      kernel.set({ clip: 8 });
      for (let pass = 0; pass < FIRST_PASSES; pass++) relaxation.solveSubproblems(0.3, 0.6);
      const forms = {
        'Price pass': () => relaxation.solveSubproblems(0.1, 0.6),
        Negotiation: () => relaxation.negotiate(0.2),
      };
      for (const [name, work] of Object.entries(forms)) {
        const milliseconds = median(Array.from({ length: REPEATS }, () => millisecondsOf(work)));
        rows.push([name, threads, milliseconds.toFixed(1), ((1e6 * milliseconds) / nodes).toFixed(1)]);
      }
    });
  }
  return table([`Over ${digits(nodes)} nodes`, 'Threads', 'ms', 'ns per node'], rows);
}

/** The time of tasks that threads take in turn. */
function makespan(tasks, threads) {
  const ends = new Array(threads).fill(0);
  for (const task of tasks) ends[ends.indexOf(Math.min(...ends))] += task;
  return Math.max(...ends);
}

/** A solve on one thread, with each task timed by itself. What is in no job, or in a job of one task, is serial. */
export async function serialTable(problem) {
  const jobs = [];
  const { share } = GridKernel.prototype;
  GridKernel.prototype.share = function (job, { list, bounds }, parameters = {}) {
    const tasks = [];
    let total = 0;
    this.set(parameters);
    for (let task = 0; task + 1 < bounds.length; task++) {
      const start = performance.now();
      this.exports.post(job, list.byteOffset, bounds.byteOffset + 4 * task, 1);
      total += this.exports.join(1);
      tasks.push(performance.now() - start);
    }
    jobs.push(tasks);
    return total;
  };
  const start = performance.now();
  await optimise(problem, { objective: 'vias', weight: 1, effort: 'normal' }, new Run()).finally(() => {
    GridKernel.prototype.share = share;
  });
  const whole = performance.now() - start;
  const outside = whole - sumOf(jobs.map(sumOf));
  const serial = outside + sumOf(jobs.filter(({ length }) => length === 1).map(sumOf));
  const speedUp = (threads) => whole / (outside + sumOf(jobs.map((tasks) => makespan(tasks, threads))));
  const threads = [2, 8, 16];
  return table(
    ['Serial share', ...threads.map((count) => `Most speed-up on ${count} threads`)],
    [[percent(serial / whole, 1), ...threads.map((count) => `${speedUp(count).toFixed(1)}×`)]],
  );
}

/** Where the time of `cola` goes, once it is compiled. */
export async function colaTable(problem) {
  const turns = [];
  for (let turn = 0; turn < 5; turn++) {
    const start = performance.now();
    const stages = async (kernel) => {
      let order = new Int32Array();
      const pass = () => {
        for (let from = 0; from < order.length; from += PLACES_PER_CALL)
          kernel.exports.assignInOrder(from, Math.min(order.length, from + PLACES_PER_CALL), false);
      };
      const sort = () => {
        order = orderByScore(kernel, { alpha: 1000, beta: 1000, gamma: 1, delta: 0 });
        kernel.arena.order.set(order);
      };
      return [performance.now() - start, millisecondsOf(sort), millisecondsOf(pass)];
    };
    turns.push(await GridKernel.run(problem, {}, stages));
  }
  const names = ['Copying trees and capacities into the kernel', 'Scoring and sorting', 'The pass'];
  return table(
    ['Stage of `cola`', 'ms'],
    names.map((name, stage) => [name, median(turns.map((turn) => turn[stage])).toFixed(0)]),
  );
}
