/** A failure that the user can act on: shown as one message, never as a stack trace. */
export class UserError extends Error {}

/** Unreadable input. `line` counts from 1, and is null when the fault is in the file as a whole. */
export class ReadError extends UserError {
  constructor(
    readonly file: string,
    readonly line: number | null,
    readonly reason: string,
  ) {
    super(`${file}${line === null ? '' : `:${line}`}: ${reason}`);
    this.name = 'ReadError';
  }
}

/** The files may be sound, but are not a whole design. The reason says what is missing. */
export class MissingFile extends ReadError {}

/** A wrong algorithm, option or rule, or a method given a problem that it does not cover. */
export class UsageError extends UserError {
  override name = 'UsageError';
}

/** Each engine has its own words for it. A kernel's allocator, refused more pages, traps as "unreachable". */
export function isOutOfMemory(message: string): boolean {
  return /out of memory|allocation failed|(could not|failed to|cannot) (allocate|reserve)|^unreachable/i.test(message);
}
