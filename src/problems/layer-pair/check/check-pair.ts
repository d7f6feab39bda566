import type { Fault, WireFigures } from '../../../core/faults.ts';
import type { Box } from '../../../core/geometry/geometry.ts';
import { groupBy } from '../../../core/groups.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import type { WireLayout } from '../../wires/model/layout.ts';
import { packSegments, type SegmentRecord } from '../../wires/model/records.ts';
import { Coverage, coveredLengths, lengthOfRuns, runOf, united } from '../model/coverage.ts';
import type { Metal, PairLayout } from '../model/layer-pair.ts';
import { gapOf, viaMetal, wireMetal } from '../model/metal.ts';
import { type NetChange, netChanges } from '../model/net-changes.ts';
import { Spacing } from '../model/spacing.ts';
import { type Breach, breachesNear, pieceBreaches, type Surroundings } from './design-rules.ts';
import { Survey, surroundingsOf } from './survey.ts';

/** Two nets too near each other, with the box between them. */
interface Clash {
  fault: Fault;
  key: string;
  between: Box;
  shapes: Metal[];
}

/** The metal of one net, which has the two pads of each via one after the other. */
interface NetMetal {
  fixed: Metal[];
  pads: Metal[];
  wires: Metal[];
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

/** Per fixed shape: a number that it shares with those that the net's metal joins it to. */
function islandsOf({ fixed, pads, wires }: NetMetal, around: Surroundings): number[] {
  const metal = [...fixed, ...pads, ...wires];
  const idOf = new Map(metal.map((own, id) => [own, id]));
  const islands = new ParityUnionFind(metal.length);
  for (let pad = 0; pad < pads.length; pad += 2) islands.union(fixed.length + pad, fixed.length + pad + 1);
  metal.forEach((own, id) => {
    for (const other of around(own, 0))
      if (other.net === own.net && gapOf(own, other) === 0) islands.union(id, idOf.get(other) as number);
  });
  return fixed.map((_, id) => islands.find(id));
}

/**
 * Measures the wires of a chip's layer pair as rectangles. It knows nothing of pieces or sites. It surveys the input
 * once, and of a result the nets that differ from it.
 */
export class PairChecker {
  private readonly spacing: Spacing;
  private readonly survey: Survey;
  private readonly clashes: Clash[] = [];
  private readonly lengths: number[];

  /** Without protections, only shorts, spacing and connections are checked. */
  constructor(
    private readonly input: PairLayout,
    private readonly isProtected = true,
  ) {
    this.spacing = new Spacing(input.pair);
    this.survey = new Survey(input, this.spacing);
    this.survey.forEachRival((own, other) => this.meet(own, other, this.clashes));
    this.lengths = coveredLengths(input.layout.segments);
  }

  checkInput(): PairCheck {
    const faults = this.clashes.map(({ fault }) => fault);
    return { figures: this.figuresOf(this.input.layout, this.lengths, faults, 0), faults };
  }

  /** The faults are those that the input did not have; the figures count all. */
  checkResult(layout: WireLayout): PairCheck & { changes: NetChange[] } {
    const changes = netChanges(this.input.layout, layout);
    const nets = changes.map((change) => this.metalOf(change));
    const loose = (side: 'before' | 'after'): Set<Metal> =>
      new Set(nets.flatMap((net) => [...net[side].pads, ...net[side].wires]));
    const [old, present] = [loose('before'), loose('after')];
    const removed = new Set([...old].filter((metal) => !present.has(metal)));
    const added = [...present].filter((metal) => !old.has(metal));
    const [before, aroundAdded] = [this.survey.around, surroundingsOf(added, this.spacing)];
    const after: Surroundings = (metal, margin) =>
      before(metal, margin)
        .filter((other) => !removed.has(other))
        .concat(aroundAdded(metal, margin));

    const made: Clash[] = [];
    const seen = new Set<Metal>();
    for (const own of added) {
      for (const other of after(own, 0)) if (!seen.has(other)) this.meet(own, other, made);
      seen.add(own);
    }
    const known = groupBy(this.clashes, ({ key }) => key);
    const fresh = made.filter(
      ({ key, between }) => !known.get(key)?.some((clash) => gapOf(clash.between, between) === 0),
    );
    const left = this.clashes.filter(({ shapes }) => !shapes.some((metal) => removed.has(metal)));

    const [was, is] = [changes.flatMap((own) => own.before.segments), changes.flatMap((own) => own.after.segments)];
    const [wasCovered, isCovered] = [new Coverage(was), new Coverage(is)];
    const gained = this.compare(is, wasCovered, 'gained');
    const others = [
      ...nets.flatMap((net) => this.opens(net.after.fixed, islandsOf(net.before, before), islandsOf(net.after, after))),
      ...gained.faults,
      ...this.compare(was, isCovered, 'lost').faults,
      ...(this.isProtected ? this.newBreaches([...removed, ...added], before, after) : []),
    ];
    const faultsOf = (clashes: Clash[]): Fault[] => [...clashes.map(({ fault }) => fault), ...others];
    const [lost, won] = [was, is].map((segments) => coveredLengths(packSegments(segments)));
    const lengths = this.lengths.map((length, layer) => length - lost[layer] + won[layer]);
    return {
      figures: this.figuresOf(layout, lengths, faultsOf([...left, ...made]), gained.changedLength),
      faults: faultsOf(fresh),
      changes,
    };
  }

