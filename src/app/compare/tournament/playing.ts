/** Plays a tournament: input after input, each in a worker of its own, and one run at a time. */
import type { AlgorithmInfo } from '../../../core/algorithm/algorithm.ts';
import type { Contender } from '../../../run/compare/standings.ts';
import type { Match } from '../../../run/compare/tournament.ts';
import { DesignSession } from '../../shared/worker/design-session.ts';
import type { SolveRequest } from '../../shared/worker/messages.ts';
import { Run } from '../../shared/worker/queue.ts';
import { Cancelled } from '../../shared/worker/worker-link.ts';
import { notify, reportError } from '../../state/shell-store.ts';
import { remember, type Snapshot } from '../../state/undo.ts';
import { chosenInputs, type Input } from './inputs.ts';
import { type TournamentState, useTournament } from './tournament-store.ts';

type Limits = Pick<TournamentState, 'seeds' | 'timeLimit'>;

let stopper = new AbortController();

/** Puts the match, as it now stands, into the last round. */
function publish(match: Match): void {
  useTournament.setState(({ rounds }) => ({
    rounds: rounds.map((round, i) =>
      i < rounds.length - 1
        ? round
        : { ...round, matches: round.matches.map((own) => (own.algorithm === match.algorithm ? match : own)) },
    ),
  }));
}

class RoundPlayer {
  private readonly session: DesignSession;
  private run: Run | null = null;

  constructor(
    private readonly input: Input,
    private readonly limits: Limits,
    private readonly signal: AbortSignal,
    private readonly onProgress: (doing: string, fraction: number) => void,
  ) {
    this.session = new DesignSession(input.source, input.rules);
  }

  async play(): Promise<void> {
    const close = (): void => {
      this.run?.abandon();
      this.session.close();
    };
    this.signal.addEventListener('abort', close);
    try {
      const applying = await this.open();
      for (const [i, algorithm] of applying.entries())
        await this.playMatch(algorithm, (share) => (i + share) / applying.length);
    } finally {
      close();
    }
  }

  /** Adds the round with its refusals, and returns the algorithms that apply. */
  private async open(): Promise<AlgorithmInfo[]> {
    this.onProgress(`Reading ${this.input.name}`, 0);
    const { name, synthetic, kind, algorithms } = await this.session.describe();
    const { refusals } = await this.session.assess(this.input.rules);
    const matches = algorithms.map(({ id }) => ({ algorithm: id, runs: [], refusal: refusals[id] }));
    // A round outlasts the rules on screen, and so names its own.
    const rules = Object.entries(this.input.isOpen ? this.input.rules : {}).map(([key, value]) => `${key}=${value}`);
    const design = rules.length > 0 ? `${name} (${rules.join('; ')})` : name;
    useTournament.setState(({ rounds }) => ({ rounds: [...rounds, { design, synthetic, kind, matches }] }));
    return algorithms.filter(({ id }) => !refusals[id]);
  }

  /** An algorithm that crashes is out of this round, and the others play on. */
  private async playMatch({ id, movesWires }: AlgorithmInfo, fractionAt: (share: number) => number): Promise<void> {
    const { seeds, timeLimit } = this.limits;
    let runs: Contender[] = [];
    try {
      for (let seed = 1; seed <= seeds; seed++) {
        this.onProgress(`${this.input.name}: ${id}, seed ${seed}`, fractionAt((seed - 1) / seeds));
        const run = await this.time({ algorithm: id, settings: this.input.rules, seed, timeLimit });
        runs = [...runs, { label: id, movesWires, ...run }];
        publish({ algorithm: id, runs, refusal: null });
      }
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      publish({ algorithm: id, runs, refusal: (error as Error).message });
    }
  }

  private async time(request: SolveRequest): Promise<Pick<Contender, 'report' | 'sharedCores'>> {
    if (this.signal.aborted) throw new Cancelled();
    this.run = new Run(this.session, { ...request, steadyTime: true });
    const { solution, sharedCores } = await this.run.finished;
    return { report: solution.report, sharedCores };
  }
}

function captureRounds(): Snapshot {
  const { rounds, stopped, progress } = useTournament.getState();
  return {
    restore() {
      stopTournament();
      useTournament.setState({ rounds, stopped: stopped || progress !== null });
    },
  };
}

export async function playTournament(): Promise<void> {
  const inputs = chosenInputs();
  const limits = useTournament.getState();
  stopper = new AbortController();
  const { signal } = stopper;
  notify(null);
  if (limits.rounds.length > 0) remember('the tournament', captureRounds);
  useTournament.setState({ rounds: [], stopped: false });
  for (const [i, input] of inputs.entries()) {
    const show = (doing: string, share: number): void =>
      useTournament.setState({ progress: { doing, fraction: (i + share) / inputs.length } });
    await new RoundPlayer(input, limits, signal, show).play().catch(reportError);
    if (signal.aborted) return;
  }
  useTournament.setState({ progress: null });
}

/** The run under way is dropped, since half a run would count against its algorithm. */
export function stopTournament(): void {
  stopper.abort();
  useTournament.setState({ progress: null, stopped: true });
}
