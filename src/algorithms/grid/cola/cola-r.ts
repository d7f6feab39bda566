import { GridKernel } from '../../../engine/grid/kernel.ts';
import { counted } from '../../../model/words.ts';
import { type Assignment, defineAlgorithm } from '../../algorithm.ts';
import { Passes, shareOfTurn } from '../passes.ts';
import type { TreeSteps } from '../tree-steps.ts';
import { shared } from './cola.ts';

const LINE = { order: 0, repeat: 1, solve: 3, keep: 4 };

async function refine(passes: Passes): Promise<Assignment> {
  const { kernel, run } = passes;
  const { exports, arena, order } = kernel;
  arena.marks.set(kernel.problem.inputLayers);
  let vias = exports.placeMarkedTrees(order.length);
  const caption = `The method starts from the input’s layers, with ${counted(order.length, 'net')} and ${counted(vias, 'via')}.`;
  passes.steps?.add({ phase: 'Order', line: LINE.order, caption, curve: { Vias: vias } }, arena.marks);

  for (let pass = 1, saved = 1; saved > 0 && !run.stopped; pass++) {
    const phase = `Pass ${pass}`;
    const tell = (followed: TreeSteps, take: () => number): void => {
      followed.showTable({ by: 'rules', priceShare: 0 }, phase, LINE.solve);
      const gain = take();
      const lead = gain > 0 ? `That saves ${counted(gain, 'via')}` : 'That is no better, so as before';
      followed.showChoice(phase, LINE.keep, lead, arena.marks);
    };
    const share = shareOfTurn(pass - 1, 0, 1);
    saved = await passes.go({
      phase,
      share,
      work: exports.refineTrees,
      stoppable: true,
      tell: pass === 1 ? tell : undefined,
    });
    vias -= saved;
    const caption = `${phase} saves ${counted(saved, 'via')}, which leaves ${counted(vias, 'via')}.`;
    passes.steps?.add({ phase, line: LINE.repeat, caption, curve: { Vias: vias } }, arena.marks);
  }
  return { layers: arena.marks.slice() };
}

export const colaR = defineAlgorithm({
  ...shared,
  id: 'cola-r',
  name: 'COLA_R',
  summary: 'Starts from the input’s layers, and solves one net at a time again while that saves vias.',
  needs: [],
  guarantee: 'No more vias or overflow than the input; no single net can do better under COLA’s rules.',
  pseudocode: [
    'sort the nets by falling α / length + β · pins + γ · congestion',
    'repeat until a pass saves nothing:',
    '  for each net:',
    '    lift it, and find its fewest vias under the overflow rules',
    '    keep the new layers if they save vias and add no overflow',
  ],
  solve: (problem, { alpha, beta, gamma, delta }, run) =>
    GridKernel.run(
      problem,
      1,
      (kernel) => {
        run.prepared();
        kernel.orderByScore([alpha, beta, gamma, delta]);
        return refine(new Passes(kernel, run));
      },
      ['links'],
    ),
});