  /** A shape that has stayed is the same object on both sides. */
  private metalOf({ net, after }: NetChange): Record<'before' | 'after', NetMetal> {
    const { pair } = this.input;
    const { fixed, loose } = this.survey.metalOf(net);
    const keyOf = ({ left, bottom, right, top, layer, pad }: Metal): string =>
      pad ? `${layer} ${left - pad.left} ${bottom - pad.bottom}` : `${layer} ${left} ${bottom} ${right} ${top}`;
    const known = new Map(loose.map((metal) => [keyOf(metal), metal]));
    const same = (metal: Metal): Metal => known.get(keyOf(metal)) ?? metal;
    const pads = after.vias.flatMap(({ x, y }) => (pair.newVia ? viaMetal(pair.newVia, x, y, net).map(same) : []));
    const wires = after.segments.map((wire) => same(wireMetal(wire, wire.layer, net, pair)));
    return {
      before: { fixed, pads: loose.filter(({ pad }) => pad), wires: loose.filter(({ pad }) => !pad) },
      after: { fixed, pads, wires },
    };
  }

  private newBreaches(changed: Metal[], before: Surroundings, after: Surroundings): Fault[] {
    const { pair } = this.input;
    const breachesIn = (around: Surroundings): Breach[] => [
      ...breachesNear(changed, pair, around),
      ...pieceBreaches(changed, pair, around),
    ];
    const found = new Map(breachesIn(after).map((breach) => [breach.key, breach]));
    for (const { key } of found.size > 0 ? breachesIn(before) : []) found.delete(key);
    return Array.from(found.values(), ({ what, metal, other = metal }) => {
      const subject = `On ${pair.layerNames[metal.layer]}, ${this.nameOf(Math.max(metal.net, other.net))} ${what}`;
      return this.faultAt('clearance', [...new Set([metal.net, other.net])], boxBetween(metal, other), subject);
    });
  }

  private faultAt(kind: Fault['kind'], nets: number[], { left, bottom, right, top }: Box, what: string): Fault {
    const [x, y] = [Math.round((left + right) / 2), Math.round((bottom + top) / 2)];
    const place = [x, y].map((at) => at / this.input.pair.unitsPerMicron).join(', ');
    return { kind, nets: nets.filter((net) => net >= 0), x, y, message: `${what} at (${place}) µm.` };
  }

  private nameOf(net: number): string {
    return net < 0 ? 'power or an obstruction' : `net ${this.input.layout.netNames[net]}`;
  }

  private meet(a: Metal, b: Metal, clashes: Clash[]): void {
    if (a.net === b.net || !this.spacing.isTooNear(a, b)) return;
    const [high, low] = [Math.max(a.net, b.net), Math.min(a.net, b.net)];
    const between = boxBetween(a, b);
    const [kind, verb] = gapOf(a, b) === 0 ? (['short', 'touches'] as const) : (['clearance', 'is too near'] as const);
    const what = `On ${this.input.pair.layerNames[a.layer]}, ${this.nameOf(high)} ${verb} ${this.nameOf(low)}`;
    const fault = this.faultAt(kind, [high, low], between, what);
    clashes.push({ fault, key: `${kind} ${high} ${low} ${a.layer}`, between, shapes: [a, b] });
  }

  /** Whatever the input joined within the pair must stay joined, since the rest of a net is not seen from here. */
  private opens(fixed: Metal[], before: number[], after: number[]): Fault[] {
    const successor = new Map(before.map((island, id) => [island, after[id]]));
    const shape = fixed.find((_, id) => successor.get(before[id]) !== after[id]);
    return shape ? [this.faultAt('open', [shape.net], shape, `A pin of ${this.nameOf(shape.net)} is cut off`)] : [];
  }

  private compare(
    segments: SegmentRecord[],
    other: Coverage,
    verb: string,
  ): { faults: Fault[]; changedLength: number } {
    const faults: Fault[] = [];
    let changedLength = 0;
    for (const wire of segments) {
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

  private figuresOf({ vias }: WireLayout, lengths: number[], faults: Fault[], changedLength: number): WireFigures {
    const count = (kind: Fault['kind']): number => faults.filter((fault) => fault.kind === kind).length;
    const microns = (length: number): number => Math.round((10 * length) / this.input.pair.unitsPerMicron) / 10;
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
