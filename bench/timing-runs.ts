import { assign } from '../src/run/assign.ts';
import { parseEntries } from '../src/run/compare/entries.ts';
import { withPreparing } from './table.ts';

export const ratio = (value) => (Number.isFinite(value) ? value.toFixed(value < 10 ? 3 : 0) : '–');
export const times = (value) => `${value.toFixed(1)}×`;

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** The report of an entry such as "auto:objective=delay", on one thread. Its `time` leaves out what other programs took. */
export async function runEntry(design, entry, rules) {
  const [{ algorithm, options }] = parseEntries(entry);
  const [cpu, start] = [process.cpuUsage(), performance.now()];
  const { report } = await assign(design, { algorithm, settings: { ...rules, ...options }, threads: 1 });
  const ownShare = Math.min(1, process.cpuUsage(cpu).user / 1000 / (performance.now() - start));
  if (!report.legal) throw new Error(`${entry} is illegal on ${design.name}.`);
  return { ...report, ownShare, time: ownShare * withPreparing(report) };
}

/** Nothing where ours is within a twentieth of the published ratio; else which way it differs, and why. */
export function disagreement(published, ours, ifLarger, ifSmaller) {
  if (Math.abs(ours / published - 1) <= 0.05) return 'Agrees.';
  return ours > published ? ifLarger : ifSmaller;
}

/** A table whose last column is prose. */
export const withRemarks = (markdown) => markdown.replace(/--: \|$/m, '--- |');
