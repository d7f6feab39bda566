/** Plays the rounds of a tournament or a sweep: input after input, each in a worker of its own, and one run at a time. */
import type { StoreApi } from 'zustand';
import type { RoundPlan, Setup } from '../../../run/compare/plan-round.ts';
import { type Played, type Player, playersOf, playRound } from '../../../run/compare/play-round.ts';
import type { Round } from '../../../run/compare/tournament.ts';
import { DesignSession } from '../../shared/worker/design-session.ts';
import type { DesignSource, SolveRequest } from '../../shared/worker/messages.ts';
import { Run } from '../../shared/worker/queue.ts';
import { Cancelled } from '../../shared/worker/worker-link.ts';
import { notify, reportError } from '../../state/shell-store.ts';
import { remember, type Snapshot } from '../../state/undo.ts';

export interface Results {
  rounds: Round[];
  progress: { doing: string; fraction: number } | null;
  /** Whether Stop ended it before the last run. */
  stopped: boolean;
}

export const NO_ROUNDS: Results = { rounds: [], progress: null, stopped: false };

export interface Limits {
  /** Each algorithm runs with the seeds from 1 to this. */
  seeds: number;
  /** Seconds per run. */
  timeLimit: number;
}

/** Makes a run in its turn, by default in the input's own session. */
export type Solve = (request: SolveRequest, through?: Pick<DesignSession, 'solve' | 'close'>) => Promise<Played>;

/** The rounds on one input. */
export interface Series {
  name: string;
  source: DesignSource;
  setups: Setup[];
  /** The entries besides the input and the methods. */
  guests?: (plan: RoundPlan, session: DesignSession, solve: Solve) => Player[];
}

/** Storage may be blocked or full, and the results are then on screen only. */
function ifPossible(act: () => void): void {
  try {
    act();
  } catch (error) {
    if (!(error instanceof DOMException || error instanceof SyntaxError)) throw error;
  }
}

export class Experiment {
  private stopper = new AbortController();

  constructor(
    private readonly name: string,
    private readonly store: Pick<StoreApi<Results & Limits>, 'getState'> & { setState(change: Partial<Results>): void },
  ) {}

  async play(all: Series[]): Promise<void> {
    const { rounds, seeds, timeLimit } = this.store.getState();
    this.stopper = new AbortController();
    const { signal } = this.stopper;
    notify(null);
    if (rounds.length > 0) remember(`the ${this.name}`, () => this.capture());
    this.store.setState(NO_ROUNDS);
    for (const [i, series] of all.entries()) {
      const show = (doing: string, share: number): void =>
        this.store.setState({ progress: { doing, fraction: (i + share) / all.length } });
      await this.playSeries(series, { seeds, timeLimit }, signal, show).catch(reportError);
      if (signal.aborted) return;
    }
    this.store.setState({ progress: null });
  }

  /** The run under way is dropped, since half a run would count against its algorithm. */
  stop(): void {
    this.stopper.abort();
    this.store.setState({ progress: null, stopped: true });
  }

  /**
   * The results outlast a reload of their window, and go nowhere else: the inputs and routes are not kept, so the checker
   * could not vouch for figures that came in a link or a project.
   */
  keepRounds(): void {
    // To be renamed when `Round` changes, so that an open window drops what an older release left.
    const key = `viaduct.${this.name}.2`;
    ifPossible(() => this.store.setState(JSON.parse(sessionStorage.getItem(key) ?? '{}')));
    window.addEventListener('pagehide', () =>
      ifPossible(() => {
        sessionStorage.removeItem(key);
        if (this.standing.rounds.length > 0) sessionStorage.setItem(key, JSON.stringify(this.standing));
      }),
    );
  }

  private get standing(): Results {
    const { rounds, stopped, progress } = this.store.getState();
    return { rounds, stopped: stopped || progress !== null, progress: null };
  }

  private capture(): Snapshot {
    const { standing } = this;
    return {
      restore: () => {
        this.stop();
        this.store.setState(standing);
      },
    };
  }

  private async playSeries(
    { name, source, setups, guests }: Series,
    { seeds, timeLimit }: Limits,
    signal: AbortSignal,
    show: (doing: string, share: number) => void,
  ): Promise<void> {
    const session = new DesignSession(source, setups[0].settings);
    let run: Run | undefined;
    const close = (): void => {
      run?.abandon();
      session.close();
    };
    const goOn = (): void => {
      if (signal.aborted) throw new Cancelled();
    };
    const solve: Solve = async (request, through = session) => {
      run = new Run(through, { ...request, timeLimit });
      const { solution, sharedCores } = await run.finished;
      return { report: solution.report, sharedCores };
    };
    signal.addEventListener('abort', close);
    try {
      for (const [i, setup] of setups.entries()) {
        const place = setup.swept ? `${setup.swept.key}=${setup.swept.value}` : name;
        show(`Preparing ${place}`, i / setups.length);
        const plan = await session.planRound(setup);
        const earlier = this.store.getState().rounds;
        const methods = playersOf(plan, ({ algorithm, settings }, seed) =>
          solve({ algorithm, settings, seed, steadyTime: true }),
        );
        await playRound(plan, [...methods, ...(guests?.(plan, session, solve) ?? [])], seeds, {
          onRun: (label, seed, share) =>
            show(`${place}: ${label}${seeds > 1 ? `, seed ${seed}` : ''}`, (i + share) / setups.length),
          onRound: (round) => {
            goOn();
            this.store.setState({ rounds: [...earlier, round] });
          },
        });
      }
    } finally {
      close();
    }
  }
}
