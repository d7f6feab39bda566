/** What readers say of a file that ends too soon. */
import { digits } from '../core/words.ts';
import type { TextFile } from './format.ts';

const LF = 0x0a;

export const FETCH_AGAIN = 'Copy or export it again.';

export function cutOff(evidence: string): string {
  return `The file is cut off: ${evidence}. ${FETCH_AGAIN}`;
}

/** For a fault that was found at `offset`. In a last line without a line end, a word may have lost its tail. */
export function withCutHint({ bytes }: TextFile, offset: number, reason: string): string {
  const mayBeCut = bytes.at(-1) !== LF && !bytes.includes(LF, offset) && !reason.includes('cut off');
  return mayBeCut ? `${reason} The file ends in this line; if it is cut off, copy or export it again.` : reason;
}

/** Routes and guides have no mark at their end, so one that is cut between nets is well formed. */
export function fewNetsWarning(fileName: string, missing: number, needed: number): string[] {
  if (missing === 0) return [];
  const share = `${digits(needed - missing)} of ${digits(needed)}`;
  return [
    `${fileName} may be cut off: of the nets that need a route, it holds ${share}. If so, copy or export it again.`,
  ];
}

export const EMPTY_FILE = `The file is empty. ${FETCH_AGAIN}`;
