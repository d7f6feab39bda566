/**
 * Holds one design, off the page's thread: reads it, solves it, checks it and prepares its pictures. What is imported
 * here is fetched before the first picture; readers, writers and each kind's record come on demand.
 */

import { expose, transfer } from 'comlink';
import { infoOf } from '../../../core/algorithm/algorithm.ts';
import { WarmStart } from '../../../core/algorithm/warm-start.ts';
import { UserError } from '../../../core/errors.ts';
import type { Proven } from '../../../core/proof.ts';
import { resolveSettings, type Settings } from '../../../core/settings.ts';
import type { Answer, Explainer, Question } from '../../../core/why.ts';
import { counted } from '../../../core/words.ts';
import { readingFrom } from '../../../io/project/errors.ts';
import type { Project, SavedResult } from '../../../io/project/work.ts';
import type { Design } from '../../../problems/design.ts';
import type { Drawing } from '../../../problems/drawing.ts';
import { type Held, pack, type Role } from '../../../problems/grid/view/parcel.ts';
import { loadPosed } from '../../../problems/load.ts';
import type { Problem } from '../../../problems/problem.ts';
import type { Offer } from '../../../run/admit.ts';
import { assign } from '../../../run/assign.ts';
import { checkBy, refusalsBy } from '../../../run/check-by.ts';
import type { Setup } from '../../../run/compare/plan-round.ts';
import type { Ask } from '../../../run/entrants/entrant.ts';
import { ownKindOf } from '../../../run/entrants/terms.ts';
import { aimsAtVias, IMPLIED_RULES } from '../../../run/implied-rules.ts';
import type { Report, Result, Wiring } from '../../../run/result.ts';
import { evidenceIn, loadEvidence } from '../../../run/saved-result.ts';
import { bytesOf } from '../bytes-of.ts';
import { filesOf, loadDesign, savedExample } from './load-design.ts';
import {
  type Admitted,
  type Asked,
  type Assessment,
  type DesignSource,
  type Kept,
  type OpenedDesign,
  type Packed,
  type SavedFile,
  type SentSolution,
  type SolveProgress,
  type SolveRequest,
  USER_ERROR,
} from './messages.ts';
import { type PackedNames, packNames } from './packed-names.ts';
import { ProgressStream } from './progress-stream.ts';

let source: DesignSource;
let design: Design;
let files: Design['files'];
let problem: Problem;
let stopper = new AbortController();
let explained: { id: number; explainer: Explainer | null } | null = null;
let drawingMs = 0;
const warm = new WarmStart();
const held: Held = {};

/** Names the errors that the user can act on, so that the page can tell them from crashes. */
function answering<Args extends unknown[], Answer>(
  method: (...args: Args) => Answer,
): (...args: Args) => Promise<Awaited<Answer>> {
  return async (...args): Promise<Awaited<Answer>> => {
    try {
      return await method(...args);
    } catch (error) {
      throw error instanceof UserError ? Object.assign(new Error(error.message), { name: USER_ERROR }) : error;
    }
  };
}

/** A function whose module is fetched on the first call. */
function onDemand<Args extends unknown[], Answer>(
  load: () => Promise<(...args: Args) => Answer>,
): (...args: Args) => Promise<Awaited<Answer>> {
  return async (...args): Promise<Awaited<Answer>> => await (await load())(...args);
}

async function hold(from: DesignSource, read: Design, rules: Settings): Promise<void> {
  source = from;
  files = read.files;
  ({ design, problem } = await loadPosed(read, rules));
}

async function load(given: DesignSource, rules: Settings = {}): Promise<void> {
  await hold(given, await loadDesign(given), rules);
}

async function admit(offer: Offer<File>, rules: Settings): Promise<Admitted> {
  const start = performance.now();
  const { design: read, ...admitted } = await (await import('./admit-files.ts')).admitFiles(offer);
  const readSeconds = (performance.now() - start) / 1000;
  if (read && admitted.source) await hold(admitted.source, { ...read, readSeconds }, admitted.isJoined ? rules : {});
  return admitted;
}

/** The last step before a message is posted, since the page must unpack drawings in the order of their packing. */
function handOver<Message extends object>(
  message: Message,
  role: Role,
  drawings: (Drawing | null | undefined)[],
  shared = held,
): Message & Packed {
  const packed = drawings.filter((drawing) => drawing?.kind === 'grid');
  return transfer(
    { ...message, packed },
    packed.flatMap((drawing) => pack(drawing, role, shared)),
  );
}

function sendAhead(): { input?: Drawing } {
  const input = problem.drawUnchecked?.(design);
  return handOver({ input }, 'input', [input]);
}

