import { channelDensity } from '../../algorithms/pins/channel.ts';
import { reservedLayerWiring } from '../../algorithms/pins/wiring.ts';
import { layoutOf } from '../../algorithms/pins/wiring-layout.ts';
import type { PinProblem, WireLayout } from '../../model/wires/layout.ts';
import { defaultRules } from '../../model/wires/rules.ts';

/** The pins alone; a channel is given the least height that any routing has. */
export function pinsLayout(pins: PinProblem): WireLayout {
  const rules = defaultRules(2);
  return layoutOf({ ...pins, rules }, reservedLayerWiring(pins.left?.length ?? channelDensity(pins), []));
}
