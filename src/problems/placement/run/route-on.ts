/** Takes a placement on to global routing and layer assignment. */

import type { GridFigures } from '../../../core/faults.ts';
import type { Settings } from '../../../core/settings.ts';
import { figureText } from '../../../core/words.ts';
import type { TextFile } from '../../../formats/format.ts';
import { readDesign } from '../../../formats/formats.ts';
import type { PlacementSource } from '../../../formats/lefdef/placement/read-placement.ts';
import { writePlacement } from '../../../formats/lefdef/placement/write-placement.ts';
import type { Findings } from '../../../run/outcome.ts';
import type { GridResult } from '../../../run/result.ts';
import type { Session } from '../../../run/session.ts';
import type { InputFile } from '../../design.ts';
import type { Placement } from '../model/placement.ts';
import type { PlacementFigures } from '../model/task.ts';
import type { PlacementDesign } from '../types.ts';

/** The chip's files with its cells at these places, and without wires, so that any two placements are routed alike. */
export function filesToRoute(design: PlacementDesign, placement: Placement): InputFile[] {
  const { file: def } = design.source as PlacementSource;
  const bytesOf = (file: TextFile): Uint8Array => (file === def ? writePlacement(design, placement, true) : file.bytes);
  return design.chipFiles.map((file) => ({
    name: file.name,
    bundled: file.bundled,
    stored: file.stored,
    bytes: bytesOf(file),
  }));
}

function routedFigures({
  tnsPs,
  worstSlackPs,
  worstHoldSlackPs,
  vias,
  wireLength,
  totalOverflow,
}: GridFigures): Partial<PlacementFigures> {
  return {
    ...(tnsPs !== undefined && { routedTnsPs: tnsPs, routedWorstSlackPs: worstSlackPs }),
    ...(worstHoldSlackPs !== undefined && { routedHoldSlackPs: worstHoldSlackPs }),
    routedVias: vias,
    routedEdges: wireLength,
    routedOverflow: totalOverflow,
  };
}

const ROUTED_SLACKS = { routedTnsPs: 'TNS', routedWorstSlackPs: 'worst slack', routedHoldSlackPs: 'hold slack' };

/** Moves are chosen on Steiner trees, and real routes can undo a small gain. A slack that is still met is no loss. */
export function routedLosses(before: Partial<PlacementFigures>, after: Partial<PlacementFigures>): string[] {
  const losses = Object.entries(ROUTED_SLACKS).flatMap(([key, name]) => {
    const [from, to] = [before, after].map((figures) => figures[key as keyof typeof ROUTED_SLACKS] ?? 0);
    return to < Math.min(from, 0) ? [`${name} goes from ${figureText(from)} to ${figureText(to)} ps`] : [];
  });
  if (losses.length === 0) return [];
  return [`Once routed, the new placement is worse than the input: ${losses.join(', ')}. The input may serve better.`];
}

/** Routes the input and the result, assigns their layers, and adds the figures of both; or else a warning. */
export async function addRouted(
  design: PlacementDesign,
  placement: Placement,
  findings: Findings<PlacementFigures>,
  session: Session,
): Promise<void> {
  const settings: Settings = { effort: 'fast', ...(findings.after?.tnsPs !== undefined && { objective: 'slack' }) };
  const routed: Partial<PlacementFigures>[] = [];
  for (const [name, own] of Object.entries({ input: design.placed.input, result: placement })) {
    if (await session.run.shouldStop()) return;
    const chip = await readDesign(filesToRoute(design, own), {});
    const span: [number, number] = [routed.length / 2, (routed.length + 1) / 2];
    const { report } = (await session.followUp(chip, settings, `Routing the ${name}`, span)) as GridResult;
    if (await session.run.shouldStop()) return;
    if (!report.legal || !report.after) {
      findings.warnings.unshift(`The ${name} could not be routed. ${report.failure ?? report.faults[0].message}`);
      return;
    }
    routed.push(routedFigures(report.after));
  }
  findings.warnings.unshift(...routedLosses(routed[0], routed[1]));
  findings.before &&= { ...findings.before, ...routed[0] };
  findings.after &&= { ...findings.after, ...routed[1] };
}
