import { proxy, type Remote } from 'comlink';
import type { Proven } from '../../../core/proof.ts';
import type { Settings } from '../../../core/settings.ts';
import type { Answer, Question } from '../../../core/why.ts';
import type { Project, SavedResult } from '../../../io/project/work.ts';
import type { Changes } from '../../../problems/changes.ts';
import type { Drawing } from '../../../problems/drawing.ts';
import { loadView, viewOf } from '../../../problems/views.ts';
import type { Offer } from '../../../run/admit.ts';
import type { RoundPlan, Setup } from '../../../run/compare/plan-round.ts';
import type { Ask } from '../../../run/entrants/entrant.ts';
import type { Wiring } from '../../../run/result.ts';
import { factsOf } from '../inspect/picture-facts.ts';
import type {
  Admitted,
  Asked,
  Assessment,
  DesignSource,
  Kept,
  OpenedDesign,
  SavedFile,
  SentSolution,
  Solution,
  SolveProgress,
  SolveRequest,
  Writer,
} from './messages.ts';
import { unpackNames } from './packed-names.ts';
import { received } from './received.ts';
import { takeWorker } from './spare-worker.ts';
import type { WorkerApi } from './worker.ts';
import { unpackAll, type WorkerLink } from './worker-link.ts';

function keptOf({ report, stored, movedPins }: Solution): Kept {
  return { report, stored: stored(), movedPins };
}

/**
 * One design in a worker of its own. Closing it frees all that the design took, and a failure to open another cannot
 * harm it. After a crash, the next call starts a new worker and reads the design again.
 */
export class DesignSession {
  private link: WorkerLink | null = null;
  /** Null once the worker holds the design. */
  private loading: Promise<void> | null = null;

  /** Of `rules`, only those count that choose which problem a chip poses. */
  constructor(
    public source: DesignSource = { type: 'files', files: [] },
    private rules: Settings = {},
  ) {}

  get isIdle(): boolean {
    return this.link?.isIdle ?? true;
  }

  /** For a session without a source: it takes the design that the files make, if any. One that they join keeps `rules`. */
  async admit(offer: Offer<File>, rules: Settings = {}): Promise<Admitted> {
    this.link = takeWorker();
    const admitted = await this.link.call((remote) => remote.admit(offer, rules));
    if (admitted.source) this.source = admitted.source;
    if (admitted.isJoined) this.rules = rules;
    return admitted;
  }

  /** Takes another design, in the same worker if that still lives. Nothing may be under way. */
  reopen(source: DesignSource, rules: Settings): void {
    [this.source, this.rules] = [source, rules];
    if (this.link?.alive) this.load(this.link);
  }

  async describe(): Promise<OpenedDesign> {
    // While the worker checks the input, a first subject counts what all later ones of its picture need.
    const prepare = ({ input }: { input?: Drawing }): unknown => input && viewOf(input).subject(input, {});
    const [, design] = await Promise.all([
      this.call((remote) => remote.sendAhead()).then(prepare),
      this.call((remote) => remote.describe()),
    ]);
    await loadView(design.input);
    return { ...design, netNames: unpackNames(design.netNames) };
  }

  async assess(rules: Settings): Promise<Assessment> {
    return { ...(await this.call((remote) => remote.assess(rules))), rules };
  }

  /** For the queue alone. Aborting `signal` stops it, and it still returns its best legal result. */
  solve(
    request: SolveRequest,
    onProgress?: (progress: SolveProgress) => void,
    signal?: AbortSignal,
    ask?: Ask,
  ): Promise<Solution> {
    return this.make(async (remote) => {
      const stop = (): void => void remote.stop();
      const report = (progress: SolveProgress): void => {
        unpackAll(progress);
        onProgress?.(progress);
      };
      const solution = remote.solve(request, onProgress && proxy(report), ask && proxy(ask));
      if (signal?.aborted) stop();
      signal?.addEventListener('abort', stop);
      return solution.finally(() => signal?.removeEventListener('abort', stop));
    });
  }

  /** A result that was saved, with every figure measured anew. */
  measure(saved: SavedResult, trustsBound = false): Promise<Solution> {
    return this.make((remote) => remote.measure(saved, trustsBound));
  }

  /** What another program made of this design. */
  readResult(file: File, rules: Settings): Promise<Solution> {
    return this.make((remote) => remote.readResult(file, rules));
  }

  /** Such a result, under other rules. */
  measureAgain(solution: Solution, rules: Settings): Promise<Solution> {
    return this.make((remote) => remote.measureAgain(keptOf(solution), rules));
  }

  measureWiring(wiring: Wiring, rules: Settings): Promise<Solution> {
    return this.make((remote) => remote.measureWiring(wiring, rules));
  }

  countChanges(drawing: Drawing, baseline: Drawing): Promise<Changes | null> {
    return this.call((remote) => remote.countChanges(factsOf(drawing).wiring, factsOf(baseline).wiring));
  }

  /** Null if this kind of problem gives no reasons. */
  explain(asked: Asked, question: Question): Promise<Answer | null> {
    return this.call((remote) => remote.explain(asked, question));
  }

  /** Checks the evidence for a result's bound. */
  verify(solution: Solution): Promise<Proven> {
    return this.call((remote) => remote.verify(keptOf(solution)));
  }

  /** The design in a form that needs no generator, and no file that it does not use. */
  writeInput(): Promise<Project['input']> {
    return this.call(async (remote) => remote.writeInput());
  }

  /** The design that a result makes for the next stage of the flow, if its kind has one. */
  handOn(solution: Solution): Promise<Project['input'] | undefined> {
    return this.call(async (remote) => remote.handOn(keptOf(solution)));
  }

  /** The result in the format that the routing came in, its parasitics, or its certificate. */
  write(solution: Solution, writer: Writer = 'write'): Promise<SavedFile> {
    return this.call((remote) => remote[writer](keptOf(solution)));
  }

  /** As JSON, for a program of the user's. */
  writeProblem(rules: Settings): Promise<string> {
    return this.call((remote) => remote.writeProblem(rules));
  }

  planRound(setup: Setup): Promise<RoundPlan> {
    return this.call((remote) => remote.planRound(setup));
  }

  /** Ends the worker at once; what was under way rejects with `Cancelled`. */
  close(): void {
    this.link?.end();
  }

  private async make(ask: (remote: Remote<WorkerApi>) => Promise<SentSolution>): Promise<Solution> {
    return { ...received(await this.call(ask)), source: this.source };
  }

  private load(link: WorkerLink): void {
    const loading = link
      .call((remote) => remote.load(this.source, this.rules))
      .then(() => {
        if (this.loading === loading) this.loading = null;
      });
    this.loading = loading;
  }

  private async call<T>(ask: (remote: Remote<WorkerApi>) => Promise<T>): Promise<T> {
    if (!this.link?.alive) {
      this.link = takeWorker();
      this.load(this.link);
    }
    const { link } = this;
    // Otherwise at once, so that the worker begins before React does.
    if (this.loading) await this.loading;
    return link.call(ask);
  }
}
