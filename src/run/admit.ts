/**
 * Decides what becomes of files that arrive one lot after another, as they do on the page: they make a new design,
 * join the open one, wait for what they lack, or are refused.
 */

import { MissingFile, ReadError } from '../core/errors.ts';
import type { Format } from '../formats/format.ts';
import { companionKind, formatOf, leadOf, readUnpacked } from '../formats/formats.ts';
import { type UnpackedFile, unpack } from '../io/unpack.ts';
import type { Design, FileUse, InputFile } from '../problems/design.ts';

/** Files of one format, and what they lack. */
export interface Waiting<File = InputFile> {
  files: File[];
  missing: string;
  /** It is the open design that lacks something, and these files are offered to no other. */
  isForOpen?: boolean;
}

export interface Offer<File = InputFile> {
  given: File[];
  /** The files of the open design. */
  open: File[];
  tray: Waiting<File>[];
}

export interface Admission {
  /** The design that is now to be open, with the files that it uses; absent if the open one stays. */
  opened?: { design: Design; files: InputFile[]; isJoined: boolean };
  tray: Waiting[];
  /** Names the earlier files that were dropped, and why. */
  remarks: string[];
}

type Files = UnpackedFile[];

/** A design, and the files that it was read from. */
interface Reading {
  design: Design & { files: FileUse };
  used: Files;
  waiting: Files;
}

const givenOf = (files: Files): InputFile[] => files.map(({ given }) => given);
/** A platform's folder holds hundreds that a design does not use. */
const MOST_NAMED = 4;
const namesOf = (files: InputFile[]): string =>
  files
    .slice(0, MOST_NAMED)
    .map(({ name }) => name)
    .join(', ') + (files.length > MOST_NAMED ? ` and ${files.length - MOST_NAMED} more` : '');
const designAmong = (files: Files): UnpackedFile | undefined =>
  files.find((file) => formatOf(file) && companionKind(file) === null);

function isSame(a: InputFile, b: InputFile): boolean {
  return a.bytes.length === b.bytes.length && a.bytes.every((byte, i) => byte === b.bytes[i]);
}

/** Those of `earlier` that stay: a new file replaces those of its kind, and a library only that of its name. */
function unreplaced(earlier: Files, added: Files, libraryKinds: string[] = []): Files {
  const placeOf = (file: UnpackedFile): string => {
    const kind = companionKind(file) ?? 'design';
    return libraryKinds.includes(kind) ? `${kind} ${file.name.replace(/^.*\//, '')}` : kind;
  };
  const taken = new Set(added.map(placeOf));
  return earlier.filter((file) => !taken.has(placeOf(file)));
}

function requestOf({ design: { files }, waiting }: Reading): Waiting[] {
  return files.missing ? [{ files: givenOf(waiting), missing: files.missing, isForOpen: true }] : [];
}

/** The files that were given together. */
class Lot {
  readonly format?: Format;
  /** Those of its format. */
  readonly own: Files;
  readonly remarks: string[] = [];

  constructor(
    private readonly files: Files,
    private readonly unopened: string[],
    private readonly name: string,
  ) {
    const lead = leadOf(files);
    this.format = lead && formatOf(lead);
    this.own = files.filter((file) => formatOf(file) === this.format);
  }

  /** Whether it is a design, or a part that an open design has already. */
  isEssential(file: UnpackedFile): boolean {
    const kind = companionKind(file);
    return kind === null || this.format?.requiredKinds?.includes(kind) === true;
  }

  /** Null unless the open design uses something new here, or will once it has what it lacks. */
  async join(open: Files): Promise<Reading | null> {
    const { own, format } = this;
    const design = designAmong(open);
    if (!design || formatOf(design) !== format || own.some((file) => this.isForAnother(file, design))) return null;
    const added = own.filter((file) => !open.some((other) => isSame(file, other)));
    if (added.length === 0) return null;
    try {
      const reading = await this.readWith(unreplaced(open, own, format?.libraryKinds));
      return [...reading.used, ...reading.waiting].some((file) => added.includes(file)) ? reading : null;
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      const advice = 'The open design stays as it was. Files of another design are opened together with it.';
      throw new ReadError(error.file, error.line, `${error.reason} ${advice}`);
    }
  }

