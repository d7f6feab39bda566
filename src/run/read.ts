import type { Settings } from '../core/settings.ts';
import { readDesign } from '../formats/formats.ts';
import { findProject } from '../io/project/recognise.ts';
import type { Project } from '../io/project/work.ts';
import type { Design, InputFile } from '../problems/design.ts';
import { loadPosed } from '../problems/load.ts';
import { underKnownRules } from './known-rules.ts';
import { loadFiles, loadInput, saveUsedFiles } from './saved-input.ts';

async function openProject(file: InputFile): Promise<{ design: Design; project: Project }> {
  const saved = await (await import('../io/project/project-file.ts')).readProject(file);
  const design = await loadInput(saved.input);
  const posed = await loadPosed(design, saved.rules);
  const { work: project, warnings } = underKnownRules(saved, posed.problem.ruleSpecs(posed.design));
  // Earlier releases stored whole folders.
  const { input: stored } = saved;
  const input =
    stored.type === 'files' ? { ...stored, ...(await saveUsedFiles(await loadFiles(stored), design)) } : stored;
  return {
    design: { ...design, rules: project.rules, warnings: [...design.warnings, ...warnings] },
    project: { ...project, input },
  };
}

/** As `read`, with the project if that is what was given. With `rules`, the design serves under those alone. */
export async function readWithProject(
  files: InputFile[],
  rules?: Settings,
): Promise<{ design: Design; project?: Project }> {
  const start = performance.now();
  const file = findProject(files);
  const { design, project } = file
    ? await openProject(file)
    : { design: await readDesign(files, rules), project: undefined };
  return { design: { ...design, readSeconds: (performance.now() - start) / 1000 }, project };
}

/**
 * Reads the files of one design: in any order, plain or gzipped, recognised by content. A project file gives its
 * design with its rules. Throws a ReadError.
 */
export async function read(files: InputFile[]): Promise<Design> {
  return (await readWithProject(files)).design;
}
