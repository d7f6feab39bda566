/**
 * Holds one design, off the page's thread: reads it, solves it, checks it and prepares its pictures. What is imported
 * here is fetched before the first picture; readers, writers and each kind's handler come on demand.
 */

import { expose } from 'comlink';
import { infoOf } from '../../../algorithms/algorithm.ts';
import { WarmStart } from '../../../algorithms/warm-start.ts';
import { readingFrom } from '../../../formats/project/errors.ts';
import { saveGridResult } from '../../../formats/project/route.ts';
import type { Project, SavedResult } from '../../../formats/project/work.ts';
import type { Design } from '../../../model/design.ts';
import { UserError } from '../../../model/errors.ts';
import { resolveSettings, type Settings } from '../../../model/settings.ts';
import type { Offer } from '../../../pipeline/admit.ts';
import { assign } from '../../../pipeline/assign.ts';
import { checkBy, refusalsBy } from '../../../pipeline/check-by.ts';
import { loadDesignUnder } from '../../../pipeline/chip-wires/load-design-under.ts';
import type { Wiring } from '../../../pipeline/compare/read-result.ts';
import type { AnyHandler } from '../../../pipeline/handler.ts';
import { aimsAtVias, IMPLIED_RULES } from '../../../pipeline/implied-rules.ts';
import { loadHandler } from '../../../pipeline/load-handler.ts';
import type { Report, Result } from '../../../pipeline/result.ts';
import { asDrawnUnder, changesPicture, drawInput, drawResult, drawRoute, handOver } from './drawings.ts';
import { bytesOf, describeSize, filesOf, loadDesign, netNamesOf, savedExample } from './load-design.ts';
import {
  type Admitted,
  type Assessment,
  type DesignSource,
  type OpenedDesign,
  type SavedFile,
  type Solution,
  type SolveProgress,
  type SolveRequest,
  USER_ERROR,
} from './messages.ts';
import { ProgressStream } from './progress-stream.ts';

let source: DesignSource;
let design: Design;
let files: Design['files'];
let handler: AnyHandler;
let stopper = new AbortController();
const warm = new WarmStart();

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
  design = await loadDesignUnder(read, rules);
  handler = await loadHandler(design);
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

async function describe(): Promise<OpenedDesign> {
  const { kind, name, synthetic } = design;
  const input = await drawInput(design);
  const algorithms = handler.algorithms.map(infoOf);
  const opened = {
    kind,
    name,
    synthetic,
    size: describeSize(design),
    netNames: netNamesOf(design),
    missing: files?.missing,
    ruleSpecs: handler.ruleSpecs(design),
    viaMethods: handler.algorithms.filter(aimsAtVias).map(({ id }) => id),
    chip: design.kind === 'grid' ? design.chip : undefined,
  };
  return handOver({ ...opened, algorithms, input }, input);
}

function assess(rules: Settings): Assessment {
  const result = checkBy(handler, design, rules);
  const timedInput =
    design.kind === 'grid' && result.kind === 'grid' && changesPicture(result) ? drawRoute(design, result) : undefined;
  const likeResults = timedInput?.timing?.wires === 'spef' ? assess({ ...rules, wires: 'layers' }) : undefined;
  return handOver(
    { rules, report: result.report, refusals: refusalsBy(handler, design, rules), timedInput, likeResults },
    timedInput,
  );
}

async function solve(request: SolveRequest, send?: (progress: SolveProgress) => void): Promise<Solution> {
  stopper = new AbortController();
  const stream = send && new ProgressStream(asDrawnUnder(design, request.settings), send);
  if (request.prices !== 'update') warm.forget();
  warm.updated = false;
  const result = await assign(design, {
    ...request,
    warm: request.prices && warm,
    signal: stopper.signal,
    onProgress: (progress) => stream?.add(progress),
  });
  // Not a copy, which would lose the list of arrays that move to the page.
  return Object.assign(solutionOf(request, result), { updated: warm.updated });
}

