import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { boundsOf } from '../../../core/geometry/geometry.ts';
import { NO_LAYER } from '../../../core/layers.ts';
import { lineOfPiece, type WireProblem } from '../../../problems/wires/model/problem.ts';
import type { Frame } from './frame.ts';
import { type FlipUnit, unitsOf } from './moves.ts';

interface FlipTargetsProps {
  frame: Frame;
  problem: WireProblem;
  layers: Uint8Array;
  unit: FlipUnit;
  focusOn?: number[];
  onFlip: (pieces: number[]) => void;
}

export interface Target {
  /** Such as "Net a, stretch 2 of 3". */
  name: string;
  pieces: number[];
}

/** The stretches or clusters of a problem: by net, and within one from left to right. */
export function targetsOf(problem: WireProblem, unit: FlipUnit): Target[] {
  const netOf = (piece: number): number => problem.pieces.net[piece];
  const { netNames } = problem.layout;
  const units = unitsOf(problem, unit);
  if (unit === 'cluster') {
    return units.map((pieces, i) => {
      const nets = [...new Set(pieces.map((piece) => netNames[netOf(piece)]))];
      return {
        name: `Cluster ${i + 1} of ${units.length}, ${nets.length > 1 ? 'nets' : 'net'} ${nets.join(', ')}`,
        pieces,
      };
    });
  }
  const placed = units
    .map((pieces) => ({
      pieces,
      net: netOf(pieces[0]),
      ...boundsOf(pieces.map((piece) => lineOfPiece(problem, piece))),
    }))
    .sort((a, b) => a.net - b.net || a.x1 + a.x2 - b.x1 - b.x2 || b.y1 - a.y1);
  return placed.map((stretch) => {
    const own = placed.filter(({ net }) => net === stretch.net);
    const part = own.length > 1 ? `, stretch ${own.indexOf(stretch) + 1} of ${own.length}` : '';
    return { name: `Net ${netNames[stretch.net]}${part}`, pieces: stretch.pieces };
  });
}

function describeLayer(layer: number): string {
  return layer === NO_LAYER ? 'no layer' : `layer ${layer + 1}`;
}

/** Left and right go to the next target, and up and down to the next net; both wrap round. */
function targetAfterKey(key: string, at: number, nets: number[]): number | undefined {
  const wrapped = (index: number): number => (index + nets.length) % nets.length;
  const moves: Record<string, number> = {
    ArrowRight: wrapped(at + 1),
    ArrowLeft: wrapped(at - 1),
    ArrowDown: wrapped(nets.lastIndexOf(nets[at]) + 1),
    ArrowUp: nets.indexOf(nets[wrapped(nets.indexOf(nets[at]) - 1)]),
    Home: 0,
    End: nets.length - 1,
  };
  return moves[key];
}

function focusChild(group: SVGGElement | null, index: number): void {
  (group?.children[index] as SVGElement | undefined)?.focus();
}

/** A button over each stretch or cluster. Together they are one tab stop. */
export function FlipTargets({ frame, problem, layers, unit, focusOn, onFlip }: FlipTargetsProps): ReactNode {
  const targets = useMemo(() => targetsOf(problem, unit), [problem, unit]);
  const [visited, setVisited] = useState(0);
  const group = useRef<SVGGElement>(null);
  /** A piece of the focused target. */
  const focused = useRef<number | null>(null);

  // New targets replace the focused one, so the focus has to be handed on.
  useEffect(() => {
    const piece = focusOn?.[0] ?? focused.current;
    if (piece !== null)
      focusChild(
        group.current,
        Math.max(
          0,
          targets.findIndex(({ pieces }) => pieces.includes(piece)),
        ),
      );
  }, [targets, focusOn]);

  function onKeyDown(event: KeyboardEvent, at: number): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const nets = targets.map(({ pieces }, i) => (unit === 'stretch' ? problem.pieces.net[pieces[0]] : i));
    const next = targetAfterKey(event.key, at, nets);
    if (next !== undefined) focusChild(group.current, next);
    else if (event.key === 'Enter' || event.key === ' ') onFlip(targets[at].pieces);
    else return;
    event.preventDefault();
  }

  return (
    <g ref={group}>
      {targets.map(({ name, pieces }, i) => (
        // biome-ignore lint/a11y/useSemanticElements: SVG has no button element
        <path
          key={name}
          className="diagram-target"
          d={frame.path(pieces.map((piece) => lineOfPiece(problem, piece)))}
          role="button"
          aria-label={`${name}, ${unit === 'cluster' ? 'the first on ' : ''}${describeLayer(layers[pieces[0]])}`}
          tabIndex={i === Math.min(visited, targets.length - 1) ? 0 : -1}
          onFocus={() => {
            setVisited(i);
            focused.current = pieces[0];
          }}
          onBlur={() => {
            focused.current = null;
          }}
          onClick={() => onFlip(pieces)}
          onKeyDown={(event) => onKeyDown(event, i)}
        />
      ))}
    </g>
  );
}
