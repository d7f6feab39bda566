import { groupBy } from '../../core/groups.ts';
import { inputsOf } from '../graph/logic.ts';
import { inOrder, passesClock } from '../graph/timing-graph.ts';
import { type Edge, FALL, type Logic, RISE } from '../inputs/library.ts';
import type { Model } from './model.ts';

/** A plain gate between a clock and its registers. Its enable may change only while the clock holds the output. */
export interface ClockGate {
  clockPin: number;
  /** The edge after which the enable shows at the output. */
  opens: Edge;
  /** Whether any register lies behind it. */
  isChecked: boolean;
}

/** Null unless the function is an AND or an OR, inverted or not, with the clock as an operand of its own. */
function openingEdge(logic: Logic, clock: string): Edge | null {
  if (typeof logic !== 'object' || logic.operator === 'xor') return null;
  if (logic.operator === 'not') return openingEdge(logic.operands[0], clock);
  const flat = (part: Logic): Logic[] =>
    typeof part === 'object' && part.operator === logic.operator ? part.operands.flatMap(flat) : [part];
  const isInverse = (part: Logic): boolean =>
    typeof part === 'object' && part.operator === 'not' && part.operands[0] === clock;
  const operand = flat(logic).find((part) => part === clock || isInverse(part));
  if (operand === undefined) return null;
  return (logic.operator === 'and') === (operand === clock) ? RISE : FALL;
}

export function clockGatesOf({
  linked,
  graph,
  paths,
}: Pick<Model, 'linked' | 'graph' | 'paths'>): Map<number, ClockGate> {
  const { firstArc, arcFrom, traits, clockPins, cuts } = graph;
  const gates = new Map<number, ClockGate>();
  const cutInto = groupBy(cuts, ({ to }) => to);
  const feedsRegister = new Set<number>();
  for (const pin of inOrder(graph, new Set(clockPins.flatMap((pins) => [...pins]))).reverse()) {
    const isChecked = feedsRegister.has(pin) || linked.isRegisterClock(pin);
    const inputs = new Set(cutInto.get(pin)?.map(({ from }) => from));
    for (let arc = firstArc[2 * pin]; arc < firstArc[2 * pin + 2]; arc++)
      if (passesClock(traits[arc])) inputs.add(arcFrom[arc] >> 1);
    if (isChecked) for (const input of inputs) feedsRegister.add(input);
    const logic = linked.cellPinAt(pin)?.logic;
    if (logic === undefined || !paths.clocks.reaches(pin)) continue;
    const nameOf = (input: number): string => linked.cellPinAt(input)?.name ?? '';
    const used = [...inputs].filter((input) => inputsOf(logic).includes(nameOf(input)));
    for (const clockPin of used.filter((input) => paths.clocks.reaches(input))) {
      const opens = openingEdge(logic, nameOf(clockPin));
      for (const enable of used) {
        if (opens === null || paths.clocks.reaches(enable) || gates.has(enable)) continue;
        gates.set(enable, { clockPin, opens, isChecked });
      }
    }
  }
  return gates;
}
