import { ReadError } from '../../core/errors.ts';
import type { InputFile } from '../../problems/design.ts';

export async function bytesOf(file: File): Promise<InputFile> {
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()), bundled: file.name.includes('/') };
  } catch {
    throw new ReadError(
      file.name,
      null,
      'This cannot be read. It may be a folder, or have changed since it was opened. Choose it again.',
    );
  }
}
