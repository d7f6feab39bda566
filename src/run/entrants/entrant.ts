/** An algorithm that runs elsewhere, as a script in a sandbox or as a program, and is checked like any other. */
import type { Algorithm } from '../../core/algorithm/algorithm.ts';
import type { Run } from '../../core/algorithm/run.ts';
import { UsageError } from '../../core/errors.ts';
import type { Design } from '../../problems/design.ts';
import {
  checkedAnswer,
  clipped,
  isRoot,
  type OwnKind,
  type OwnProblem,
  ownProblemOf,
  type Task,
  wiresOf,
} from '../../problems/own-problem.ts';
import type { Problem } from '../../problems/problem.ts';
import { ownKindOf, TAKES_NO_ENTRANT } from './terms.ts';

/** What a call of `run.step` changed. */
export interface OwnStep {
  caption: string;
  /** Of the script, from 0. */
  line: number;
  wires: number[];
  to: number[];
  /** The wires that it is about. */
  lit: number[];
}

export interface Reply {
  answer: unknown;
  /** Of its own work, without the handing over. */
  seconds: number;
  steps?: OwnStep[];
}

/** Has the problem solved elsewhere. `trouble` is a whole message. */
export type Ask = (problem: OwnProblem, seed: number) => Promise<Reply | { trouble: string }>;

const NO_BOUND = 'Its lowerBound is left out, since Viaduct cannot check it.';

function replay(task: Task, steps: OwnStep[], answer: Uint8Array | undefined, run: Run): void {
  const { input, layerCount } = wiresOf(task);
  const layers = input.slice();
  const isWire = (wire: number): boolean => wire < input.length && !isRoot(task, wire);
  for (const { caption, line, wires, to, lit } of steps) {
    wires.forEach((wire, i) => {
      if (isWire(wire) && to[i] < layerCount) layers[wire] = to[i];
    });
    const only = wires.filter(isWire);
    const highlights = [{ tone: 'focus' as const, wires: lit.filter(isWire) }];
    run.steps?.add({ phase: 'Your steps', line, caption: clipped(caption), layers, only, highlights });
  }
  const caption = steps.length > 0 ? 'The layers that it returned.' : 'It never calls run.step, so this is its answer.';
  if (answer) run.steps?.add({ phase: 'Result', line: -1, caption, layers: answer });
}

/** For the option `entrant` of `assign`. Throws a UsageError. */
export function entrantOf({ alsoTakes }: Pick<Problem, 'alsoTakes'>, design: Design, id: string, ask: Ask): Algorithm {
  const kind = ownKindOf({ kind: design.kind, alsoTakes });
  if (!kind) throw new UsageError(TAKES_NO_ENTRANT);
  const entrant: Algorithm<OwnKind> = {
    ...{ id, kind, name: id, summary: '', citation: null, guarantee: '' },
    ...{ needs: [], movesWires: false, options: {}, pseudocode: [] },
    async solve(task, _, run) {
      const reply = await ask(ownProblemOf(task), run.seed);
      if ('trouble' in reply) throw new UsageError(reply.trouble);
      await run.shouldStop();
      const answer = checkedAnswer(id, task, reply.answer);
      if ('layers' in answer && Object(reply.answer).lowerBound != null) answer.notes.push(NO_BOUND);
      if (run.steps) replay(task, reply.steps ?? [], 'layers' in answer ? answer.layers : undefined, run);
      run.prepared(reply.seconds);
      return answer;
    },
  };
  return entrant as Algorithm;
}
