import type { CellStack, PinProblem, WireLayout } from '../wires/model/layout.ts';
import { defaultRules } from '../wires/model/rules.ts';
import { channelDensity } from './papers/channel.ts';
import { Frame } from './papers/over-the-cell/stack/frame.ts';
import type { Paths } from './papers/wiring.ts';
import { layoutOf } from './papers/wiring-layout.ts';

function bareStack({ top }: PinProblem, stack: CellStack): Paths {
  const frame = new Frame(stack, new Array(stack.rows.length + 1).fill(0));
  return frame.pathsOf(top.length, [], frame.contacts());
}

/** The pins alone; a channel is given the least height that any routing has. */
export function pinsLayout(pins: PinProblem): WireLayout {
  const bare = pins.stack
    ? bareStack(pins, pins.stack)
    : { tracks: pins.left?.length ?? channelDensity(pins), wires: [], openNets: [] };
  return layoutOf({ ...pins, rules: defaultRules(2) }, bare);
}