async function measure(saved: SavedResult): Promise<Solution> {
  const request = { algorithm: saved.algorithm ?? undefined, seed: saved.seed ?? undefined, settings: saved.chosen };
  const { checkSaved } = await import('../../../pipeline/check-saved.ts');
  return solutionOf(request, await readingFrom('A saved result', () => checkSaved(design, saved)));
}

function rulesOf({ settings: asked = {} }: SolveRequest, { settings, algorithm }: Report): Settings {
  const unimplied = algorithm === null ? [] : IMPLIED_RULES.map((key) => [key, asked[key] ?? null]);
  return resolveSettings(handler.ruleSpecs(design), { ...settings, ...Object.fromEntries(unimplied) });
}

function solutionOf(request: SolveRequest, result: Result, drawn = design): Solution {
  const { report, curve, trace } = result;
  const drawing = drawResult(drawn, result);
  const trees =
    trace && design.kind === 'grid' && result.kind === 'grid' ? (result.trees ?? design.problem?.trees ?? null) : null;
  const obstruction = result.kind === 'wires' ? result.obstruction : null;
  const problem = result.kind === 'wires' && (trace || obstruction) ? result.problem : null;
  const timingBefore = result.kind === 'grid' ? result.timingBefore : undefined;
  const attachments = drawing?.kind === 'grid' ? saveGridResult(drawing.picture) : undefined;
  const solution = {
    rules: rulesOf(request, report),
    request,
    report,
    drawing,
    attachments,
    timingBefore,
    curve,
    trace,
    trees,
    problem,
    obstruction,
  };
  return handOver(solution, drawing);
}

async function save(result: Result): Promise<SavedFile> {
  const { endingOf, write } = await import('../../../pipeline/write.ts');
  return { extension: endingOf(design, result), bytes: write(design, result) as SavedFile['bytes'] };
}

async function saveParasitics(result: Result): Promise<SavedFile> {
  const { writeParasitics } = await import('../../../pipeline/grid/parasitics.ts');
  return { extension: 'spef', bytes: writeParasitics(design, result) as SavedFile['bytes'] };
}

async function saveInput(): Promise<Project['input']> {
  const saved = source.type === 'example' && (await savedExample(source.id));
  const { saveDesign, saveUsedFiles } = await import('../../../pipeline/saved-input.ts');
  return saved || (source.type === 'files' ? saveUsedFiles(await filesOf(source), { files }) : saveDesign(design));
}

async function readResult(file: File): Promise<Wiring> {
  const reading = await import('../../../pipeline/compare/read-result.ts');
  return reading.readResult(design, await bytesOf(file), () => filesOf(source));
}

async function measureWiring(wiring: Wiring, rules: Settings): Promise<Solution> {
  const checking = await import('../../../pipeline/compare/check-result.ts');
  const { withPinsOf } = await import('../../../pipeline/compare/read-result.ts');
  return solutionOf({}, checking.measureWiring(design, wiring, rules), withPinsOf(design, wiring));
}

const api = {
  load: answering(load),
  admit: answering(admit),
  describe: answering(describe),
  assess: answering(assess),
  solve: answering(solve),
  measure: answering(measure),
  readResult: answering(readResult),
  measureWiring: answering(measureWiring),
  countChanges: answering(async (wiring: Wiring, baseline: Wiring) =>
    (await import('./changes-between.ts')).changesBetween(design, wiring, baseline),
  ),
  write: answering(save),
  writeParasitics: answering(saveParasitics),
  writeInput: answering(saveInput),
  sketchExamples: onDemand(async () => (await import('./sketches.ts')).sketchExamples),
  // These are given their small design with each call.
  assign: answering(assign),
  assignInGivenOrder: onDemand(async () => (await import('../../../algorithms/grid/what-if.ts')).assignInGivenOrder),
  buyAtPrices: onDemand(async () => (await import('../../../algorithms/grid/what-if.ts')).buyAtPrices),
  stop: (): void => stopper.abort(),
};

export type WorkerApi = typeof api;

expose(api);
