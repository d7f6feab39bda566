import type { Fault, WireFigures } from '../../../core/faults.ts';
import type { Box } from '../../../core/geometry/geometry.ts';
import { PointTable } from '../../../core/geometry/point-table.ts';
import { groupBy } from '../../../core/groups.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import type { WireLayout } from '../../wires/model/layout.ts';
import { unpackSegments, unpackVias } from '../../wires/model/records.ts';
import { Coverage, lengthOfRuns, runOf, united } from '../model/coverage.ts';
import type { Metal, PairLayout } from '../model/layer-pair.ts';
import { gapOf, isTooNear, MetalIndex, viaMetal, wireMetal } from '../model/metal.ts';

/** Two nets too near each other, with the box between them. */
interface Clash {
  fault: Fault;
  key: string;
  between: Box;
}

interface Survey {
  clashes: Clash[];
  /** Per fixed shape: a number that it shares with those that the pair's metal joins it to. */
  islandOf: Int32Array;
  coverage: Coverage;
}

export interface PairCheck {
  figures: WireFigures;
  faults: Fault[];
}

function boxBetween(a: Box, b: Box): Box {
  const [x1, x2] = [Math.max(a.left, b.left), Math.min(a.right, b.right)];
  const [y1, y2] = [Math.max(a.bottom, b.bottom), Math.min(a.top, b.top)];
  return { left: Math.min(x1, x2), bottom: Math.min(y1, y2), right: Math.max(x1, x2), top: Math.max(y1, y2) };
}

/** Measures the wires of a chip's layer pair as rectangles. It knows nothing of pieces or sites. */
export class PairChecker {
  private readonly fixed: MetalIndex;
  private readonly inputVias = new PointTable();
  private readonly before: Survey;

  constructor(private readonly input: PairLayout) {
    this.fixed = new MetalIndex(input.pair.fixed);
    for (const { x, y, net } of unpackVias(input.layout.vias)) this.inputVias.add(x, y, net);
    this.before = this.survey(input.layout);
  }

  checkInput(): PairCheck {
    const faults = this.before.clashes.map(({ fault }) => fault);
    return { figures: this.figuresOf(this.input.layout, this.before, faults, 0), faults };
  }

  /** The faults are those that the input did not have; the figures count all. */
  checkResult(layout: WireLayout): PairCheck {
    const after = this.survey(layout);
    const known = groupBy(this.before.clashes, ({ key }) => key);
    const fresh = after.clashes.filter(
      ({ key, between }) => !known.get(key)?.some((old) => gapOf(old.between, between) === 0),
    );
    const gained = this.compare(layout, this.before.coverage, 'gained');
    const others = [
      ...this.opens(after),
      ...gained.faults,
      ...this.compare(this.input.layout, after.coverage, 'lost').faults,
    ];
    const figures = this.figuresOf(
      layout,
      after,
      [...after.clashes.map(({ fault }) => fault), ...others],
      gained.changedLength,
    );
    return { figures, faults: [...fresh.map(({ fault }) => fault), ...others] };
  }

  private faultAt(kind: Fault['kind'], nets: number[], { left, bottom, right, top }: Box, what: string): Fault {
    const [x, y] = [Math.round((left + right) / 2), Math.round((bottom + top) / 2)];
    const place = [x, y].map((at) => at / this.input.pair.unitsPerMicron).join(', ');
    return { kind, nets: nets.filter((net) => net >= 0), x, y, message: `${what} at (${place}) µm.` };
  }

  private nameOf(net: number): string {
    return net < 0 ? 'power or an obstruction' : `net ${this.input.layout.netNames[net]}`;
  }

  private clashOf(a: Metal, b: Metal): Clash {
    const [high, low] = [Math.max(a.net, b.net), Math.min(a.net, b.net)];
    const between = boxBetween(a, b);
    const [kind, verb] = gapOf(a, b) === 0 ? (['short', 'touches'] as const) : (['clearance', 'is too near'] as const);
    const what = `On ${this.input.pair.layerNames[a.layer]}, ${this.nameOf(high)} ${verb} ${this.nameOf(low)}`;
    return { fault: this.faultAt(kind, [high, low], between, what), key: `${kind} ${high} ${low} ${a.layer}`, between };
  }

