/** A project file as the command line sees it. */

import { keyAmong, type Settings } from '../core/settings.ts';
import { readingFrom } from '../io/project/errors.ts';
import type { Project } from '../io/project/work.ts';
import type { Design, InputFile } from '../problems/design.ts';
import { designUnder, problemOf } from '../problems/registry.ts';
import { check } from './check.ts';
import { checkSaved } from './check-saved.ts';
import { readWithProject } from './read.ts';
import type { Result } from './result.ts';
import { ruleSpecs, rulesAmong } from './rules.ts';
import { saveFiles, saveUsedFiles } from './saved-input.ts';
import { MAIN_RESULT, SET_ASIDE_KEY, saveResult, storeResult, withBoundUnproven } from './saved-result.ts';

/** The result saved in a project: Explore's, or else the first of an algorithm. Without one, the input. */
export async function checkOpened(
  { design, project }: { design: Design; project?: Project },
  fileName: string,
  rules: Settings = {},
): Promise<Result> {
  const results = project?.results.filter(({ algorithm, key }) => algorithm !== null && key !== SET_ASIDE_KEY) ?? [];
  const saved = results.find(({ tab }) => tab === MAIN_RESULT.tab) ?? results[0];
  if (!saved) return check(design, rules);
  return readingFrom(fileName, () => checkSaved(design, withBoundUnproven(saved), rules));
}

export async function checkFiles(files: InputFile[], rules?: Settings): Promise<Result> {
  return checkOpened(await readWithProject(files, rules), files[0].name, rules);
}

export function projectOfFiles(files: InputFile[]): Project {
  return { input: saveFiles(files), rules: {}, results: [], tab: MAIN_RESULT.tab, tabs: {} };
}

/** It holds only the files that the design uses. */
export async function projectOfDesign(files: InputFile[], design: Design): Promise<Project> {
  return { ...projectOfFiles([]), input: await saveUsedFiles(files, design) };
}

/** The project, opening on a new result under that result's rules. What its other tabs hold stays. */
export function withResult(project: Project, design: Design, result: Result, given: Settings = {}): Project {
  const specs = ruleSpecs(design, result.report.settings);
  const keys = Object.keys({ ...project.rules, ...given }).map((key) => keyAmong(specs, key) ?? key);
  const chosen = Object.fromEntries(keys.map((key) => [key, result.report.settings[key]]));
  const { tab } = MAIN_RESULT;
  const { [tab]: _stale, ...tabs } = project.tabs;
  const others = project.results.filter((saved) => saved.tab !== tab);
  const results = [
    saveResult(result, storeResult(problemOf(designUnder(design, result.report.settings)), result), chosen),
    ...others,
  ];
  return { input: project.input, rules: rulesAmong(design, chosen), results, tab, tabs };
}
