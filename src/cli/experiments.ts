import { basename, resolve, sep } from 'node:path';
import { MissingFile, UsageError } from '../core/errors.ts';
import { keyAmong, resolveSettings } from '../core/settings.ts';
import { problemOf } from '../problems/registry.ts';
import { algorithmFor } from '../run/algorithm-for.ts';
import { DEFAULT_ALGORITHM } from '../run/assign.ts';
import { isCompanion } from '../run/compare/companions.ts';
import { parseEntries } from '../run/compare/entries.ts';
import { sheetCsv } from '../run/compare/export.ts';
import { groupFiles } from '../run/compare/group-files.ts';
import { type Objective, objectiveSpec } from '../run/compare/objective.ts';
import { paperSheet, sweepSheet } from '../run/compare/paper-sheet.ts';
import { planRound, type RoundPlan, type Setup } from '../run/compare/plan-round.ts';
import { type Player, playersOf, playRound } from '../run/compare/play-round.ts';
import { misplaced, placeResult } from '../run/compare/result-files.ts';
import { markedName } from '../run/compare/sheet.ts';
import { numericAmong, setupAt, sweptValues } from '../run/compare/sweep.ts';
import { plottedMeasure, sweepSvg } from '../run/compare/sweep-plot.ts';
import { type Round, winsOf } from '../run/compare/tournament.ts';
import { tournamentSheet } from '../run/compare/tournament-sheet.ts';
import { TAKES_NO_ENTRANT } from '../run/entrants/terms.ts';
import { read } from '../run/read.ts';
import { ruleSpecs } from '../run/rules.ts';
import { type EntryFlags, type Opened, openDesign, programOn, reportOf } from './compare.ts';
import { conclude, figureKeys, type OutputFlags, requireOutputs, tableText } from './experiment-output.ts';
import { inputPaths, isFolder, readFile, readInputs } from './files.ts';

interface ExperimentFlags extends EntryFlags, OutputFlags {
  objective?: Objective;
  seeds: number;
}

interface ResultFile {
  path: string;
  design: number;
  label: string;
}

function setupOf({ algorithm, objective: flag, set = {} }: ExperimentFlags): Setup {
  const { objective: option, ...others } = set;
  // Another kind's method may have an option of this name too.
  const isOurs = objectiveSpec.choices.some((choice) => choice === option);
  const { objective } = resolveSettings({ objective: objectiveSpec }, { objective: flag ?? (isOurs ? option : null) });
  const entries = algorithm === undefined ? undefined : parseEntries(algorithm);
  return { entries, settings: isOurs ? others : set, objective };
}

/** What one design does not take is left out there. What none takes is a mistake. */
function refuseWhatFitsNowhere(plans: RoundPlan[], { entries, objective }: Setup): void {
  const key = plans[0].unusedKeys.find((own) => plans.every(({ unusedKeys }) => unusedKeys.includes(own)));
  if (key) throw new UsageError(`Unknown key "${key}": it is neither a rule of a design nor an option of an entry.`);
  if (plans.every((plan) => plan.objective !== objective))
    throw new UsageError(`No design here can be ranked by ${objective}; only a grid is timed.`);
  const match = entries && plans[0].matches.find((_, i) => plans.every(({ matches }) => matches[i].refusal !== null));
  if (match) throw new UsageError(`${match.label}: ${match.refusal}`);
}

function methodsOn({ design }: Opened, plan: RoundPlan, flags: EntryFlags): Player[] {
  const { threads, timeLimit } = flags;
  const place = plan.swept ? `${plan.swept.key}=${plan.swept.value}` : plan.design;
  return playersOf(plan, async (match, seed) => ({
    report: await reportOf(design, `${place}, ${match.label}, seed ${seed}`, match, { seed, threads, timeLimit }),
  }));
}

async function designsAmong(paths: string[]): Promise<string[][]> {
  const files = [];
  for (const name of paths)
    files.push({
      name,
      isCompanion: !isFolder(name) && (await isCompanion(new File([readFile(name) as BlobPart], name))),
    });
  return groupFiles(files, (file) => file.isCompanion).map((group) => group.map(({ name }) => name));
}

/** Whether the paths make one design, which uses a file of each. */
async function areOneDesign(paths: string[], common: string[]): Promise<boolean> {
  const design = await read(readInputs([...paths, ...common])).catch(() => null);
  const used = design?.files?.used.map((name) => resolve(name) + sep) ?? [];
  return paths.every((path) => used.some((name) => name.startsWith(resolve(path) + sep)));
}

/** Each design is read twice: a mistake shows before the first run, and yet only one is in memory. */
async function planDesigns(
  paths: string[],
  common: string[],
  setup: Setup,
): Promise<{ groups: string[][]; plans: RoundPlan[] }> {
  const planned = async (designs: string[][]): Promise<{ groups: string[][]; plans: RoundPlan[] }> => {
    const groups = designs.map((own) => [...own, ...common]);
    const plans: RoundPlan[] = [];
    for (const group of groups) plans.push(planRound((await openDesign(group, setup.settings)).design, setup));
    return { groups, plans };
  };
  const designs = await designsAmong(paths);
  return planned(designs).catch(async (error) => {
    if (!(error instanceof MissingFile) || designs.length === 1) throw error;
    if (await areOneDesign(paths, common)) return planned([paths]);
    throw new UsageError(
      `${error.message} Of several chips, give each as a folder, and what they share with --common.`,
    );
  });
}

