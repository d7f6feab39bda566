/** The command is sound, or may be, but is not carried out; reading goes on. */
export class Ignored extends Error {}

/** The file is at fault; reading stops. Without a line, it is that of the command at hand. */
export class Malformed extends Error {
  constructor(
    reason: string,
    readonly line?: number,
  ) {
    super(reason);
  }
}

export function ignore(reason: string): never {
  throw new Ignored(reason);
}

export function malformed(reason: string, line?: number): never {
  throw new Malformed(reason, line);
}
