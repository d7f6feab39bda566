import { UsageError } from '../core/errors.ts';
import { rejectUnknownSettings, resolveSettings, type Settings } from '../core/settings.ts';
import type { Output } from '../formats/format.ts';
import type { Design } from '../problems/design.ts';
import { loadPosed } from '../problems/load.ts';
import type { Problem } from '../problems/problem.ts';
import { exportProblem } from '../run/entrants/problem-json.ts';
import { readWithProject } from '../run/read.ts';
import { gatherInputs } from './board-files.ts';
import { destination, requirePlaces, requireSafe } from './destinations.ts';
import { writeOutput } from './output.ts';
import { print } from './terminal.ts';

interface Export extends Output {
  /** Undefined if this kind of problem has no such form. */
  text(problem: Problem, design: Design, rules: Settings): Promise<string | undefined>;
}

/** The ending of the file's name chooses among these. */
const EXPORTS: Export[] = [
  {
    what: 'an LP file',
    endings: ['lp'],
    text: async (problem, design, rules) => (await problem.integerProgram?.(design, rules))?.text,
  },
  { what: 'JSON', endings: ['json'], text: exportProblem },
];

export async function exportCommand(paths: string[], { out, set }: { out: string; set?: Settings }): Promise<void> {
  requirePlaces({ '--out': out });
  const name = out.toLowerCase().replace(/\.gz$/, '');
  const form = EXPORTS.find(({ endings }) => name.endsWith(`.${endings[0]}`));
  if (!form) throw new UsageError(`End the name in ${EXPORTS.map(({ endings }) => `.${endings[0]}`).join(' or ')}.`);
  const { files } = await gatherInputs(paths);
  await requireSafe(destination('--out', out, form), files);
  const { design, problem } = await loadPosed((await readWithProject(files, set)).design, set);
  const specs = problem.ruleSpecs(design);
  rejectUnknownSettings(set ?? {}, specs);
  const text = await form.text(problem, design, resolveSettings(specs, { ...design.rules, ...set }));
  if (text === undefined) {
    const advice = design.kind === 'pins' ? ' Run assign, and export its result.' : '';
    throw new UsageError(`${design.name} has no wires to write as ${form.what}.${advice}`);
  }
  writeOutput(out, new TextEncoder().encode(text));
  print(`Wrote ${out}`);
}
