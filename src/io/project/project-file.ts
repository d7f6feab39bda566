/** A `.viaduct` file: the line `viaduct-project 1`, then a bundle. */
import type { InputFile } from '../../problems/design.ts';
import { gunzip, isGzip } from '../gunzip.ts';
import { bundle, unbundle } from './bundle.ts';
import { Damage, readingFrom, requireKnownVersion } from './errors.ts';
import { SIGNATURE } from './recognise.ts';
import type { Project } from './work.ts';

const VERSION = 1;
const LF = 0x0a;

export async function writeProject(project: Project): Promise<Blob> {
  return new Blob([`${SIGNATURE}${VERSION}\n`, await bundle(project)]);
}

export function readProject({ name, bytes: given }: InputFile): Promise<Project> {
  return readingFrom(name, async () => {
    const bytes = isGzip(given) ? await gunzip(name, given) : given;
    const start = bytes.indexOf(LF) + 1;
    requireKnownVersion(name, Number(new TextDecoder().decode(bytes.subarray(SIGNATURE.length, start))), VERSION);
    const { input, ...rest } = await unbundle(bytes.subarray(start));
    if (!input || input.type === 'example') throw new Damage('it holds no design');
    return { input, ...rest };
  });
}
