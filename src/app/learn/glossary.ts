export interface Term {
  name: string;
  /** Other words for it in the lessons, besides its plural in -s. */
  forms?: string[];
  definition: string;
}

function term(name: string, definition: string, ...forms: string[]): Term {
  return { name, definition, forms };
}

/** In alphabetical order. */
export const GLOSSARY: readonly Term[] = [
  term(
    'antenna',
    'The wire that hangs on a gate’s input while the chip is being built, before the driver is joined to it.',
  ),
  term(
    'antenna limit',
    'The longest antenna that a gate is trusted to survive. Real rules compare areas; ours counts GCells.',
  ),
  term('arm', 'One of the wires that meet at a junction.'),
  term('arrival time', 'When a signal reaches a pin, counted from the tick of the clock that sent it off.'),
  term('capacitance', 'How much charge a wire takes up before its voltage has risen. Counted in femtofarads (fF).'),
  term('channel', 'A strip for wires between two rows of pins.'),
  term(
    'clock period',
    'The time from one tick of the clock to the next. Counted in picoseconds (ps), millionths of a millionth of a second.',
  ),
  term('cluster', 'Stretches of wire that conflicts tie together. On two layers it can only flip as a whole.'),
  term(
    'COLA',
    'Lee and Wang’s method of 2008. It sorts the nets, then gives each in turn its best layers among the tracks that are left.',
  ),
  term('conflict', 'Two wires of different nets that cross or come too close, and so must lie on different layers.'),
  term('constrained', 'Of via minimization: the wires are given, and only their layers may change.'),
  term('critical path', 'The way from one flip-flop to another that has the least slack.'),
  term('cut', 'The lines of a graph that lead from a chosen set of dots to the rest. Its weight is the sum of theirs.'),
  term('cycle', 'A chain of wires, each in conflict with the next, that ends where it began.'),
  term('driver', 'The pin from which a net’s signal starts.'),
  term(
    'dynamic programming',
    'Solving the small parts of a problem first, and keeping their answers in a table to solve the larger parts.',
  ),
  term(
    'Elmore delay',
    'An estimate of the time that a signal takes along a wire, in picoseconds (ps): the sum of each resistance times the capacitance beyond it.',
  ),
  term('face', 'A region that wires enclose and no wire divides. The outside is a face too.'),
  term('fixed pin', 'A pin that its wire must reach on one particular layer.'),
  term('flip', 'To move a stretch of wire, or a whole cluster, to the other layer.'),
  term(
    'flip-flop',
    'A component that stores one bit. At each tick of the clock it takes in a new one, and passes it on.',
  ),
  term(
    'flow',
    'Amounts on the pipes of a network, within their capacities, such that all that enters a dot leaves it again.',
  ),
  term('gain', 'The vias that flipping a cluster would remove, less those that it would make.'),
  term(
    'gap',
    'How far a result lies above its lower bound, as a share of the bound. At 0 the result is proven optimal.',
  ),
  term('GCell', 'One square of the coarse grid on which a chip’s wires are first planned. Many papers call it a tile.'),
  term('graph', 'Dots joined by lines. Textbooks call the dots vertices and the lines edges.'),
  term(
    'graph colouring',
    'Giving each dot of a graph a colour, so that no line joins two of the same colour. Here nets are dots, conflicts are lines, and layers are colours.',
  ),
  term('heuristic', 'A method that tends to find good answers, but does not promise the best.'),
  term('jumper', 'A short hop of a wire to a higher layer, which keeps a long antenna off a gate.'),
  term('junction', 'A place where three or more wires of one net meet.'),
  term('kick', 'A few random flips that throw a search out of a local minimum.'),
  term(
    'Lagrangian relaxation',
    'Dropping a rule that makes a problem hard, and charging a price in its place. The easier problem gives a bound on the hard one.',
  ),
  term(
    'layer',
    'One of the sheets of metal in which wires run. They are stacked, insulated from each other, and counted from the bottom.',
  ),
  term(
    'layer assignment',
    'Choosing a layer for each part of each wire, without moving any. With the fewest vias as its aim, it is also called constrained via minimization (CVM).',
  ),
  term(
    'legal',
    'Without a violation: no short, no via where there is no room, and no fixed pin reached on the wrong layer.',
  ),
  term('local minimum', 'A state that no single step improves, though a better one may lie several steps away.'),
  term('local search', 'Improving an answer by small steps, for as long as one helps. Also called hill climbing.'),
  term(
    'logic gate',
    'A component that computes one bit from others, such as AND or NOT. A real one gets slower the more it has to drive; ours take a fixed time.',
  ),
  term('lower bound', 'A number of vias that provably no valid assignment can go below.'),
  term('matching', 'A division of things into pairs. Here every odd face gets a partner, at the least total cost.'),
  term('max-cut', 'The cut of a graph that has the greatest weight.'),
  term('min-cost flow', 'The cheapest of all flows that carry a given amount from the source to the sink.'),
  term(
    'multiplier',
    'A factor on a net’s delay that says how much that delay matters. A Lagrange multiplier, as a price is.',
  ),
  term('net', 'A set of pins that must be connected, with the wires that connect them.'),
  term(
    'NP-hard',
    'At least as hard as a large family of problems for which no quick, exact method is known. Small or lucky cases can still be solved exactly.',
  ),
  term('odd cycle', 'A cycle with an odd number of conflicts. On two layers it needs a via.'),
  term(
    'odd face',
    'A face with an odd number of corners, a corner being where two wires cross. Its rim is an odd cycle.',
  ),
  term('optimal', 'Legal, and with as few vias as any legal assignment of the same wires.'),
  term('overflow', 'The number of wires that pass between GCells without a track of their own.'),
  term('pin', 'A contact of a component, at which a wire ends. Drawn as a small square.'),
  term('placement', 'Where each cell of a chip stands. It is chosen before any wire is routed.'),
  term('planar', 'Of a graph: it can be drawn on a flat sheet so that no line crosses another.'),
  term('price', 'What a net is charged for using a track, counted in vias. It exists only inside the algorithm.'),
  term(
    'RC ladder',
    'A model of a wire: a row of resistors (R, drawn as zigzags), each with a capacitor (C, two plates) to the ground.',
  ),
  term(
    'required time',
    'The latest moment at which a signal may arrive: the next tick, less the setup time that the flip-flop needs to take it in.',
  ),
  term('resistance', 'How much a wire or a via hinders the flow of charge. Counted in ohms (Ω). Thin wires have more.'),
  term('root', 'The pin of a tree from which all its branches are said to start.'),
  term('router', 'A program that draws the wires between given pins.'),
  term('short', 'A short circuit: metal of two different nets touches.'),
  term('slack', 'Required time less arrival time: how much later a signal could come. Negative slack means too late.'),
  term('stretch', 'The wire between via sites, or from one to a pin. It cannot change layer.', 'stretches'),
  term(
    'track',
    'Room for one wire to pass from a GCell to its neighbour on one layer. The number of tracks there is the capacity. In a channel: one row of horizontal wires.',
  ),
  term('tree', 'A connected shape that may branch, but has no loop.'),
  term(
    'unconstrained',
    'Of via minimization: only the pins are given, and the wires may take any route. Also called topological.',
  ),
  term(
    'via',
    'A metal plug through the insulation, which takes a net from one layer to another. Drawn as a bold ring.',
  ),
  term('via site', 'A place on a wire with room for a via. Papers call it a via candidate.'),
  term('violation', 'A place where a rule is broken, such as a short. Drawn as a red ring.'),
  term(
    'weight',
    'The number on a line of a graph. Here: the vias saved by flipping just one of the two clusters that it joins.',
  ),
];

export function formsOf({ name, forms = [] }: Term): string[] {
  return [name, `${name}s`, ...forms].map((form) => form.toLowerCase());
}

export function findTerm(words: string): Term {
  const found = GLOSSARY.find((entry) => formsOf(entry).includes(words.toLowerCase()));
  if (!found) throw new Error(`“${words}” is marked as a term, but is not in the glossary.`);
  return found;
}
