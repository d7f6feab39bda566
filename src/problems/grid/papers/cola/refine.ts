import type { Assignment } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import { sumOf } from '../../../../core/numbers.ts';
import { counted } from '../../../../core/words.ts';
import { Cost } from '../../../../engine/grid/constants.ts';
import { GridKernel } from '../../../../engine/grid/kernel.ts';
import type { GridProblem } from '../../model/grid.ts';
import { viasPerNet } from '../../model/route-of.ts';
import { Passes, shareOfTurn } from '../passes.ts';
import type { TreeSteps } from '../tree-steps.ts';
import { showChoice, showFilling } from '../working/dp-steps.ts';
import { orderByScore } from './net-order.ts';
import { solaTable } from './sola.ts';

const LINE = { order: 0, repeat: 1, solve: 3, keep: 4 };

async function refine(passes: Passes): Promise<Assignment> {
  const { kernel, order, run } = passes;
  const { exports, arena, ports, problem } = kernel;
  const { trees, inputLayers } = problem;
  for (let node = 0; node < inputLayers.length; node++)
    if (trees.edge[node] >= 0) arena.nextLanes[node] = ports.open[trees.edge[node] & 1].indexOf(inputLayers[node]);
  exports.placeInput(order.length);
  // A wire of the input on a closed slot stays unplaced until its net moves.
  const layers = (): Uint8Array =>
    kernel.layers().map((layer, node) => (layer < ports.layerCount ? layer : inputLayers[node]));
  const viasOf = kernel.store(viasPerNet(trees, inputLayers));
  let vias = sumOf(viasOf);
  passes.prefer((tree) => {
    exports.fillCosts(tree, Cost.Rules, 0);
    exports.tabulate(tree);
    return Math.min(...kernel.readTable(tree)[0]) < viasOf[tree];
  });
  const caption = `The method starts from the input’s layers, with ${counted(order.length, 'net')} and ${counted(vias, 'via')}.`;
  passes.steps?.add({ phase: 'Order', line: LINE.order, caption, curve: { Vias: vias } }, layers());

  for (let pass = 1, saved = 1; saved > 0 && !run.stopped; pass++) {
    const phase = `Pass ${pass}`;
    const record = (followed: TreeSteps, take: () => number): void => {
      const dp = solaTable(followed);
      showFilling(followed, dp, { phase, line: LINE.solve });
      const gain = take();
      const lead = gain > 0 ? `That saves ${counted(gain, 'via')}` : 'That is no better, so as before';
      showChoice(followed, dp, { phase, line: LINE.keep }, lead, layers());
    };
    const share = shareOfTurn(pass - 1, 0, 1);
    saved = await passes.go({
      phase,
      share,
      work: (from, to) => exports.refineTrees(from, to, viasOf.byteOffset),
      stoppable: true,
      record: pass === 1 ? record : undefined,
    });
    vias -= saved;
    const caption = `${phase} saves ${counted(saved, 'via')}, which leaves ${counted(vias, 'via')}.`;
    passes.steps?.add({ phase, line: LINE.repeat, caption, curve: { Vias: vias } }, layers());
  }
  return { layers: layers() };
}

export function refineInput(
  problem: GridProblem,
  weights: Parameters<typeof orderByScore>[1],
  run: Run,
): Promise<Assignment> {
  return GridKernel.run(problem, {}, (kernel) => {
    run.prepared();
    return refine(new Passes(kernel, orderByScore(kernel, weights), run));
  });
}
