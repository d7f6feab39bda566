import { ReadError } from '../../core/errors.ts';
import type { InputFile } from '../../problems/design.ts';
import { isGzip, unzippedStart } from '../gunzip.ts';

/** A project file starts with this and its version, on a line that is not compressed. */
export const SIGNATURE = 'viaduct-project ';

/** Enough of a file to recognise a project by, even under gzip. */
export const HEAD_BYTES = 1024;

function isProject(bytes: Uint8Array): boolean {
  const plain = isGzip(bytes) ? unzippedStart(bytes.subarray(0, HEAD_BYTES)) : bytes;
  return new TextDecoder().decode(plain.subarray(0, SIGNATURE.length)) === SIGNATURE;
}

/** The project file among those given, if any. `bytes` need hold only a file's start. */
export function findProject<File extends Pick<InputFile, 'name' | 'bytes' | 'entries'>>(
  files: File[],
): File | undefined {
  const project = files.find((file) => !file.entries && isProject(file.bytes));
  if (project && files.length > 1)
    throw new ReadError(project.name, null, 'A project holds its own design. Open it alone, without other files.');
  return project;
}
