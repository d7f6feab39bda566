import type { Settings } from '../core/settings.ts';
import { generatedProject } from '../examples/generators.ts';
import { writeProject } from '../io/project/project-file.ts';
import { CONTENTS, destination, requirePlaces, requireSafe } from './destinations.ts';
import { writeOutput } from './output.ts';
import { print } from './terminal.ts';

export async function generateCommand(kind: string, { out, set }: { out: string; set?: Settings }): Promise<void> {
  requirePlaces({ '--out': out });
  await requireSafe(destination('--out', out, CONTENTS.project), []);
  const project = await writeProject(generatedProject(kind, set));
  writeOutput(out, new Uint8Array(await project.arrayBuffer()));
  print(`Wrote ${out}`);
}
