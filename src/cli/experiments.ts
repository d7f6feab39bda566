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
import { type PlannedMatch, planRound, type RoundPlan, type Setup } from '../run/compare/plan-round.ts';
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
import { type EntryFlags, programOn } from './compare.ts';
import { conclude, figureKeys, type OutputFlags, requireOutputs, tableText } from './experiment-output.ts';
import { inputPaths, isFolder, readFile, readInputs } from './files.ts';
import { type Job, runJobs } from './jobs.ts';
import { Designs } from './opened.ts';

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

/** Runs the methods of every plan, on the design at `groups` of the same index. Returns them as players. */
async function playedMethods(
  plans: RoundPlan[],
  groups: string[][],
  designs: Designs,
  flags: ExperimentFlags,
): Promise<Player[][]> {
  const jobs: Job[] = [];
  const firstJobs = new Map<PlannedMatch, number>();
  for (const [i, { swept, design, matches }] of plans.entries()) {
    const place = swept ? `${swept.key}=${swept.value}` : design;
    for (const match of matches.filter(({ refusal }) => refusal === null)) {
      const { algorithm, settings, label } = match;
      firstJobs.set(match, jobs.length);
      for (let seed = 1; seed <= flags.seeds; seed++)
        jobs.push({ paths: groups[i], label: `${place}, ${label}, seed ${seed}`, algorithm, settings, seed });
    }
  }
  const reports = await runJobs(jobs, designs, flags);
  return plans.map((plan) =>
    playersOf(plan, async (match, seed) => ({ report: reports[(firstJobs.get(match) as number) + seed - 1]() })),
  );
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

/** All are read first, so that a mistake shows before the first run. */
async function planDesigns(
  paths: string[],
  common: string[],
  setup: Setup,
  opened: Designs,
): Promise<{ groups: string[][]; plans: RoundPlan[] }> {
  const planned = async (designs: string[][]): Promise<{ groups: string[][]; plans: RoundPlan[] }> => {
    const groups = designs.map((own) => [...own, ...common]);
    const plans: RoundPlan[] = [];
    for (const group of groups) plans.push(planRound((await opened.open(group)).design, setup));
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
  const designs = new Designs(setup.settings);
  const { groups, plans } = await planDesigns(paths, common, setup, designs);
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

  const played = await playedMethods(plans, groups, designs, flags);
  const rounds: Round[] = [];
  for (const [i, plan] of plans.entries()) {
    const open = () => designs.open(groups[i]);
    const programs = program.map((label) => ({
      label,
      refusal: plan.ownKind ? null : TAKES_NO_ENTRANT,
      play: async (seed: number) => ({
        report: await programOn((await open()).design, label, plan.rules, flags)(seed),
      }),
    }));
    const finished = files
      .filter(({ design }) => design === i)
      .map(({ label, path }) => ({
        label,
        isFinished: true,
        play: async () => ({ report: await (await open()).measure(path, plan.rules) }),
      }));
    const players = [...played[i], ...programs, ...finished];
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
  const designs = new Designs(setup.settings);
  const { design } = await designs.open(paths);
  await requireOutputs(flags, paths);
  const options = setup.entries?.map(({ algorithm }) => algorithmFor(problemOf(design), design, algorithm).options);
  const specs = numericAmong(Object.assign({}, ...(options ?? []), ruleSpecs(design, setup.settings)));
  const key = keyAmong(specs, given);
  if (!key)
    throw new UsageError(
      `${given} is no numeric option of these entries, or rule. Choose from: ${Object.keys(specs).join(', ')}.`,
    );
  const plans = sweptValues(key, specs[key], text).map((value) => planRound(design, setupAt(setup, key, value)));
  refuseWhatFitsNowhere(plans, setup);

  const played = await playedMethods(
    plans,
    plans.map(() => paths),
    designs,
    flags,
  );
  const rounds: Round[] = [];
  for (const [i, plan] of plans.entries()) rounds.push(await playRound(plan, played[i], flags.seeds));
  const sheet = sweepSheet(rounds, figures);
  conclude(rounds, flags, {
    sheet,
    text: tableText(sheet),
    csv: sheetCsv(sheet),
    plot: sweepSvg(rounds, plottedMeasure(rounds, figures?.[0])),
  });
}
