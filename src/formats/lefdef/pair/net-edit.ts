import { Coverage, lengthOfRuns, runOf } from '../../../problems/layer-pair/model/coverage.ts';
import type { LayerPair } from '../../../problems/layer-pair/model/layer-pair.ts';
import type { NetChange } from '../../../problems/layer-pair/model/net-changes.ts';
import type { PlacedVia, Wire, Wiring } from '../def.ts';
import type { Via } from '../library.ts';
import type { Point } from '../shapes.ts';
import type { WiringSource } from './chip-wiring.ts';
import { joinsPair, type Path, pathsOf } from './paths.ts';

export interface PairSource {
  newVia: Via | undefined;
}

const placeOf = ({ x, y }: Point): string => `${x} ${y}`;

/** What a result makes of the paths of one net. */
export class NetEdit {
  readonly paths: Path[];
  readonly addedVias: PlacedVia[];
  private readonly given: Wiring;
  private readonly low: number;
  private readonly coverage: Coverage;
  private readonly viaPlaces: Set<string>;

  constructor(
    pair: LayerPair,
    private readonly change: NetChange,
  ) {
    const { def } = pair.wiring.source as WiringSource;
    const net = def.wiring.of(def.nets[change.net]);
    const { newVia: via } = pair.source as PairSource;
    const known = new Set(change.before.vias.map(placeOf));
    const added = change.after.vias.filter((own) => !known.has(placeOf(own)));
    this.given = net;
    this.low = pair.index;
    this.paths = pathsOf(net).filter(({ isPlain }) => isPlain);
    this.addedVias = via ? added.map(({ x, y }) => ({ via, x, y, orientation: 0 })) : [];
    this.coverage = new Coverage(change.after.segments);
    this.viaPlaces = new Set(change.after.vias.map(placeOf));
  }

  /** What has become of a wire of `paths`: itself, if it is still whole on its layer. */
  partsOf(wire: Wire): Wire[] {
    const { low, coverage } = this;
    if (wire.layer !== low && wire.layer !== low + 1) return [wire];
    const { from, to } = wire;
    const line = { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
    const runsOn = (layer: number): [number, number][] => coverage.within(line, this.change.net, layer);
    if (lengthOfRuns(runsOn(wire.layer - low)) === lengthOfRuns([runOf(line)])) return [wire];
    const at = (along: number): Point => (from.y === to.y ? { x: along, y: from.y } : { x: from.x, y: along });
    return [0, 1].flatMap((layer) =>
      runsOn(layer).map(([start, end]) => ({ layer: low + layer, from: at(start), to: at(end), width: null })),
    );
  }

  /** Whether a via of `paths` is still there. */
  keeps(via: PlacedVia): boolean {
    return !joinsPair(via.via, this.low) || this.viaPlaces.has(placeOf(via));
  }

  /** The whole net afterwards. */
  wiring(): Wiring {
    const movable = new Set(this.paths.flatMap(({ wires, vias }) => [...wires, ...vias]));
    return {
      wires: this.given.wires.flatMap((wire) => (movable.has(wire) ? this.partsOf(wire) : wire)),
      vias: [...this.given.vias.filter((via) => !movable.has(via) || this.keeps(via)), ...this.addedVias],
      patches: this.given.patches,
    };
  }
}
