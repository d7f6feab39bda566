import type { Settings } from '../core/settings.ts';
import type { Design, InputFile } from '../problems/design.ts';
import { designUnder } from '../problems/registry.ts';
import { measureFile } from '../run/compare/check-result.ts';
import { readWithProject } from '../run/read.ts';
import type { Report } from '../run/result.ts';
import { loadFiles } from '../run/saved-input.ts';
import { gatherInputs } from './board-files.ts';
import { readFile } from './files.ts';

export interface Opened {
  /** As the problem that the rules ask for. */
  design: Design;
  notes: string[];
  /** Another program's result on it. Throws a ReadError. */
  measure(path: string, rules: Settings): Promise<Report>;
}

async function openDesign(paths: string[], set: Settings): Promise<Opened> {
  const { files, notes } = await gatherInputs(paths);
  const { design: given, project } = await readWithProject(files);
  const design = designUnder({ ...given, warnings: [...notes, ...given.warnings] }, set);
  const designFiles = async (): Promise<InputFile[]> =>
    project?.input.type === 'files' ? loadFiles(project.input) : files;
  const measure = async (path: string, rules: Settings): Promise<Report> =>
    (await measureFile(design, { name: path, bytes: readFile(path) }, rules, designFiles)).report;
  return { design, notes, measure };
}

/** Beyond this, only the design in hand stays in memory. */
const MOST_BYTES = 1 << 30;

/** The designs of one command, each read once as far as memory allows. */
export class Designs {
  private readonly known = new Map<string, Opened>();

  constructor(readonly set: Settings) {}

  async open(paths: string[]): Promise<Opened> {
    const key = JSON.stringify(paths);
    const known = this.known.get(key);
    if (known) return known;
    if (process.memoryUsage.rss() > MOST_BYTES) this.known.clear();
    const opened = await openDesign(paths, this.set);
    this.known.set(key, opened);
    return opened;
  }
}
