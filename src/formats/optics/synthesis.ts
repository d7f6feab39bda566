/** The trees of light and wire as JSON: in a file of their own, and in a project. Nets go by their names. */

import * as z from 'zod/mini';
import type { Synthesis } from '../../problems/optics/model/optics.ts';
import type { OpticsDesign } from '../../problems/optics/types.ts';

const count = z.int().check(z.gte(0));
const coordinate = z.int().check(z.gte(-1e6), z.lte(1e6));
const some = <Item extends z.ZodMiniType>(item: Item) => z.array(item).check(z.minLength(1));

const treeSchema = z.object({
  nodes: some(z.object({ x: coordinate, y: coordinate, parent: z.int(), isLight: z.boolean() })),
  bits: some(z.object({ net: z.union([z.string(), count]), taps: z.array(count) })),
});

const schema = z.object({
  hyperNets: z.array(some(treeSchema)),
  waveguides: z.optional(
    z.array(
      z.object({
        isVertical: z.boolean(),
        at: coordinate,
        carries: z.array(z.object({ connection: count, bits: count })),
      }),
    ),
  ),
});

/** Returns the fault, as a clause, if the data is no synthesis of this design. A net may be named or numbered. */
export function synthesisOf({ netNames, groups }: OpticsDesign, data: unknown): Synthesis | string {
  const parsed = schema.safeParse(data);
  if (!parsed.success) return `${parsed.error.issues[0].path.join('.') || 'its content'} is missing or wrong`;
  const unused = new Set(groups.flatMap(({ bits }) => bits.map(({ net }) => net)));
  const byName = new Map(Array.from(unused, (net) => [netNames[net], net]));
  const trees = parsed.data.hyperNets.flat();
  for (const { nodes, bits } of trees) {
    const isOrdered = nodes.every(({ parent, isLight }, i) =>
      i === 0 ? parent === -1 && !isLight : parent >= 0 && parent < i,
    );
    if (!isOrdered)
      return `in the tree of net ${bits[0].net}, the root must be first and parents before their children`;
    for (const bit of bits) {
      const net = typeof bit.net === 'string' ? (byName.get(bit.net) ?? -1) : bit.net;
      if (!unused.delete(net)) return `net ${bit.net} is no bit of a group, or is there twice`;
      if (bit.taps.some((tap) => tap >= nodes.length)) return `net ${bit.net} taps a node that its tree lacks`;
      bit.net = net;
    }
  }
  const nodes = trees.flatMap((tree) => tree.nodes);
  if (parsed.data.waveguides?.some(({ carries }) => carries.some(({ connection }) => !nodes[connection]?.isLight)))
    return 'a waveguide carries a connection that is not light';
  return parsed.data as Synthesis;
}