async function describe(): Promise<Omit<OpenedDesign, 'netNames'> & { netNames: PackedNames }> {
  const { kind, name, synthetic } = design;
  const start = performance.now();
  const input = await problem.drawInput(design);
  drawingMs = performance.now() - start;
  const facts = problem.facts(design);
  const netNames = problem.netNames(design);
  const algorithms = problem.algorithms.map(infoOf);
  const opened = {
    kind,
    name,
    synthetic,
    ...facts,
    size: [counted(netNames.length, 'net'), ...facts.extent].join(' · '),
    netNames: packNames(netNames),
    missing: files?.missing,
    ruleSpecs: problem.ruleSpecs(design),
    viaMethods: problem.algorithms.filter(aimsAtVias).map(({ id }) => id),
    ownKind: ownKindOf({ kind, alsoTakes: problem.alsoTakes }),
  };
  return handOver({ ...opened, algorithms, input }, 'input', [input]);
}

async function assessment(rules: Settings): Promise<Assessment> {
  const result = checkBy(problem, design, rules);
  const timedInput = await problem.drawChecked?.(design, result);
  const likeResults =
    timedInput?.timing?.wires === 'spef' ? await assessment({ ...rules, wires: 'layers' }) : undefined;
  return { rules, report: result.report, refusals: refusalsBy(problem, design, rules), timedInput, likeResults };
}

async function assess(rules: Settings): Promise<Assessment> {
  const made = await assessment(rules);
  return handOver(made, 'input', [made.likeResults?.timedInput, made.timedInput]);
}

/** With `ask`, the page has the problem solved, under the name that the request gives. */
async function solve(
  request: SolveRequest,
  send?: (progress: SolveProgress) => void,
  ask?: Ask,
): Promise<SentSolution> {
  stopper = new AbortController();
  const entrant =
    ask && (await import('../../../run/entrants/entrant.ts')).entrantOf(problem, design, request.algorithm ?? '', ask);
  const drawn = (send && problem.drawnUnder?.(design, request.settings ?? {})) ?? design;
  const stream =
    send &&
    new ProgressStream(
      (best) => problem.drawResult(drawn, best),
      // These take another channel, on which they may overtake answers, and so share nothing with those.
      (progress) => send(handOver(progress, 'result', [progress.drawing], {})),
      drawingMs,
      request.prices === 'update',
    );
  if (request.prices !== 'update') warm.forget();
  warm.updated = false;
  const result = await assign(design, {
    ...request,
    entrant,
    warm: request.prices && warm,
    signal: stopper.signal,
    onProgress: (progress) => stream?.add(progress),
  });
  return solutionOf(request, result, warm.updated);
}

async function measure(saved: SavedResult, trustsBound: boolean): Promise<SentSolution> {
  const request = { algorithm: saved.algorithm ?? undefined, seed: saved.seed ?? undefined, settings: saved.chosen };
  const { checkSaved } = await import('../../../run/check-saved.ts');
  return solutionOf(request, await readingFrom('A saved result', () => checkSaved(design, saved, {}, trustsBound)));
}

function rulesOf({ settings: asked = {} }: SolveRequest, { settings, algorithm }: Report): Settings {
  const { usualRules = {} } = problem.algorithms.find(({ id }) => id === algorithm) ?? {};
  const unimplied =
    algorithm === null ? [] : [...IMPLIED_RULES, ...Object.keys(usualRules)].map((key) => [key, asked[key] ?? null]);
  return resolveSettings(problem.ruleSpecs(design), { ...settings, ...Object.fromEntries(unimplied) });
}

function solutionOf(request: SolveRequest, result: Result, updated = false): SentSolution {
  const { report, curve, trace } = result;
  const drawing = problem.drawResult(design, result);
  const made = { request, rules: rulesOf(request, report), updated, report, drawing, curve, trace };
  const kept = { wiring: drawing?.kind === 'grid' ? undefined : problem.store(result), evidence: evidenceIn(result) };
  return handOver({ ...made, ...kept, ...problem.details(design, result) }, 'result', [drawing]);
}

async function restore({ report, stored }: Kept): Promise<Result> {
  return { ...(await problem.restore(design, stored, report.algorithm)), report } as Result;
}

async function save(kept: Kept): Promise<SavedFile> {
  const result = await restore(kept);
  const { endingOf, write } = await import('../../../run/write.ts');
  return { extension: endingOf(design, result), bytes: write(design, result) as SavedFile['bytes'] };
}

async function saveParasitics(kept: Kept): Promise<SavedFile> {
  const { writeParasitics } = await import('../../../problems/grid/run/parasitics.ts');
  return { extension: 'spef', bytes: writeParasitics(design, await restore(kept)) as SavedFile['bytes'] };
}

