/** Files from the browser's dialog or from a drop. A folder comes as one file, without its hidden ones. */
import { ReadError } from '../../core/errors.ts';
import type { FolderEntry } from './pack-folder.ts';

function pick(options: { multiple?: boolean; webkitdirectory?: boolean }): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file' }, options);
  return new Promise((resolve) => {
    input.onchange = input.oncancel = (): void => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** Opens the browser's file dialog, which it allows only during a click. Empty if the user cancels. */
export function pickFiles(multiple: boolean): Promise<File[]> {
  return pick({ multiple });
}

function isHidden(name: string): boolean {
  return name.startsWith('.');
}

async function packed(folder: string, entries: FolderEntry[]): Promise<File> {
  return (await import('./pack-folder.ts')).packFolder(folder, entries);
}

/** Empty if the user cancels. */
export async function pickFolder(): Promise<File[]> {
  const files = await pick({ webkitdirectory: true });
  if (files.length === 0) return [];
  const entries = files.flatMap((file): FolderEntry[] => {
    const parts = file.webkitRelativePath.split('/').slice(1);
    return parts.some(isHidden) ? [] : [[parts.join('/'), file]];
  });
  return [await packed(files[0].webkitRelativePath.split('/')[0], entries)];
}

/** The browser hands entries over in batches, and ends with an empty one. */
async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return entries;
    entries.push(...batch);
  }
}

async function filesUnder(folder: FileSystemEntry, prefix = ''): Promise<FolderEntry[]> {
  const failAt = (entry: FileSystemEntry) => (): never => {
    throw new ReadError(
      entry.fullPath.slice(1),
      null,
      'The browser cannot read this. Check its permissions, and choose it again.',
    );
  };
  const entries = await entriesOf(folder as FileSystemDirectoryEntry).catch(failAt(folder));
  const found = entries.map(async (entry): Promise<FolderEntry[]> => {
    if (isHidden(entry.name)) return [];
    if (entry.isDirectory) return filesUnder(entry, `${prefix}${entry.name}/`);
    const file = new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [[prefix + entry.name, await file.catch(failAt(entry))]];
  });
  return (await Promise.all(found)).flat();
}

/** Call during the drop event, after which the browser empties the transfer. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const dropped = [...items].map(async (item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? packed(entry.name, await filesUnder(entry)) : item.getAsFile();
  });
  return (await Promise.all(dropped)).filter((file) => file !== null);
}
