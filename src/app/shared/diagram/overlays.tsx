import type { ReactNode, SVGProps } from 'react';
import { pointLine } from '../../../core/geometry/geometry.ts';
import type { Highlight, StepGraph } from '../../../core/steps.ts';
import { lineOfPiece, type WireProblem } from '../../../problems/wires/model/problem.ts';
import { useToneColour } from '../theme.ts';
import type { Frame } from './frame.ts';

interface HighlightsProps {
  frame: Frame;
  problem: WireProblem;
  highlights: Highlight[];
}

/** Halos, to be drawn under the wires. */
export function Highlights({ frame, problem, highlights }: HighlightsProps): ReactNode {
  const colourOf = useToneColour();
  const { net } = problem.pieces;
  return highlights.map(({ tone, wires = [], nets = [], points = [] }, i) => {
    const pieces = [...net.keys()].filter((piece) => wires.includes(piece) || nets.includes(net[piece]));
    return (
      <g key={i} className="diagram-halo" stroke={colourOf(tone)}>
        <path d={frame.path(pieces.map((piece) => lineOfPiece(problem, piece)))} />
        <path className="points" d={frame.path(points.map(([x, y]) => pointLine(x, y)))} />
      </g>
    );
  });
}

interface GraphOverlayProps {
  frame: Frame;
  graph: StepGraph;
  /** Gets a piece of the wire that a clicked dot stands for. The keyboard reaches the wires themselves. */
  onPick?: (piece: number) => void;
}

/** A step's graph whose place is `over`. */
export function GraphOverlay({ frame, graph, onPick }: GraphOverlayProps): ReactNode {
  const colourOf = useToneColour();
  const edges = graph.edges.map(({ from, to, through, tone, dashed, label }, i) => {
    const [a, b] = [graph.nodes[from], graph.nodes[to]];
    const [x, y] = through ?? [(a.x + b.x) / 2, (a.y + b.y) / 2];
    // With this control point, the curve passes through (x, y) halfway.
    const [start, control, end] = [
      frame.at(a.x, a.y),
      frame.at(2 * x - (a.x + b.x) / 2, 2 * y - (a.y + b.y) / 2),
      frame.at(b.x, b.y),
    ];
    const curve = `M${start.x} ${start.y}Q${control.x} ${control.y} ${end.x} ${end.y}`;
    return (
      <g key={i}>
        <path d={curve} stroke={tone && colourOf(tone)} strokeDasharray={dashed ? '10 16' : undefined} />
        {label && (
          <g transform={frame.translate(x, y)}>
            <rect x={-12 * label.length - 14} y={-26} width={24 * label.length + 28} height={52} rx={14} />
            <text className="diagram-label">{label}</text>
          </g>
        )}
      </g>
    );
  });
  const picking = ([piece]: number[] = []): SVGProps<SVGGElement> | undefined =>
    onPick && piece !== undefined ? { className: 'pickable', onClick: () => onPick(piece) } : undefined;
  const nodes = graph.nodes.map(({ x, y, tone, label, about }, i) => (
    <g key={i} transform={frame.translate(x, y)} {...picking(about?.wires)}>
      <circle r={label ? 36 : 14} stroke={tone && colourOf(tone)} />
      <text className="diagram-label">{label}</text>
    </g>
  ));
  return (
    <g className="diagram-graph" aria-hidden>
      {edges}
      {nodes}
    </g>
  );
}