async function certify({ report, stored }: Kept): Promise<{ bytes: Uint8Array; proven: Proven }> {
  const wiring = report.kind === 'wires' ? await problem.restore(design, stored, report.algorithm) : null;
  const result = { report, evidence: await loadEvidence(stored) };
  return (await import('../../../run/certificate.ts')).certify(design, result, wiring ?? undefined);
}

async function saveCertificate(kept: Kept): Promise<SavedFile> {
  return { extension: 'certificate.json', bytes: (await certify(kept)).bytes as SavedFile['bytes'] };
}

async function saveInput(): Promise<Project['input']> {
  const saved = source.type === 'example' && (await savedExample(source.id));
  const { saveDesign, saveUsedFiles } = await import('../../../run/saved-input.ts');
  return saved || (source.type === 'files' ? saveUsedFiles(await filesOf(source), { files }) : saveDesign(design));
}

async function handOn({ report, stored }: Kept): Promise<Project['input'] | undefined> {
  const wiring = await problem.restore(design, stored, report.algorithm);
  const next = wiring && (await problem.handOn?.(design, wiring));
  const { saveFiles } = await import('../../../run/saved-input.ts');
  return next ? { ...saveFiles(next), label: { name: design.name, synthetic: design.synthetic } } : undefined;
}

async function measureWiring(wiring: Wiring, rules: Settings): Promise<SentSolution> {
  const checking = await import('../../../run/compare/check-result.ts');
  return solutionOf({}, checking.measureWiring(design, wiring, rules));
}

async function readResult(file: File, rules: Settings): Promise<SentSolution> {
  const { measureFile } = await import('../../../run/compare/check-result.ts');
  return solutionOf({}, await measureFile(design, await bytesOf(file), rules, () => filesOf(source)));
}

async function measureAgain({ stored, movedPins }: Kept, rules: Settings): Promise<SentSolution> {
  return measureWiring({ ...(await problem.restore(design, stored, null)), movedPins } as Wiring, rules);
}

async function explain({ id, settings, result }: Asked, question: Question): Promise<Answer | null> {
  if (explained?.id !== id) {
    const wiring = result && (await problem.restore(design, result.stored, result.algorithm));
    const placed = wiring && ({ ...wiring, movedPins: result.movedPins } as Wiring);
    explained = { id, explainer: (await problem.explainer?.(design, placed, settings)) ?? null };
  }
  return explained.explainer?.(question) ?? null;
}

/** What most designs need, while there is nothing else to do. */
async function preload(): Promise<void> {
  await Promise.all([
    import('./admit-files.ts'),
    import('../../../problems/grid/index.ts'),
    import('../../../problems/grid/auto/optimise.ts'),
  ]);
}

const api = {
  preload,
  load: answering(load),
  admit: answering(admit),
  sendAhead: answering(sendAhead),
  describe: answering(describe),
  assess: answering(assess),
  solve: answering(solve),
  measure: answering(measure),
  readResult: answering(readResult),
  measureAgain: answering(measureAgain),
  measureWiring: answering(measureWiring),
  countChanges: answering((wiring: Wiring, baseline: Wiring) => problem.countChanges(design, wiring, baseline)),
  explain: answering(explain),
  write: answering(save),
  writeParasitics: answering(saveParasitics),
  writeCertificate: answering(saveCertificate),
  verify: answering(async (kept: Kept) => (await certify(kept)).proven),
  writeInput: answering(saveInput),
  handOn: answering(handOn),
  writeProblem: answering(async (rules: Settings) =>
    (await import('../../../run/entrants/problem-json.ts')).exportProblem(problem, design, rules),
  ),
  planRound: answering(async (setup: Setup) =>
    (await import('../../../run/compare/plan-round.ts')).planRound(design, setup),
  ),
  // These are given their small design with each call.
  assign: answering(assign),
  assignRow: answering(onDemand(async () => (await import('../../learn/figures/row/assign-row.ts')).assignRow)),
  assignInGivenOrder: onDemand(
    async () => (await import('../../../problems/grid/papers/what-if.ts')).assignInGivenOrder,
  ),
  buyAtPrices: onDemand(async () => (await import('../../../problems/grid/papers/what-if.ts')).buyAtPrices),
  makeHomework: answering(onDemand(async () => (await import('../../../homework/make.ts')).makeHomework)),
  markHomework: answering(onDemand(async () => (await import('../../../homework/mark.ts')).markHomework)),
  stop: (): void => stopper.abort(),
};

export type WorkerApi = typeof api;

expose(api);
