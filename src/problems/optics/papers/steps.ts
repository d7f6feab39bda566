/** The steps in which hyper nets choose. The player's picture follows their choices. */

import type { Run } from '../../../core/algorithm/run.ts';
import type { StepEntry } from '../../../core/algorithm/step-recorder.ts';
import { crossingOf, lengthOf, type Point } from '../../../core/geometry/geometry.ts';
import { sumOf } from '../../../core/numbers.ts';
import type { Highlight, Named, Stroke, Things, Working } from '../../../core/steps.ts';
import { counted, digits } from '../../../core/words.ts';
import type { Group } from '../../buses/model/groups.ts';
import { type Bit, CM, CROSSING_LOSS, LIGHT, LOSS_PER_CM, WIRE } from '../model/optics.ts';
import type { Candidate, Net, Path } from './candidates.ts';
import { type Lighting, lossOf, worstLossOf } from './lighting.ts';

const PREPARATION = [
  'cluster the bits of each group by K-means, into hyper nets of at most 32',
  'merge near pins into hyper pins, and join those by Steiner trees',
  'label each tree from the sinks up, and keep the undominated candidates a_{ij}',
];
const WDM = [
  'sweep the optical connections by place, opening a WDM where the last is full or far',
  'close each WDM that the others can do without, the emptiest first',
  'assign the bits to the open WDMs by min-cost flow',
];

/** Every method has the lines of the preparation, and then three of its own. */
export const LINE = { hyperNets: 0, hyperPins: 1, coDesign: 2, own: 3, sweep: 6 };

export function pseudocodeOf(own: string[], hasWdm = false): string[] {
  return [...PREPARATION, ...own, ...(hasWdm ? WDM : [])];
}

/** With more hyper nets, only whole rounds get a step. */
const MOST_NETS_FOLLOWED = 60;
const MOST_NAMED = 6;

export const netsOf = (nets: Net[]): number[] => nets.flatMap(({ bits }) => bits.map(({ net }) => net));
export const labelOf = (net: Net): Named[] => [{ text: net.name, nets: netsOf([net]) }];
const lightOf = ({ edges }: Candidate): Things => ({
  lines: edges.map(({ x1, y1, x2, y2 }) => ({ x1, y1, x2, y2, low: LIGHT, high: LIGHT })),
});
const pj = (energy: number): string => `${digits(Math.round(10 * energy) / 10)} pJ`;

function describe({ trees: [{ nodes }], edges }: Candidate): string {
  if (edges.length === 0) return 'all wire';
  return edges.length === nodes.length - 1 ? 'all light' : `light on ${edges.length} of ${nodes.length - 1} edges`;
}

function crossingsLit({ edges }: Candidate): Highlight[] {
  const points = edges.flatMap(
    (edge) =>
      edge.crossers
        .filter(({ isLit }) => isLit)
        .map((other) => crossingOf(edge, other) ?? crossingOf(other, edge)) as Point[],
  );
  return points.length > 0 ? [{ tone: 'bad', points: points.map(({ x, y }) => [x, y]), label: 'Crossings' }] : [];
}

/** Eq. 5.2 for a candidate's darkest path. */
function lossWorking({ paths }: Pick<Candidate, 'paths'>): Working | undefined {
  const [path] = paths.toSorted((a, b) => lossOf(b) - lossOf(a));
  if (!path) return undefined;
  const [cm, crossings] = [sumOf(path.edges.map(lengthOf)) / CM, sumOf(path.edges.map((edge) => edge.crossings))];
  const splits = Math.max(0, path.fixed - LOSS_PER_CM * cm).toFixed(2);
  return [
    'loss = α·WL + β·n_{x} + 10·Σ log n_{s}',
    `= ${LOSS_PER_CM} · ${cm.toFixed(2)} + ${CROSSING_LOSS} · ${crossings} + ${splits} = ${lossOf(path).toFixed(2)} dB`,
  ];
}

export class OpticsSteps {
  private readonly drawn = new Map<Net, { candidate: Candidate; ids: number[] }>();
  private strokes = 0;

  constructor(
    private readonly lighting: Lighting,
    private readonly run: Run,
  ) {}

