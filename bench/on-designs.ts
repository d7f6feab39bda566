import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { gridDesigns } from '../test/support/shared-data.ts';
import { table } from './table.ts';

const script = fileURLToPath(new URL('one-design.ts', import.meta.url));

export const routedGrids = gridDesigns.map((design) => ({
  name: basename(design).replace('iccad24_', ''),
  files: [`${design}.gr.gz`, `${design}.nthu.out.gz`],
}));

/** `runs` is `label: [algorithm, settings]`. Gives a row per design, with its name and each label's figures. */
export async function onDesigns(designs, runs) {
  const rows = [];
  // A process per core; the last designs are the largest, and start first.
  const waiting = [...designs.entries()];
  const work = async () => {
    while (waiting.length > 0) {
      const [index, { name, files }] = waiting.pop();
      const args = ['--import', 'tsx', script, JSON.stringify({ files, runs })];
      rows[index] = { name, ...JSON.parse((await promisify(execFile)(process.execPath, args)).stdout) };
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return rows;
}

/** A row per design, and a column per label. */
export function byMethod(rows, labels, cell) {
  return table(
    ['Design', ...labels],
    rows.map((row) => [row.name, ...labels.map((label) => cell(row[label], row))]),
  );
}

/** The geometric mean over the designs on which neither is 0. */
export function meanRatio(rows, numerator, denominator) {
  const logs = rows.map((row) => Math.log(numerator(row) / denominator(row))).filter(Number.isFinite);
  return Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length);
}

/**
 * Our ratios beside the published ranges. Where ours lies outside by more than the factor `within`, a sentence says so,
 * and adds the cause that is given for that side, `lower` or `higher`.
 */
export function besidePublished(claims) {
  const rows = claims.map(({ title, published, ours }) => [title, published.join(' to '), ours.toPrecision(3)]);
  const titlesByVerdict = new Map();
  for (const claim of claims) {
    const { title, published, ours, within } = claim;
    const side = ours < published[0] / within ? 'lower' : ours > published.at(-1) * within ? 'higher' : null;
    const verdict = `${side} than published. ${claim[side] ?? ''}`.trim();
    if (side) titlesByVerdict.set(verdict, [...(titlesByVerdict.get(verdict) ?? []), title]);
  }
  const sentences = [...titlesByVerdict].map(([verdict, titles]) => `- ${titles.join('; ')}: ${verdict}`);
  return [table(['Ratio', 'Published', 'Ours'], rows), sentences.join('\n')].join('\n\n');
}
