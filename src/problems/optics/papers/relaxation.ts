/** OPERON's Algorithm 9: Lagrangian relaxation of the loss limits. */

import type { Run } from '../../../core/algorithm/run.ts';
import { sumOf } from '../../../core/numbers.ts';
import { CROSSING_LOSS } from '../model/optics.ts';
import { allWire, type Candidate, type Edge, type Net, type Path } from './candidates.ts';
import { type Lighting, lossOf } from './lighting.ts';
import type { OpticsSteps } from './steps.ts';

/** Both are shares of a net's electrical energy, per dB. */
const FIRST_MULTIPLIER = 0.01;
const STEP = 0.1;
const LEAST_GAIN = 0.01;

export async function relax(lighting: Lighting, rounds: number, run: Run, steps?: OpticsSteps): Promise<void> {
  const { limit } = lighting;
  const nets = lighting.nets.filter(({ candidates }) => candidates.length > 1);
  const pathsOf = ({ candidates }: Net): Path[] => candidates.flatMap(({ paths }) => paths);
  const multipliers = new Map(
    nets.flatMap((net) => pathsOf(net).map((path) => [path, FIRST_MULTIPLIER * allWire(net).energy])),
  );
  const multiplierOf = (path: Path): number => multipliers.get(path) ?? 0;
  /** The multipliers of the chosen paths through a lit edge. */
  const weightOf = (edge: Edge): number =>
    edge.owner.chosen.paths.reduce((sum, path) => sum + (path.edges.includes(edge) ? multiplierOf(path) : 0), 0);
  const termsOf = ({ energy, paths, edges }: Candidate): number[] => {
    let caused = 0;
    for (const { crossers } of edges) for (const other of crossers) if (other.isLit) caused += weightOf(other);
    return [energy, sumOf(paths.map((path) => multiplierOf(path) * lossOf(path))), CROSSING_LOSS * caused];
  };
  let best = { energy: lighting.energy, choices: lighting.choices };
  let last = [Infinity, Infinity];
  for (let round = 1; round <= rounds && !(await run.shouldStop()); round++) {
    run.progress({ phase: 'Relaxation', fraction: round / rounds });
    for (const net of nets) {
      const terms = net.candidates.map(termsOf);
      const weights = terms.map(sumOf);
      lighting.choose(net, net.candidates[weights.indexOf(Math.min(...weights))]);
      steps?.selected(net, terms, round);
    }
    const violation = sumOf(
      nets.flatMap(({ chosen }) => chosen.paths.map((path) => Math.max(0, lossOf(path) - limit))),
    );
    for (const net of nets) {
      const step = (STEP * allWire(net).energy) / round;
      for (const path of pathsOf(net))
        multipliers.set(path, Math.max(0, multiplierOf(path) + step * (lossOf(path) - limit)));
    }
    const { energy, choices } = lighting;
    lighting.legalise();
    if (lighting.energy < best.energy) best = { energy: lighting.energy, choices: lighting.choices };
    lighting.restore(choices);
    steps?.updated(round, multiplierOf, best.energy);
    const now = [energy, violation];
    if (now.every((value, i) => last[i] < Infinity && Math.abs(value - last[i]) <= LEAST_GAIN * last[i])) break;
    last = now;
  }
  lighting.restore(best.choices);
  if (!run.stopped) lighting.cheapen();
  steps?.legalised();
}