  clustered(groups: Group<Bit>[]): void {
    const { nets, energy } = this.lighting;
    const { name, bits } = groups.reduce((best, own) => (own.bits.length > best.bits.length ? own : best));
    const widest = nets.filter((net) => bits.includes(net.bits[0]));
    this.add({
      phase: 'Hyper nets',
      line: LINE.hyperNets,
      caption: `The bits of ${counted(groups.length, 'group')} form ${counted(nets.length, 'hyper net')}, ${widest.length} of them from ${name}. All in wire, they take ${pj(energy)}.`,
      names: widest.slice(0, MOST_NAMED).flatMap(labelOf),
      highlights: widest.map((net, group) => ({
        tone: { group },
        nets: netsOf([net]),
      })),
    });
  }

  /** `terms` are per candidate: its energy, and the two sums over λ. */
  selected(net: Net, terms: number[][], round: number): void {
    if (this.lighting.nets.length > MOST_NETS_FOLLOWED || this.drawn.get(net)?.candidate === net.chosen) return;
    const rows = net.candidates.map((candidate, j) => ({
      cells: [
        `${candidate.edges.length} of ${candidate.trees[0].nodes.length - 1}`.replace(/^0 .*/, 'none'),
        ...[...terms[j], sumOf(terms[j])].map((term) => term.toFixed(1)),
      ],
      workings: [lossWorking(candidate) ?? null],
      cellTones: candidate === net.chosen ? ['focus' as const] : [],
      tone: candidate === net.chosen ? ('good' as const) : undefined,
      about: lightOf(candidate),
    }));
    this.add({
      phase: `Round ${round}`,
      line: LINE.own,
      caption: `Hyper net ${net.name} has the least weight with ${describe(net.chosen)}: ${pj(net.chosen.energy)}, and a worst loss of ${worstLossOf(net.chosen).toFixed(1)} dB.`,
      highlights: [{ tone: 'good', nets: netsOf([net]), label: 'The hyper net' }, ...crossingsLit(net.chosen)],
      names: labelOf(net),
      table: {
        title: 'Its candidates',
        note: 'Own is Σ λ_{p}·loss over its paths. Caused is the same for the crossings that it adds to other paths.',
        columns: ['Light', 'pJ', 'Own', 'Caused', 'Sum'],
        rows,
      },
    });
  }

  updated(round: number, multiplierOf: (path: Path) => number, best: number): void {
    const { nets, limit, energy } = this.lighting;
    const paths = nets
      .flatMap((net) => net.chosen.paths.map((path) => ({ net, path, loss: lossOf(path) })))
      .sort((a, b) => b.loss - a.loss);
    const dark = paths.filter(({ loss }) => loss > limit);
    const rows = paths.slice(0, 8).map(({ net, path, loss }) => ({
      cells: [net.name, loss.toFixed(2), multiplierOf(path).toFixed(2)],
      tone: loss > limit ? ('bad' as const) : undefined,
      workings: [null, lossWorking({ paths: [path] }) ?? null],
      about: { nets: netsOf([net]) },
    }));
    this.add({
      phase: `Round ${round}`,
      line: LINE.own + 1,
      caption: `The round ends at ${pj(energy)}, with ${dark.length} of ${counted(paths.length, 'path')} beyond ${digits(limit)} dB. Each λ_{p} moves by its path’s violation. The best legal copy so far takes ${pj(best)}.`,
      highlights:
        dark.length > 0 ? [{ tone: 'bad', nets: netsOf(dark.map(({ net }) => net)), label: 'Beyond the limit' }] : [],
      table: { title: 'The darkest paths', columns: ['Hyper net', 'Loss (dB)', 'λ_{p}'], rows },
      profile: { title: 'Loss by path (dB)', values: paths.map(({ loss }) => loss) },
      curve: { Energy: energy, 'Best legal': best },
    });
  }

  legalised(): void {
    this.summary(
      'Result',
      LINE.own + 2,
      'The best legal copy returns, and each hyper net takes its cheapest candidate that keeps all paths legal',
    );
  }

  /** `what` is a sentence without its full stop. */
  summary(phase: string, line: number, what: string): void {
    const { nets, energy } = this.lighting;
    const lit = nets.filter(({ chosen }) => chosen.edges.length > 0).length;
    this.add({
      phase,
      line,
      caption: `${what}. With light in ${lit} of ${counted(nets.length, 'hyper net')}, they take ${pj(energy)}.`,
      curve: { Energy: energy },
    });
  }

