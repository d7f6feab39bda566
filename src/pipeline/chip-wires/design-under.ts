import { readPair } from '../../formats/lefdef/pair/read-pair.ts';
import type { ChipWiring } from '../../model/chip/pair/layer-pair.ts';
import type { Design, LayerPairDesign } from '../../model/design.ts';
import type { Settings } from '../../model/settings.ts';
import { PROBLEM_RULES, pairAskedFor } from './kind-rules.ts';

/** So that assigning, checking and writing do not each read the DEF again. */
const lastRead = new WeakMap<ChipWiring, LayerPairDesign>();

function pairOf(wiring: ChipWiring, index: number): LayerPairDesign {
  const known = lastRead.get(wiring);
  if (known?.pair.index === index) return known;
  const start = performance.now();
  const design = { ...readPair(wiring, index), readSeconds: (performance.now() - start) / 1000 };
  lastRead.set(wiring, design);
  return design;
}

/** Under `kind=wires`, a pair of a routed chip's layers as a design of its own. Any other design as it is. */
export function designUnder(design: Design, settings?: Settings): Design {
  const asked = pairAskedFor(design, settings);
  if (!asked) return design;
  const pair = pairOf(asked.wiring, asked.index);
  const rules = Object.entries(design.rules ?? {}).filter(([key]) => !PROBLEM_RULES.includes(key));
  const { name, synthetic, readSeconds } = design;
  return { ...pair, name, synthetic, readSeconds: readSeconds + pair.readSeconds, rules: Object.fromEntries(rules) };
}
