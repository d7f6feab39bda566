/** A net is drawn as its Steiner tree, which the view builds when it is first asked for. */

import type { Line } from '../../../core/geometry/geometry.ts';
import type { Connection } from '../../../core/steps.ts';
import { NODE, PARENT, PIN, steinerTree } from '../../../engine/steiner.ts';
import { type Body, postBody, wireBody } from '../../../render/body.ts';
import { type PinPlaces, type PlacedChip, type Placement, pinPlaces } from '../model/placement.ts';
import { edgeTo } from '../model/steiner-wires.ts';

export const WIRE_TINTS = { clock: '#e2571e', signal: '#1496a3' };
/** In rows. */
const WIDTHS = { clock: 0.1, signal: 0.07, pin: 0.22 };

/** First along the row, and then across the rows. */
function legsOf({ x1, y1, x2, y2 }: Line): Line[] {
  const legs = [
    { x1, y1, x2, y2: y1 },
    { x1: x2, y1, x2, y2 },
  ];
  return legs.filter((leg) => leg.x1 !== leg.x2 || leg.y1 !== leg.y2);
}

export class NetBodies {
  private readonly places: PinPlaces;

  constructor(
    private readonly chip: PlacedChip,
    placement: Placement,
  ) {
    this.places = pinPlaces(chip, placement);
  }

  wires(net: number): Body[] {
    const tree = this.treeOf(net);
    return Array.from({ length: Math.max(0, tree.length / NODE - 1) }, (_, i) => this.edge(net, tree, i + 1)).flat();
  }

  pins(net: number): Body[] {
    const { firstPin } = this.chip.nets;
    return Array.from({ length: firstPin[net + 1] - firstPin[net] }, (_, i) => this.pin(net, firstPin[net] + i));
  }

  /** Its two pins, and then the edges between them. */
  connection({ net, fromPin, toPin }: Connection): Body[] {
    const tree = this.treeOf(net);
    const [from, to] = [fromPin, toPin].map((pin) => {
      const way = new Set<number>();
      const start = tree.findIndex((own, at) => at % NODE === PIN && own === pin - this.chip.nets.firstPin[net]);
      for (let node = Math.floor(start / NODE); node > 0; node = tree[NODE * node + PARENT]) way.add(node);
      return way;
    });
    const between = [...from, ...to].filter((node) => from.has(node) !== to.has(node));
    return [this.pin(net, fromPin), this.pin(net, toPin), ...between.flatMap((node) => this.edge(net, tree, node))];
  }

  private treeOf(net: number): Int32Array {
    const { firstPin } = this.chip.nets;
    return steinerTree(this.places.x, this.places.y, firstPin[net], firstPin[net + 1]);
  }

  private edge(net: number, tree: Int32Array, node: number): Body[] {
    const kind = this.chip.isClock[net] ? 'clock' : 'signal';
    const style = { tint: WIRE_TINTS[kind], variant: kind === 'clock' ? 'Clock tree' : 'Steiner tree' };
    return legsOf(edgeTo(tree, NODE * node)).map((leg) => ({
      ...wireBody(leg, 0, WIDTHS[kind] * this.chip.rowHeight, net),
      ...style,
    }));
  }

  private pin(net: number, pin: number): Body {
    const at = { x: this.places.x[pin], y: this.places.y[pin], low: 0, high: 0 };
    return postBody('pin', at, WIDTHS.pin * this.chip.rowHeight, net);
  }
}
