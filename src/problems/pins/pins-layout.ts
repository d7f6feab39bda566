import type { PinProblem, WireLayout } from '../wires/model/layout.ts';
import { defaultRules } from '../wires/model/rules.ts';
import { channelDensity } from './papers/channel.ts';
import { reservedLayerWiring } from './papers/wiring.ts';
import { layoutOf } from './papers/wiring-layout.ts';

/** The pins alone; a channel is given the least height that any routing has. */
export function pinsLayout(pins: PinProblem): WireLayout {
  const rules = defaultRules(2);
  return layoutOf({ ...pins, rules }, reservedLayerWiring(pins.left?.length ?? channelDensity(pins), []));
}
