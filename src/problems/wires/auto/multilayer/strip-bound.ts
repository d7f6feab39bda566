import { Random } from '../../../../core/random.ts';
import { VIOLATION_COST } from '../../../../engine/elimination.ts';
import { eliminate } from '../eliminate.ts';
import { cliqueBounds, type PartBound } from './clique-bound.ts';
import type { LowerBound, WidePart } from './lower-bound.ts';
import { bundleNets } from './net-bundles.ts';
import type { Search } from './search.ts';
import { MAX_TILE, type StripDirection } from './strips.ts';

const MAX_BOUND_TABLE = 2 ** 23;
/** The trial of each direction has tables this many times smaller than the first full pass. */
const TRIAL_RATIO = 4;
/** A bundle of nets may take as many entries as this many tables of a strip. */
const BUNDLE_TABLES = 64;

interface Tile {
  pieces: number[];
  /** The best direction so far, and what its strips need. */
  direction: StripDirection | null;
  directionBound: number;
  part: WidePart;
  needs: PartBound[];
}

/**
 * Removing wires only drops rules, so a strip on its own needs no more vias than it holds in any legal answer, and
 * the needs of disjoint strips add up.
 */
export class StripBound {
  /** Pieces that have no legal layers even on their own, once some are found. */
  impossible: number[] | null = null;
  private readonly tiles: Tile[];
  private readonly tables: number[];

  constructor(
    private readonly search: Search,
    parts: WidePart[],
    readonly bound: LowerBound,
  ) {
    const { cutter, effort, problem, run } = search;
    // A part's strips do not depend on which other parts are wide, since that varies with the effort.
    this.tiles = parts.flatMap((part) =>
      cutter
        .tiles(part.pieces, MAX_TILE, new Random(run.seed))
        .map((pieces) => ({ pieces, direction: null, directionBound: 0, part, needs: [] })),
    );
    // The budget is meant for three layers, and most tables of a strip are a third the size of its largest.
    const share = 9 / (problem.rules.layerCount * problem.pieces.net.length);
    this.tables = effort.boundEntries.map((entries) => Math.min(MAX_BOUND_TABLE, share * entries));
  }

  /** A quick bound from cliques and narrow strips, which also finds the best direction for each tile. */
  async estimate(): Promise<void> {
    const { cutter, problem } = this.search;
    for (const tile of this.tiles) this.raise(tile, 'clique', cliqueBounds(problem, tile.pieces));
    const directions = (['x', 'y'] as const).flatMap((axis) => [cutter.straight(axis, 1), cutter.straight(axis, -1)]);
    for (const tile of this.tiles)
      for (const direction of directions) await this.attempt(tile, direction, this.tables[0] / TRIAL_RATIO);
  }

  async refine(): Promise<void> {
    const { rules, layout } = this.search.problem;
    for (const table of this.tables) {
      for (const tile of this.tiles) if (tile.direction) await this.attempt(tile, tile.direction, table);
      if (!rules.pinsFixed || layout.gridPitch !== 0) continue;
      for (const tile of this.tiles) {
        const needs = await this.boundsOf(() => bundleNets(this.search, tile.pieces, BUNDLE_TABLES * table));
        if (needs) this.raise(tile, 'bundle', needs);
      }
    }
  }

  /** Null if the bound cannot rise further. */
  private async boundsOf(plans: () => Iterable<{ order: Int32Array }>): Promise<PartBound[] | null> {
    if (this.impossible || this.search.run.stopped) return null;
    const needs: PartBound[] = [];
    for (const { order } of plans()) {
      const vias = await eliminate(this.search, order, null);
      if (vias === null) break;
      if (vias >= VIOLATION_COST) {
        this.impossible = [...order];
        return null;
      }
      needs.push({ pieces: order, vias });
    }
    return needs;
  }

  private async attempt(tile: Tile, direction: StripDirection, table: number): Promise<void> {
    const { cutter } = this.search;
    const needs = await this.boundsOf(() => cutter.strips(tile.pieces, direction, cutter.widthFor(table)));
    if (!needs) return;
    const vias = total(needs);
    if (!tile.direction || vias > tile.directionBound) Object.assign(tile, { direction, directionBound: vias });
    this.raise(tile, 'strip', needs);
  }

  private raise(tile: Tile, kind: 'strip' | 'clique' | 'bundle', needs: PartBound[]): void {
    if (total(needs) <= total(tile.needs)) return;
    tile.needs = needs;
    const all = this.tiles.flatMap((other) => (other.part === tile.part ? other.needs : []));
    const isRaised = this.bound.raise(tile.part, total(all), (evidence) => {
      for (const { pieces, branches } of all) {
        if (branches) evidence.addClique(branches);
        else evidence.addWindow(pieces);
      }
    });
    if (isRaised) this.search.tracer.boundRaised(this.bound.value, kind, needs);
  }
}

function total(needs: PartBound[]): number {
  return needs.reduce((sum, { vias }) => sum + vias, 0);
}
