/** A `.viaduct` file: the line `viaduct-project 1`, then a bundle. */
import type { InputFile } from '../../problems/design.ts';
import { gunzip, isGzip } from '../gunzip.ts';
import { bundle, unbundle } from './bundle.ts';
import { Damage, IsLecture, readingFrom, requireKnownVersion } from './errors.ts';
import { SIGNATURE } from './recognise.ts';
import type { Project, Work } from './work.ts';

const VERSION = 1;
const LF = 0x0a;

export async function writeProject(project: Work): Promise<Blob> {
  return new Blob([`${SIGNATURE}${VERSION}\n`, await bundle(project)]);
}

/** A lecture is a project whose designs are all in its scenes. */
export function readProjectOrLecture({ name, bytes: given }: InputFile): Promise<Project | (Work & { input: null })> {
  return readingFrom(name, async () => {
    const bytes = isGzip(given) ? await gunzip(name, given) : given;
    const start = bytes.indexOf(LF) + 1;
    requireKnownVersion(name, Number(new TextDecoder().decode(bytes.subarray(SIGNATURE.length, start))), VERSION);
    const { input, ...rest } = await unbundle(bytes.subarray(start));
    if (!input && rest.tabs.lecture) return { input, ...rest };
    if (!input || input.type === 'example') throw new Damage('it holds no design');
    return { input, ...rest };
  });
}

export async function readProject(file: InputFile): Promise<Project> {
  const project = await readProjectOrLecture(file);
  if (project.input) return project;
  throw new IsLecture(file.name, null, 'This is a lecture, and no single design. Show it with "viaduct open".');
}
