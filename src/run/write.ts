import { UsageError } from '../core/errors.ts';
import { writerOf } from '../formats/formats.ts';
import { inStyle } from '../io/encoding.ts';
import type { Design } from '../problems/design.ts';
import { designUnder, problemOf } from '../problems/registry.ts';
import type { Result } from './result.ts';

/** The ending under which the page saves the result. */
export function endingOf(design: Design, result: Result): string {
  const { savedAs, endings } = writerOf(designUnder(design, result.report.settings));
  return savedAs ?? endings[0];
}

/** The result as a file, in the format that the routing came in. Refuses an illegal result. */
export function write(given: Design, result: Result): Uint8Array {
  const design = designUnder(given, result.report.settings);
  const { after, legal, failure, faults, kind, design: name } = result.report;
  if (kind !== design.kind || name !== design.name) {
    throw new UsageError(`This result belongs to ${name}, not to ${design.name}.`);
  }
  if (!after || ('route' in result && !result.route))
    throw new UsageError(`There is no result to write. ${failure ?? 'The design has no routes.'}`);
  if (!legal) throw new UsageError(`An illegal result is not written. ${failure ?? faults[0].message}`);
  const obstacle = problemOf(design).whyNotWritten?.(result);
  if (obstacle) throw new UsageError(`This result is not written. ${obstacle}`);
  const bytes = writerOf(design).write(design, result);
  return design.routingStyle ? inStyle(bytes, design.routingStyle) : bytes;
}
