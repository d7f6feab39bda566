import { gridExamples } from '../../examples/grid/gallery.ts';
import { wireExamples } from '../../examples/wires/gallery.ts';
import type { Design } from '../../problems/design.ts';

export function buildExample(id: string): Design {
  const example = [...gridExamples, ...wireExamples].find((entry) => entry.id === id);
  if (!example) throw new Error(`The example "${id}" is not one that is built in memory.`);
  return example.build();
}
