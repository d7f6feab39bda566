import { groupByKey, listAt } from '../../../core/lists.ts';
import { MetalIndex } from '../../../engine/metal-index.ts';
import type { Lists } from '../../wires/model/problem.ts';
import type { Metal, PairLayout } from '../model/layer-pair.ts';
import { wireMetal } from '../model/metal.ts';
import { MetalTable } from '../model/metal-table.ts';
import type { Spacing } from '../model/spacing.ts';
import type { Surroundings } from './design-rules.ts';

function surroundingsIn(index: MetalIndex, shapeAt: (id: number) => Metal): Surroundings {
  return ({ left, bottom, right, top, layer }, margin) => {
    const box = { left: left - margin, bottom: bottom - margin, right: right + margin, top: top + margin };
    return index.near(box, layer).map(shapeAt);
  };
}

export function surroundingsOf(metal: Metal[], { reachOf }: Spacing): Surroundings {
  const table = new MetalTable(metal.length);
  for (const own of metal) table.add(own, 0, 0, own.layer, own.net);
  table.setReaches(reachOf);
  return surroundingsIn(new MetalIndex([table.rows], table.count), (id) => metal[id]);
}

/** All metal of the input: what is fixed, then the pads of the vias, and then the wires. A shape is always the same object. */
export class Survey {
  readonly around: Surroundings;
  private readonly index: MetalIndex;
  private readonly wires: MetalTable;
  private readonly shapes = new Map<number, Metal>();
  /** List n + 1 has the shapes of net n. */
  private readonly shapesOfNet: Lists;

  constructor(
    private readonly input: PairLayout,
    { reachOf }: Spacing,
  ) {
    const { layout, pair } = input;
    const { x1, y1, x2, y2, layer, net } = layout.segments;
    const { count } = pair.metal;
    const owners = new Int32Array(count + net.length);
    for (let id = 0; id < count; id++) owners[id] = pair.metal.netOf(id) + 1;
    this.wires = new MetalTable(net.length);
    for (let i = 0; i < net.length; i++) {
      const wire = wireMetal({ x1: x1[i], y1: y1[i], x2: x2[i], y2: y2[i] }, layer[i], net[i], pair);
      this.wires.add(wire, 0, 0, layer[i], net[i]);
      owners[count + i] = net[i] + 1;
    }
    this.wires.setReaches(reachOf);
    this.index = new MetalIndex([pair.metal.rows, this.wires.rows], owners.length);
    this.around = surroundingsIn(this.index, (id) => this.shapeAt(id));
    this.shapesOfNet = groupByKey(owners, layout.netNames.length + 1);
  }

  /** Visits each pad or wire with each earlier shape of another net that may be too near it. */
  forEachRival(visit: (own: Metal, other: Metal) => void): void {
    for (let id = this.input.pair.fixedCount; id < this.shapesOfNet.items.length; id++)
      for (const other of this.index.rivalsOf(id)) visit(this.shapeAt(id), this.shapeAt(other));
  }

  metalOf(net: number): { fixed: Metal[]; loose: Metal[] } {
    const ids = [...listAt(this.shapesOfNet, net + 1)];
    const [fixed, loose] = [true, false].map((isFixed) =>
      ids.filter((id) => id < this.input.pair.fixedCount === isFixed).map((id) => this.shapeAt(id)),
    );
    return { fixed, loose };
  }

  private shapeAt(id: number): Metal {
    let shape = this.shapes.get(id);
    if (!shape) {
      const { metal } = this.input.pair;
      shape = id < metal.count ? metal.at(id) : this.wires.at(id - metal.count);
      this.shapes.set(id, shape);
    }
    return shape;
  }
}
