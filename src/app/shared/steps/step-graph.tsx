import { type ReactNode, useMemo } from 'react';
import type { StepGraph } from '../../../core/steps.ts';
import { plainSymbols } from '../../../core/symbols.ts';
import { useToneColour } from '../theme.ts';
import { useSize } from '../use-size.ts';
import { placeGraph } from './graph-layout.ts';
import { type Linking, linkTo } from './linking.ts';
import { SvgSymbols } from './symbols.tsx';
import './steps.css';

/** Among smaller nodes, labels would cover each other; they remain as tooltips. */
const MIN_LABELLED_RADIUS = 8;

/** A graph that is drawn beside the layout, such as a search tree. */
export function StepGraphView({ graph, ...linking }: { graph: StepGraph } & Linking): ReactNode {
  const [box, { width }] = useSize();
  const colourOf = useToneColour();
  const { height, radius, nodes, edges } = useMemo(() => placeGraph(graph, width), [graph, width]);
  const labelled = radius >= MIN_LABELLED_RADIUS;
  return (
    <div className="step-graph" ref={box}>
      <svg width="100%" height={height} role="img" aria-label={graph.title}>
        {[...graph.edges.entries()].map(([edge, { label, tone, dashed, about }]) => (
          <g key={edge} color={tone && colourOf(tone)} {...linkTo(about, linking)}>
            <title>{label && plainSymbols(label)}</title>
            <path className="reach" d={edges[edge].path} />
            <path
              d={edges[edge].path}
              strokeWidth={tone && tone !== 'muted' ? 2.5 : 1.25}
              strokeDasharray={dashed ? '4 3' : undefined}
            />
          </g>
        ))}
        {[...graph.nodes.entries()].map(([node, { label, tone, about }]) => (
          <g
            key={node}
            color={tone && colourOf(tone)}
            transform={`translate(${nodes[node]})`}
            {...linkTo(about, linking)}
          >
            <title>{label && plainSymbols(label)}</title>
            <circle r={radius} />
            {labelled && (
              <text>
                <SvgSymbols text={label} />
              </text>
            )}
          </g>
        ))}
        {labelled &&
          [...graph.edges.entries()].map(([edge, { label }]) => (
            <text key={edge} className="edge-label" x={edges[edge].middle[0]} y={edges[edge].middle[1]}>
              <SvgSymbols text={label} />
            </text>
          ))}
      </svg>
    </div>
  );
}
