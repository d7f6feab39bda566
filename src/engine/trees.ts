import base64, { type Exports } from './generated/trees.ts';
import { embeddedKernel } from './kernel.ts';
import { StretchKernel } from './stretches.ts';

export type TreesKernel = StretchKernel<Exports>;

const instantiate = embeddedKernel<Exports>(base64);
/** The nodes or segments of a stretch: with their results they fit the cache. */
const STRETCH = 2 ** 13;
let last: WeakRef<TreesKernel> | undefined;

/** The kernel keeps nothing from call to call, so small calls share an instance. */
function treesKernel(): TreesKernel {
  const kernel = last?.deref() ?? new StretchKernel(instantiate);
  if (last?.deref() !== kernel) last = new WeakRef(kernel);
  return kernel;
}

/** Cuts the nets from `first` up to `end` into stretches. `firstItem` has each net's first node or segment. */
export function forEachStretch(
  firstItem: Int32Array,
  visit: (kernel: TreesKernel, first: number, end: number) => void,
  first = 0,
  end = firstItem.length - 1,
): void {
  const kernel = treesKernel();
  for (let net = first, next = first; net < end; net = next) {
    do next++;
    while (next < end && next - net < STRETCH && firstItem[next + 1] - firstItem[net] < STRETCH);
    kernel.clear();
    visit(kernel, net, next);
  }
}