  /** For the baseline, in which a hyper net is all light or all wire. */
  tried(net: Net): void {
    if (this.lighting.nets.length > MOST_NETS_FOLLOWED) return;
    const { allLight, chosen, name } = net;
    const isLit = chosen === allLight;
    const cause = allLight
      ? 'With light, a path of its own or of another would pass the limit'
      : 'Its splits and length alone would pass the limit';
    this.add({
      phase: 'Light',
      line: LINE.own + (isLit ? 0 : 1),
      caption: isLit
        ? `Hyper net ${name} becomes all light, with a worst loss of ${worstLossOf(chosen).toFixed(1)} dB.`
        : `Hyper net ${name} stays in wire. ${cause}.`,
      names: labelOf(net),
      working: allLight && lossWorking(allLight),
      highlights: [
        { tone: isLit ? 'good' : 'focus', nets: netsOf([net]), label: 'The hyper net' },
        ...(allLight ? crossingsLit(allLight) : []),
      ],
      curve: { Energy: this.lighting.energy },
    });
  }

  /** For the baseline without light. */
  wired(net: Net, perCm: number): void {
    if (this.lighting.nets.length > MOST_NETS_FOLLOWED) return;
    const { energy } = net.chosen;
    this.add({
      phase: 'Wire',
      line: 1,
      caption: `Hyper net ${net.name} has a rectilinear Steiner tree for each of its bits, and takes ${pj(energy)}.`,
      names: labelOf(net),
      highlights: [{ tone: 'focus', nets: netsOf([net]), label: 'The hyper net' }],
      working: [
        'p_{e} = energy per cm · length of all bits',
        `= ${digits(perCm)} · ${(energy / perCm).toFixed(2)} = ${pj(energy)}`,
      ],
    });
  }

  solved(part: Net[], isAlone: boolean, bound: number): void {
    const [{ energy }, moved, nets] = [this.lighting, this.moved(), counted(part.length, 'hyper net')];
    this.add({
      phase: isAlone ? 'Bound' : 'Integer program',
      line: LINE.own + (isAlone ? 2 : 1),
      caption: isAlone
        ? `HiGHS solves a window of ${nets} without all others. The bound is now ${pj(bound)}, against ${pj(energy)}.`
        : `HiGHS solves Formula 5.3 for ${nets}, and changes ${moved.length}. The energy is ${pj(energy)}, and the bound ${pj(bound)}.`,
      highlights: moved.length > 0 ? [{ tone: 'good', nets: netsOf(moved), label: 'Changed' }] : [],
      curve: { Energy: energy, Bound: bound },
    });
  }

  exchanged(net: Net, gain: number): void {
    const others = this.moved().filter((own) => own !== net);
    this.add({
      phase: 'Exchange',
      line: LINE.own + 2,
      caption: `Hyper net ${net.name} takes ${describe(net.chosen)}${others.length > 0 ? `, and changes ${counted(others.length, 'other')}` : ''}. That gains ${pj(gain)}.`,
      names: labelOf(net),
      working: lossWorking(net.chosen),
      highlights: [
        { tone: 'good', nets: netsOf([net]), label: 'Tried' },
        ...(others.length > 0 ? [{ tone: 'focus' as const, nets: netsOf(others), label: 'Changed with it' }] : []),
      ],
      curve: { Energy: this.lighting.energy },
    });
  }

  private moved(): Net[] {
    return this.lighting.nets.filter((net) => this.drawn.get(net)?.candidate !== net.chosen);
  }

  private strokesOf({ trees }: Candidate): Stroke[] {
    return trees.flatMap(({ nodes, bits: [{ net }] }) =>
      nodes.slice(1).map(({ x, y, parent, isLight }): Stroke => {
        return {
          id: this.strokes++,
          net,
          layer: isLight ? LIGHT : WIRE,
          from: [nodes[parent].x, nodes[parent].y],
          to: [x, y],
        };
      }),
    );
  }

  /** Adds a step, and with it draws all that has changed. */
  private add(entry: StepEntry): void {
    const { steps } = this.run;
    if (!steps) return;
    const moved = this.moved();
    const erase = moved.flatMap((net) => this.drawn.get(net)?.ids ?? []);
    const draw = moved.flatMap((net) => {
      const strokes = this.strokesOf(net.chosen);
      this.drawn.set(net, { candidate: net.chosen, ids: strokes.map(({ id }) => id) });
      return strokes;
    });
    steps.add({ ...entry, erase, draw });
  }
}
