import type { Assignment } from '../../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../../core/algorithm/run.ts';
import type { ValuesOf } from '../../../../core/settings.ts';
import { counted } from '../../../../core/words.ts';
import { GridKernel } from '../../../../engine/grid/kernel.ts';
import type { GridProblem } from '../../model/grid.ts';
import { orderByScore } from '../cola/net-order.ts';
import { Passes, setCongestionCurve, shareOfTurn } from '../passes.ts';
import { followWithSteps, LINE, showSubnets } from './crla-steps.ts';
import type { options } from './options.ts';
import { agendaOf, cutIntoSubnets, rankSubnets, scoreSubnets } from './subnets.ts';

/** The paper gives no constants for its congestion penalty. */
const PENALTY_HEIGHT = 10;
const PENALTY_SLOPE = 0.5;
const FIRST_PASS_SHARE = 0.3;

/** No part of this pass is a solution, so Stop lets it finish. */
async function assignSubnets(passes: Passes, values: ValuesOf<typeof options>): Promise<void> {
  const { kernel } = passes;
  const { problem, arena, exports, resources, ports } = kernel;
  const subnets = cutIntoSubnets(problem.trees, arena, values['subnet-size']);
  const { demand: flatDemand, flatCapacity } = resources.limits;
  const nodeEdges = arena.nodeSlots.map((slot) => slot / ports.plainLanes);
  const congestion = { nodeEdges, flatDemand, flatCapacity };
  const ranking = rankSubnets(scoreSubnets(subnets, congestion, values));
  const agenda = kernel.store(agendaOf(subnets, ranking));
  const work = (from: number, to: number): void => exports.followAgenda(agenda.byteOffset, from, to);
  if (passes.followed) {
    showSubnets(passes, subnets, ranking, (weights) => scoreSubnets(subnets, congestion, weights), values);
    return followWithSteps(passes, passes.followed, agenda, work);
  }
  await passes.go({
    phase: 'Assigning subnets',
    share: [0, FIRST_PASS_SHARE],
    work,
    places: { count: agenda.length, followed: -1 },
  });
}

async function reassign(passes: Passes): Promise<Assignment> {
  const { kernel, run } = passes;
  const { shiftTrees, shiftsMade } = kernel.exports;
  const record = (phase: string, line: number, lead: string): void => {
    const vias = passes.vias();
    const caption = `${lead}: ${counted(vias, 'via')}, with ${counted(shiftsMade(), 'wire')} shifted so far.`;
    passes.add({ phase, line, caption, curve: { Vias: vias } });
  };
  if (passes.steps) record('Assign', LINE.subnets, 'Every subnet is placed');
  for (let pass = 1, saved = 1; saved > 0 && !run.stopped; pass++) {
    const share = shareOfTurn(pass - 1, FIRST_PASS_SHARE, 1);
    saved = await passes.go({ phase: 'Reassigning nets', share, work: shiftTrees, stoppable: true });
    if (passes.steps) record('Reassign', LINE.repeat, `Pass ${pass} saves ${counted(saved, 'via')}`);
  }
  return { layers: kernel.layers() };
}

export function solveCrla(problem: GridProblem, values: ValuesOf<typeof options>, run: Run): Promise<Assignment> {
  return GridKernel.run(problem, { parts: ['papers'] }, async (kernel) => {
    run.prepared();
    setCongestionCurve(kernel, PENALTY_HEIGHT, PENALTY_SLOPE);
    const passes = new Passes(kernel, orderByScore(kernel, { ...values, delta: 0 }), run);
    await assignSubnets(passes, values);
    return reassign(passes);
  });
}
