import { ReadError, UserError } from '../../core/errors.ts';

/** Something stored does not hold together. The message is a clause, such as "it is cut off". */
export class Damage extends UserError {}

/** The project is sound, but only the page can show it. */
export class IsLecture extends ReadError {}

export const MISFIT = 'a result does not fit its design';

/** Blames `source` for the damage that `read` finds. */
export async function readingFrom<T>(source: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    throw new ReadError(
      source,
      null,
      `This is damaged and cannot be opened: ${error.message}. Open another copy, or start again from the design’s files.`,
    );
  }
}

export function requireKnownVersion(source: string, version: unknown, newest: number): void {
  if (!Number.isInteger(version) || Number(version) < 1) throw new Damage('it names no version');
  if (Number(version) <= newest) return;
  throw new ReadError(
    source,
    null,
    `This was made by a newer Viaduct, in version ${version} of the format; this one reads up to version ${newest}. Update Viaduct to open it.`,
  );
}