  private survey(layout: WireLayout): Survey {
    const { pair } = this.input;
    const pads = unpackVias(layout.vias).flatMap(({ x, y, net }) => {
      const shape = pair.viaPads[this.inputVias.find(x, y, net)] ?? pair.newVia;
      return shape ? viaMetal(shape, x, y, net) : [];
    });
    const loose = new MetalIndex(
      pads.concat(unpackSegments(layout.segments).map((wire) => wireMetal(wire, wire.layer, wire.net, pair))),
    );
    const offset = pair.fixed.length;
    const islands = new ParityUnionFind(offset + loose.metal.length);
    for (let pad = 0; pad < pads.length; pad += 2) islands.union(offset + pad, offset + pad + 1);

    const clashes: Clash[] = [];
    const meet = (own: Metal, id: number, other: Metal, otherId: number): void => {
      if (other.net === own.net && gapOf(own, other) === 0) islands.union(id, otherId);
      if (other.net !== own.net && isTooNear(own, other, pair.spacings[own.layer]))
        clashes.push(this.clashOf(own, other));
    };
    for (const [id, own] of loose.metal.entries()) {
      const spacing = pair.spacings[own.layer];
      for (const other of this.fixed.near(own, spacing)) meet(own, offset + id, pair.fixed[other], other);
      for (const other of loose.near(own, spacing))
        if (other > id) meet(own, offset + id, loose.metal[other], offset + other);
    }
    for (const [id, own] of pair.fixed.entries()) {
      if (own.net >= 0)
        for (const other of this.fixed.near(own, 0)) if (pair.fixed[other].net === own.net) islands.union(id, other);
    }
    return {
      clashes,
      islandOf: Int32Array.from(pair.fixed, (_, id) => islands.find(id)),
      coverage: new Coverage(layout),
    };
  }

  /** Whatever the input joined within the pair must stay joined, since the rest of a net is not seen from here. */
  private opens({ islandOf }: Survey): Fault[] {
    const successor = new Map<number, number>();
    const faults = new Map<number, Fault>();
    for (const [id, shape] of this.input.pair.fixed.entries()) {
      if (shape.net < 0) continue;
      const island = this.before.islandOf[id];
      if (!successor.has(island)) successor.set(island, islandOf[id]);
      if (successor.get(island) === islandOf[id] || faults.has(shape.net)) continue;
      faults.set(shape.net, this.faultAt('open', [shape.net], shape, `A pin of ${this.nameOf(shape.net)} is cut off`));
    }
    return [...faults.values()];
  }

  private compare(layout: WireLayout, other: Coverage, verb: string): { faults: Fault[]; changedLength: number } {
    const faults: Fault[] = [];
    let changedLength = 0;
    for (const wire of unpackSegments(layout.segments)) {
      const [same, opposite] = [wire.layer, 1 - wire.layer].map((layer) => other.within(wire, wire.net, layer));
      const length = lengthOfRuns([runOf(wire)]);
      changedLength += length - lengthOfRuns(same);
      const isStraight = wire.x1 === wire.x2 || wire.y1 === wire.y2;
      if (isStraight && lengthOfRuns(united([...same, ...opposite])) === length) continue;
      const where = wireMetal(wire, 0, wire.net, this.input.pair);
      faults.push(this.faultAt('moved', [wire.net], where, `The path of ${this.nameOf(wire.net)} has ${verb} a part`));
    }
    return { faults, changedLength };
  }

  private figuresOf({ vias }: WireLayout, { coverage }: Survey, faults: Fault[], changedLength: number): WireFigures {
    const count = (kind: Fault['kind']): number => faults.filter((fault) => fault.kind === kind).length;
    const microns = (length: number): number => Math.round((10 * length) / this.input.pair.unitsPerMicron) / 10;
    const lengths = [coverage.lengthOn(0), coverage.lengthOn(1)];
    return {
      vias: vias.net.length,
      wireLength: microns(lengths[0] + lengths[1]),
      wireLengthPerLayer: lengths.map(microns),
      shorts: count('short'),
      openNets: count('open'),
      ruleViolations: count('clearance'),
      changedLength: count('moved') === 0 ? microns(changedLength) : null,
      projectionUnchanged: count('moved') === 0,
    };
  }
}
