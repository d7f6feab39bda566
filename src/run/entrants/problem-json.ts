import { UsageError } from '../../core/errors.ts';
import type { Settings } from '../../core/settings.ts';
import type { Design } from '../../problems/design.ts';
import type { OwnProblem } from '../../problems/own-problem.ts';
import type { Problem } from '../../problems/problem.ts';
import { assign } from '../assign.ts';
import { entrantOf } from './entrant.ts';

/** A field to a line, and each list on one, so that the file can be read by eye too. */
function jsonOf(value: unknown, indent: string): string {
  if (ArrayBuffer.isView(value)) return `[${(value as Int32Array).join()}]`;
  if (value === null || typeof value !== 'object' || Array.isArray(value)) return JSON.stringify(value);
  const fields = Object.entries(value).map(([key, own]) => `${indent}  "${key}": ${jsonOf(own, `${indent}  `)}`);
  return `{\n${fields.join(',\n')}\n${indent}}`;
}

/** In ASCII, so that it reads the same under any locale. Throws a UsageError. */
export function problemJson(problem: OwnProblem): string {
  const escaped = (sign: string): string => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;
  try {
    return `${jsonOf(problem, '').replace(/[\u007f-\uffff]/g, escaped)}\n`;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new UsageError('This problem takes more than 512 MB as JSON. Use addAlgorithm of the library.');
  }
}

/** What an entrant with the default seed is given first under these rules. Throws a UsageError. */
export async function exportProblem(problem: Problem, design: Design, rules: Settings): Promise<string> {
  let text: string | undefined;
  const entrant = entrantOf(problem, design, 'export', async (own) => {
    text = problemJson(own);
    return { trouble: 'Only the problem was wanted.' };
  });
  const result = await assign(design, { entrant, settings: rules }).catch((error) => {
    if (text === undefined) throw error;
  });
  if (text !== undefined) return text;
  const { failure, faults = [] } = result?.report ?? {};
  throw new UsageError(`${design.name} leaves no problem to solve. ${failure ?? faults[0]?.message}`);
}