/** Designs of one name, such as two placements of a chip, go by their files instead. */
function namesOf(plans: RoundPlan[], groups: string[][]): string[] {
  const choices = plans.map(({ design }, i) => [design, basename(resolve(groups[i][0])), groups[i][0]]);
  const isUnique = (name: string, rank: number): boolean => choices.filter((own) => own[rank] === name).length === 1;
  return choices.map((own) => own.find(isUnique) ?? own[0]);
}

function resultFiles(paths: string[], designs: string[]): ResultFile[] {
  const files = paths.flatMap((given) =>
    inputPaths([given]).map((path) => {
      const place = placeResult(path, designs);
      if (!place) throw new UsageError(misplaced(path, designs));
      return { path, ...place, ...(path !== given && { label: basename(resolve(given)) }) };
    }),
  );
  for (const file of files) {
    const twin = files.find(({ design, label }) => design === file.design && label === file.label);
    if (twin && twin !== file)
      throw new UsageError(
        `${twin.path} and ${file.path} are both the result of ${file.label} on ${designs[file.design]}.`,
      );
  }
  return files;
}

function winLines(rounds: Round[]): string[] {
  return winsOf(rounds).map(({ heading, tallies }) => {
    const wins = tallies.map((own) => `${markedName(own.algorithm, own.league)} ${own.won} of ${own.entered}`);
    return `Wins in ${heading}: ${wins.join(', ') || 'none'}.`;
  });
}

export async function tournamentCommand(
  paths: string[],
  flags: ExperimentFlags & { baseline?: string; common?: string[] },
): Promise<void> {
  const { program = [], result = [], common = [], seeds, baseline } = flags;
  const [setup, figures] = [setupOf(flags), figureKeys(flags)];
  await requireOutputs(flags, [...paths, ...common, ...result]);
  const { groups, plans } = await planDesigns(paths, common, setup);
  refuseWhatFitsNowhere(plans, setup);
  const names = namesOf(plans, groups);
  const files = resultFiles(result, names);
  const methods = plans.flatMap(({ input, matches }) => [
    ...(input ? ['input'] : []),
    ...matches.map((own) => own.label),
  ]);
  const labels = [...new Set(methods), ...program, ...new Set(files.map(({ label }) => label))];
  const twice = labels.find((label, i) => labels.indexOf(label) < i);
  if (twice !== undefined)
    throw new UsageError(`Two entries are named ${twice}. Rename the file or folder, or leave one out.`);
  if (baseline !== undefined && !labels.includes(baseline))
    throw new UsageError(`The baseline ${baseline} is no entry. Choose from: ${labels.join(', ')}.`);

  const rounds: Round[] = [];
  for (const [i, plan] of plans.entries()) {
    const opened = await openDesign(groups[i], setup.settings);
    const programs = program.map((label) => ({
      label,
      refusal: plan.ownKind ? null : TAKES_NO_ENTRANT,
      play: async (seed: number) => ({ report: await programOn(opened.design, label, plan.rules, flags)(seed) }),
    }));
    const finished = files
      .filter(({ design }) => design === i)
      .map(({ label, path }) => ({
        label,
        isFinished: true,
        play: async () => ({ report: await opened.measure(path, plan.rules) }),
      }));
    const players = [...methodsOn(opened, plan, flags), ...programs, ...finished];
    rounds.push(await playRound({ ...plan, design: names[i] }, players, seeds));
  }
  const sheet = paperSheet(rounds, { figures, baseline });
  const text = [tableText(sheet), ...winLines(rounds)].join('\n');
  conclude(rounds, flags, { sheet, text, csv: sheetCsv(tournamentSheet(rounds)) });
}

export async function sweepCommand(paths: string[], flags: ExperimentFlags & { vary: string }): Promise<void> {
  const [setup, figures] = [setupOf({ algorithm: DEFAULT_ALGORITHM, ...flags }), figureKeys(flags)];
  const [, given, text] = /^\s*([^=]+?)\s*=(.*)$/.exec(flags.vary) ?? [];
  if (!given) throw new UsageError('--vary takes KEY=VALUES, such as beta=0,1,10.');
  const opened = await openDesign(paths, setup.settings);
  await requireOutputs(flags, paths);
  const { design } = opened;
  const options = setup.entries?.map(({ algorithm }) => algorithmFor(problemOf(design), design, algorithm).options);
  const specs = numericAmong(Object.assign({}, ...(options ?? []), ruleSpecs(design)));
  const key = keyAmong(specs, given);
  if (!key)
    throw new UsageError(
      `${given} is no numeric option of these entries, or rule. Choose from: ${Object.keys(specs).join(', ')}.`,
    );
  const plans = sweptValues(key, specs[key], text).map((value) => planRound(design, setupAt(setup, key, value)));
  refuseWhatFitsNowhere(plans, setup);

  const rounds: Round[] = [];
  for (const plan of plans) rounds.push(await playRound(plan, methodsOn(opened, plan, flags), flags.seeds));
  const sheet = sweepSheet(rounds, figures);
  conclude(rounds, flags, {
    sheet,
    text: tableText(sheet),
    csv: sheetCsv(sheet),
    plot: sweepSvg(rounds, plottedMeasure(rounds, figures?.[0])),
  });
}
