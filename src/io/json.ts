import { printParseErrorCode, visit } from 'jsonc-parser';
import { ReadError } from '../core/errors.ts';
import { cutOff } from '../formats/cut-off.ts';
import { type TextFile, textOf } from '../formats/format.ts';
import { TOO_DEEP, tooDeepAt } from '../formats/limits.ts';

export function readJson(file: TextFile): unknown {
  const json = textOf(file).trimEnd();
  const fail = (at: number, reason: string): never => {
    throw new ReadError(file.name, json.slice(0, at).split('\n').length, reason);
  };
  const deepAt = tooDeepAt(json);
  if (deepAt >= 0) fail(deepAt, TOO_DEEP);
  try {
    return JSON.parse(json);
  } catch {
    // Not every engine says where the fault is.
    const onError = (code: number, at: number): never => {
      const cause = printParseErrorCode(code)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
      return fail(at, at === json.length ? cutOff('it is not valid JSON') : `The file is not valid JSON: ${cause}.`);
    };
    visit(json, { onError }, { disallowComments: true });
    return fail(0, 'The file is not valid JSON.');
  }
}
