import type { Box } from '../core/geometry/geometry.ts';
import base64, { type Exports } from './generated/metal-index.ts';
import { embeddedKernel, growingMemory } from './kernel.ts';
import { copyTo } from './kernel-memory.ts';

const instanceOver = embeddedKernel<Exports>(base64);
const NONE: readonly number[] = [];

/** Finds metal on the same layer. Each shape is entered with its own reach round it. */
export class MetalIndex {
  private readonly kernel = instanceOver(growingMemory());

  /** Of `count` rows of wasm/collections/metal.ts, which may come in several parts. */
  constructor(parts: Int32Array[], count: number) {
    const { kernel } = this;
    const address = kernel.allocate(parts.reduce((sum, { byteLength }) => sum + byteLength, 0)) >>> 0;
    let end = address;
    for (const part of parts) {
      copyTo(kernel, end, part);
      end += part.byteLength;
    }
    kernel.build(address, count);
  }

  /** The indices of the shapes whose reach meets the box, along both axes. */
  near({ left, bottom, right, top }: Box, layer: number): readonly number[] {
    return this.found(this.kernel.near(layer, Math.floor(left), Math.floor(bottom), Math.ceil(right), Math.ceil(top)));
  }

  /** The earlier shapes of other nets within whose reach this one lies. */
  rivalsOf(id: number): readonly number[] {
    return this.found(this.kernel.rivalsOf(id));
  }

  private found(count: number): readonly number[] {
    if (count === 0) return NONE;
    const ids: number[] = [];
    for (let i = 0; i < count; i++) ids.push(this.kernel.foundAt(i));
    return ids;
  }
}