  /** With the files that waited for it. One of those that cannot be read is dropped, and named. */
  async complete(waited: Files): Promise<Reading | Waiting> {
    const design = designAmong([...this.own, ...waited]);
    const usable = unreplaced(waited, this.own, this.format?.libraryKinds).filter(
      (file) => !this.isForAnother(file, design),
    );
    try {
      return await this.readSparingly(usable);
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      if (error instanceof MissingFile) return { files: givenOf([...usable, ...this.own]), missing: error.reason };
      const sound = usable.filter(({ name }) => name !== error.file);
      if (sound.length === usable.length) throw error;
      this.remarks.push(error.message);
      return this.complete(sound);
    }
  }

  private isForAnother(file: UnpackedFile, design?: UnpackedFile): boolean {
    return design !== undefined && file !== design && this.format?.isForAnother?.(file, design) === true;
  }

  /** A design that brings its own libraries gets others only if it needs them. */
  private async readSparingly(earlier: Files): Promise<Reading> {
    const few = designAmong(this.own) ? unreplaced(earlier, this.own) : earlier;
    try {
      return await this.readWith(few);
    } catch (error) {
      if (error instanceof MissingFile && few.length < earlier.length) return this.readWith(earlier);
      throw error;
    }
  }

  private async readWith(earlier: Files): Promise<Reading> {
    const files = [...earlier, ...this.files];
    const design = await readUnpacked({ files, unopened: this.unopened }, this.name);
    const named = (names: string[] = []): Files => files.filter(({ name }) => names.includes(name));
    return { design, used: named(design.files.used), waiting: named(design.files.waiting) };
  }
}

/** Throws a ReadError if the given files are refused. */
export async function admit({ given, open, tray }: Offer): Promise<Admission> {
  const { files, unopened } = await unpack(given);
  const lot = new Lot(files, unopened, given[0].name);
  const { remarks } = lot;
  const forOthers = tray.filter(({ isForOpen }) => !isForOpen);
  const groups = await Promise.all(forOthers.map(async (group) => (await unpack(group.files)).files));
  const at = groups.findIndex(([file]) => formatOf(file) === lot.format);
  const waited = groups[at] ?? [];

  // Once a part of another design waits, its companions follow it.
  if (lot.format && ![...waited, ...lot.own].some((file) => lot.isEssential(file))) {
    const pending = tray.flatMap((group) => (group.isForOpen ? group.files : []));
    const { files: before } = await unpack([...open, ...pending]);
    const joined = await lot.join(before);
    if (joined) {
      // An SDC need not say which design it is for, so the user is told what it displaced.
      const displaced = before.filter((file) => ![...joined.used, ...joined.waiting].includes(file));
      if (displaced.length > 0)
        remarks.push(`${joined.design.name} now has ${namesOf(lot.own)} in place of ${namesOf(displaced)}.`);
      const isChanged = joined.used.some((file) => lot.own.includes(file));
      const opened = { design: joined.design, files: givenOf(joined.used), isJoined: true };
      return { ...(isChanged && { opened }), tray: [...requestOf(joined), ...forOthers], remarks };
    }
  }

  const outcome = await lot.complete(waited);
  if (!('design' in outcome)) return { tray: [...tray.filter((group) => group !== forOthers[at]), outcome], remarks };
  const taken = givenOf([...outcome.used, ...outcome.waiting]);
  const dropped = tray
    .flatMap((group) => group.files)
    .filter((file) => !taken.includes(file) && !remarks.some((remark) => remark.startsWith(`${file.name}:`)));
  if (dropped.length > 0) remarks.push(`${outcome.design.name} does not use ${namesOf(dropped)}, given earlier.`);
  const opened = { design: outcome.design, files: givenOf(outcome.used), isJoined: false };
  return { opened, tray: requestOf(outcome), remarks };
}
