import { checkGrid } from '../check/grid/check-grid.ts';
import type { Design } from '../model/design.ts';
import { routeOf } from '../model/grid/route-of.ts';
import type { Trace } from '../model/steps.ts';
import { countVias } from '../model/wires/legality.ts';
import { counted, digits } from '../model/words.ts';
import type { Outcome } from './handler.ts';
import type { Result } from './result.ts';

/** Why the vias that the steps start from are not the input's; null if they are. */
function describeStart(design: Design, outcome: Outcome<Result>, initial: Uint8Array): string | null {
  const { before } = outcome.findings;
  if (!before) return null;
  const input = `The input has ${counted(before.vias, 'via')}.`;
  if (outcome.kind === 'grid') {
    if (design.kind !== 'grid' || !design.problem || outcome.trees) return null;
    const { vias } = checkGrid(design.grid, design.nets, routeOf(design.problem, initial)).figures;
    if (vias === before.vias) return null;
    return `${input} The method sees each net as a tree with one layer per edge, so the steps start from ${digits(vias)}.`;
  }
  if (!outcome.problem) return null;
  const vias = countVias(outcome.problem, initial);
  if (vias === before.vias) return null;
  return `${input} The steps count a via only where wires that the method assigns change layer, so they start from ${digits(vias)}.`;
}

/** Where a method's model differs from the input on screen, puts a step in front that leads from the one to the other. */
export function withInputStep(design: Design, outcome: Outcome<Result>, trace: Trace): Trace {
  const { steps, initial, inputShownUntil } = trace;
  if (inputShownUntil !== undefined) return trace;
  const { before } = outcome.findings;
  const caption =
    design.kind === 'pins' && before
      ? `The pins are routed first, with ${counted(before.vias, 'via')}. The method assigns layers to these wires.`
      : describeStart(design, outcome, initial);
  return caption ? { ...trace, inputShownUntil: 0, steps: [{ phase: 'Model', line: 0, caption }, ...steps] } : trace;
}
