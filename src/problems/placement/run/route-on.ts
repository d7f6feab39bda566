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
import { hasMoved, type Placement } from '../model/placement.ts';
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
  const [from, to] = [before, after].map(({ routedOverflow }) => routedOverflow ?? 0);
  return to > from ? [...losses, `overflow goes from ${figureText(from)} to ${figureText(to)}`] : losses;
}

type Routed = Partial<PlacementFigures> & { failure?: string };

/** Routes placements of one design alike and assigns their layers, each of them once. */
export class TrialRouter {
  private readonly known: [Placement, Routed][] = [];

  constructor(
    private readonly design: PlacementDesign,
    private readonly session: Session,
    private readonly isTimed: boolean,
  ) {}

  /** See `PlacementTask.routedLosses`. Where the start cannot be routed, nothing can be lost. */
  async losses(placement: Placement, legalStart: Placement): Promise<string[] | null> {
    let losses: string[] = [];
    for (const start of [this.design.placed.input, legalStart]) {
      const before = await this.route(start);
      if (before?.failure) return [];
      const after = before && (await this.route(placement));
      if (!before || !after) return null;
      losses = after.failure ? ['it cannot be routed'] : routedLosses(before, after);
      if (losses.length === 0) break;
    }
    return losses;
  }

  /** Adds the routed figures of the input and of a result to its findings; or else a warning. */
  async report(placement: Placement, findings: Findings<PlacementFigures>): Promise<void> {
    const routed: Routed[] = [];
    for (const [name, own] of Object.entries({ input: this.design.placed.input, result: placement })) {
      const figures = await this.route(own);
      if (!figures) return;
      if (figures.failure) return void findings.warnings.unshift(`The ${name} could not be routed. ${figures.failure}`);
      routed.push(figures);
    }
    const losses = routedLosses(routed[0], routed[1]);
    if (losses.length > 0)
      findings.warnings.unshift(`Once routed, the new placement is worse than the input: ${losses.join(', ')}.`);
    findings.before &&= { ...findings.before, ...routed[0] };
    findings.after &&= { ...findings.after, ...routed[1] };
  }

  get hasRouted(): boolean {
    return this.known.length > 0;
  }

  /** Null if the run is stopped first. */
  private async route(placement: Placement): Promise<Routed | null> {
    const { design, session, known } = this;
    const earlier = known.find(([own]) => !design.placed.roles.some((_, cell) => hasMoved(own, placement, cell)));
    if (earlier) return earlier[1];
    if (await session.run.shouldStop()) return null;
    const chip = await readDesign(filesToRoute(design, placement), {});
    const settings: Settings = { effort: 'fast', ...(this.isTimed && { objective: 'slack' }) };
    const phase = `Routing the ${this.hasRouted ? 'result' : 'input'}`;
    const span: [number, number] = this.hasRouted ? [0.5, 1] : [0, 0.5];
    const { report } = (await session.followUp(chip, settings, phase, span)) as GridResult;
    if (await session.run.shouldStop()) return null;
    const routed =
      report.legal && report.after
        ? routedFigures(report.after)
        : { failure: report.failure ?? report.faults[0].message };
    known.push([placement, routed]);
    return routed;
  }
}
