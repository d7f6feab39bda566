import { groupBy } from '../../../../../core/groups.ts';
import { layersIn } from '../../../../../core/layers.ts';
import { sumOf } from '../../../../../core/numbers.ts';
import { StripKernel, UNITS_PER_VIA } from '../../../../../engine/strips.ts';
import type { SweepEffort } from '../../effort.ts';
import { type LowerBound, viasOn, type WidePart } from '../lower-bound.ts';
import type { Search } from '../search.ts';
import { cellsOf } from './cells.ts';
import { cutBands, withMemory } from './cut-bands.ts';
import { type Gate, gatesOf } from './gates.ts';
import { buildBands, type PieceBands } from './moves.ts';

/** These limit the memory, and the time of a pass. */
const MAX_PIECES = 40_000;
const WORK_PER_SQUARED_STATE = 80_000;
const MAX_WORK = 8e9;
/** The search's width is meant for so many gates times bands, and shrinks beyond that. */
const SEARCH_SIZE = 30_000;
/** Far more than any part has, and small enough for the kernel's units. */
const ANY_VIAS = 2 ** 22;

function bestVias({ problem, best }: Search, { pieces }: WidePart): number {
  const violators = new Set(best.survey().violators);
  return pieces.some((piece) => violators.has(piece)) ? ANY_VIAS : viasOn(problem, best.layers, pieces);
}

/** Overlapping strips over one part, at one width of band. */
class Strips {
  private rounds = 0;

  constructor(
    private readonly search: Search,
    private readonly part: WidePart,
    private readonly bound: LowerBound,
    private readonly choices: Uint8Array,
    readonly states: number,
    private readonly bands: PieceBands,
    private readonly kernel: StripKernel,
  ) {}

  async improve({ rounds, width }: SweepEffort): Promise<void> {
    const { search, part, bound, bands, kernel } = this;
    if (this.rounds === 0) await kernel.pass(false, 0);
    for (let round = 0; round < rounds; round++) {
      const costs = (await kernel.pass(true, 1)) && (await kernel.pass(false, 1));
      if (!costs) return;
      this.rounds++;
      const vias = Math.ceil(sumOf(costs) / UNITS_PER_VIA);
      if (vias <= part.vias) continue;
      const { shifts } = kernel;
      const { network } = search;
      const { choices } = this;
      bound.raise(part, vias, (evidence) => evidence.addStrips(cellsOf(bands, shifts, network, choices)));
    }
    search.tracer.shifted(bound.value, this.rounds, () => this.piecesByBand());
    await this.seek(Math.ceil(width * Math.min(1, SEARCH_SIZE / (bands.stages.length * bands.count))));
  }

  /** If the search had room for every state that might beat its answer, that answer is optimal. */
  private async seek(width: number): Promise<void> {
    const { search, part, bound } = this;
    const toBeat = bestVias(search, part);
    if (toBeat === part.vias) return;
    const { labels, leastDropped } = await this.kernel.search(width, toBeat - 1);
    const regions = labels ? search.best.fuse(this.layersOf(labels)) : [];
    const vias = bestVias(search, part);
    if (vias < ANY_VIAS && leastDropped > (vias - 1) * UNITS_PER_VIA) bound.raise(part, vias, part.write);
    search.tracer.searched(bound.value, width, regions);
  }

  private layersOf(labels: Uint16Array): Uint8Array {
    const { best, network } = this.search;
    const layers = best.layers.slice();
    this.bands.stages.forEach(({ gate }, stage) => {
      let code = labels[stage];
      for (const piece of gate?.pieces ?? []) {
        layers[piece] = layersIn(network.allowed[piece])[code % this.choices[piece]];
        code = Math.floor(code / this.choices[piece]);
      }
    });
    return layers;
  }

  private piecesByBand(): number[][] {
    const bandOf = new Map(this.bands.stages.flatMap(({ move }) => move.pieces.map((piece) => [piece, move.band])));
    return [...groupBy(bandOf.keys(), (piece) => bandOf.get(piece)).values()];
  }
}

/** At least the square, since a band must hold a wire and one that crosses it. */
function largestPower(base: number, limit: number): number {
  let power = base * base;
  while (power * base <= limit) power *= base;
  return power;
}

function bandsOf({ problem, kernel }: Search, gates: Gate[], choices: Uint8Array, states: number): PieceBands | null {
  // The first band remembers no wire, and so has room for one more.
  const bandOf = cutBands(gates, choices, states, states * problem.rules.layerCount);
  const maxWork = Math.min(MAX_WORK, WORK_PER_SQUARED_STATE * states ** 2);
  const costsOf = ({ pieces, factors }: Gate): Float64Array => kernel.tabulate(pieces, factors);
  return bandOf && buildBands(withMemory(gates, bandOf), bandOf, choices, costsOf, maxWork);
}

/** Bounds a part by overlapping strips, and sweeps it for better layers. False if they do not suit it. */
export async function sweepPart(search: Search, part: WidePart, bound: LowerBound): Promise<boolean> {
  const { problem, network, cutter, effort, run } = search;
  const { pieces } = part;
  // Off the grid, parallel wires tie so many pieces together that hardly any fit in a band.
  if (problem.layout.gridPitch === 0) return false;
  if (pieces.length < 2 || pieces.length > MAX_PIECES || effort.sweeps.length === 0 || run.stopped) return false;
  const choices = Uint8Array.from(network.allowed, (allowed) => layersIn(allowed).length);
  const gates = gatesOf(problem, network, pieces, cutter.longerAxis(pieces));
  let strips: Strips | undefined;
  for (const sweep of effort.sweeps) {
    if (bestVias(search, part) <= (1 + sweep.gap) * part.vias || (await run.shouldStop())) continue;
    const states = largestPower(problem.rules.layerCount, sweep.states);
    if (strips?.states !== states) {
      const bands = bandsOf(search, gates, choices, states);
      if (!bands) break;
      strips = new Strips(search, part, bound, choices, states, bands, await StripKernel.create(bands, run));
    }
    await strips.improve(sweep);
  }
  return strips !== undefined;
}
