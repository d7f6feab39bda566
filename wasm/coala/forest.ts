import { NO_LAYER, Tiles } from './tiles';

/** The nets' trees, as in src/problems/grid/model/grid.ts, with the wires and vias placed so far. */
export class Forest {
  firstNode: StaticArray<i32>;
  parent: StaticArray<i32>;
  tile: StaticArray<i32>;
  edge: StaticArray<i32>;
  pinLow: StaticArray<u8>;
  pinHigh: StaticArray<u8>;
  /** Per node: the layer of its edge, the ends of its via stack, and how many of the edges at it have no layer. */
  layer: StaticArray<u8>;
  low: StaticArray<u8>;
  high: StaticArray<u8>;
  pending: StaticArray<u8>;

  constructor(
    public tiles: Tiles,
    public nets: i32,
    nodes: i32,
  ) {
    this.firstNode = new StaticArray<i32>(nets + 1);
    this.parent = new StaticArray<i32>(nodes);
    this.tile = new StaticArray<i32>(nodes);
    this.edge = new StaticArray<i32>(nodes);
    this.pinLow = new StaticArray<u8>(nodes);
    this.pinHigh = new StaticArray<u8>(nodes);
    this.layer = new StaticArray<u8>(nodes);
    this.low = new StaticArray<u8>(nodes);
    this.high = new StaticArray<u8>(nodes);
    this.pending = new StaticArray<u8>(nodes);
  }

  /** Leaves only the vias between the pins of one tile. */
  plant(): void {
    this.layer.fill(<u8>NO_LAYER);
    for (let node = 0; node < this.parent.length; node++) {
      this.plantPins(node);
      if (this.parent[node] < 0) continue;
      this.pending[node]++;
      this.pending[this.parent[node]]++;
    }
  }

  hasPin(node: i32): bool {
    return <i32>this.pinLow[node] !== NO_LAYER;
  }

  isPlaced(node: i32): bool {
    return <i32>this.layer[node] !== NO_LAYER;
  }

  hasCopper(node: i32): bool {
    return <i32>this.low[node] !== NO_LAYER;
  }

  pointOf(node: i32, layer: i32): i32 {
    return this.tile[node] * this.tiles.layers + layer;
  }

  /** Extends a node's via stack to a layer. */
  reach(node: i32, layer: i32): void {
    const low = this.hasCopper(node) ? <i32>this.low[node] : layer;
    const high = this.hasCopper(node) ? <i32>this.high[node] : layer;
    for (let top = layer + 1; top <= low; top++) this.tiles.room[this.pointOf(node, top)]--;
    for (let top = high + 1; top <= layer; top++) this.tiles.room[this.pointOf(node, top)]--;
    this.low[node] = <u8>min(low, layer);
    this.high[node] = <u8>max(high, layer);
  }

  /** Lays the edge of a node, with the vias that join it to what lies at its ends. */
  place(net: i32, node: i32, layer: i32): void {
    this.layer[node] = <u8>layer;
    this.changeWire(net, node, -1);
    this.reach(node, layer);
    this.reach(this.parent[node], layer);
  }

  /** Takes an edge away; its vias stay until `restack`. */
  lift(net: i32, node: i32): void {
    this.changeWire(net, node, 1);
    this.layer[node] = <u8>NO_LAYER;
  }

  /** Cuts a net's via stacks down to what its pins and placed edges need. */
  restack(net: i32): void {
    for (let node = this.firstNode[net]; node < this.firstNode[net + 1]; node++) {
      for (let layer = <i32>this.low[node] + 1; layer <= <i32>this.high[node]; layer++)
        this.tiles.room[this.pointOf(node, layer)]++;
      this.plantPins(node);
      if (!this.isPlaced(node)) continue;
      this.reach(node, this.layer[node]);
      this.reach(this.parent[node], this.layer[node]);
    }
  }

  private plantPins(node: i32): void {
    this.low[node] = this.pinLow[node];
    this.high[node] = this.hasPin(node) ? this.pinLow[node] : 0;
    if (this.hasPin(node)) this.reach(node, this.pinHigh[node]);
  }

  private changeWire(net: i32, node: i32, sign: i32): void {
    const layer = <i32>this.layer[node];
    const units = sign * this.tiles.widthOf(net, layer);
    const above = this.parent[node];
    this.tiles.room[this.pointOf(node, layer)] += units;
    this.tiles.room[this.pointOf(above, layer)] += units;
    this.pending[node] += <u8>sign;
    this.pending[above] += <u8>sign;
  }
}
