import type { Design, InputFile } from '../../../problems/design.ts';
import { admit, type Offer } from '../../../run/admit.ts';
import { bytesOf } from '../bytes-of.ts';
import type { Admitted } from './messages.ts';

/** What is kept of the given files is a copy, since a file on disk can change or go. */
export async function admitFiles({ given, open, tray }: Offer<File>): Promise<Admitted & { design?: Design }> {
  const copies = new Map<InputFile, File>();
  const reread = async (copy: File): Promise<InputFile> => {
    const file = await bytesOf(copy);
    copies.set(file, copy);
    return file;
  };
  const copyOf = (file: InputFile): File => copies.get(file) ?? new File([file.bytes as BlobPart], file.name);
  const { opened, ...admission } = await admit({
    given: await Promise.all(given.map(bytesOf)),
    open: await Promise.all(open.map(reread)),
    tray: await Promise.all(
      tray.map(async (group) => ({ ...group, files: await Promise.all(group.files.map(reread)) })),
    ),
  });
  return {
    design: opened?.design,
    source: opened && { type: 'files', files: opened.files.map(copyOf) },
    isJoined: opened?.isJoined ?? false,
    tray: admission.tray.map((group) => ({ ...group, files: group.files.map(copyOf) })),
    remarks: admission.remarks,
  };
}
