/** The files given to `viaduct open`. It serves on loopback only, so no other host is asked. */
import { UserError } from '../../core/errors.ts';
import { isOnLoopback } from './address.ts';

export interface ServedList {
  /** Differs from one start of the program to the next. */
  launch?: string;
  files: { name: string; url: string }[];
}

/** Null unless the program serves this page. */
export async function servedList(): Promise<ServedList | null> {
  if (!isOnLoopback()) return null;
  const list = await fetch('./opened.json')
    .then((response) => response.json())
    .catch(() => null);
  return Array.isArray(list?.files) ? list : null;
}

export function fetchServed({ files }: ServedList): Promise<File[]> {
  return Promise.all(
    files.map(async ({ name, url }) => {
      const response = await fetch(url);
      if (!response.ok) throw new UserError(`${name}: The server no longer has this file.`);
      return new File([await response.blob()], name);
    }),
  );
}
