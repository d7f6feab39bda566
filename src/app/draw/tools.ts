import { Eraser, Layers, type LucideIcon, Move, Paintbrush, Pencil, SquareDot } from 'lucide-react';
import type { DrawnProblem } from '../../formats/drawing/drawing.ts';
import { drawWire, erase, fixPin, type Gesture, move, placePin } from './net-edits.ts';
import { type Brush, paint } from './sheet-edits.ts';

export interface Tool {
  label: string;
  icon: LucideIcon;
  key: string;
  help: string;
  /** Whether it follows a trail, or acts at one place. */
  drags: boolean;
  gridOnly?: boolean;
  apply(drawing: DrawnProblem, gesture: Gesture, brush: Brush): DrawnProblem;
}

export const WIRE_TOOL: Tool = {
  label: 'Wire',
  icon: Pencil,
  key: 'w',
  help: 'Drag to draw a wire, or click its two ends. Start on a net to branch from it.',
  drags: true,
  apply: drawWire,
};

export const CAPACITY_TOOL: Tool = {
  label: 'Capacity',
  icon: Paintbrush,
  key: 'c',
  help: 'Click the edge between two GCells, or drag across several, to set how many wires fit through.',
  drags: true,
  gridOnly: true,
  apply: paint,
};

export const TOOLS: readonly Tool[] = [
  WIRE_TOOL,
  {
    label: 'Pin',
    icon: SquareDot,
    key: 'p',
    help: 'Click a wire to give its net a pin, or an empty place to begin a net.',
    drags: false,
    apply: placePin,
  },
  {
    label: 'Fix layer',
    icon: Layers,
    key: 'f',
    help: 'Click a pin to fix it to the next layer. After the top one, it starts over.',
    drags: false,
    apply: fixPin,
  },
  {
    label: 'Move',
    icon: Move,
    key: 'm',
    help: 'Drag a wire to move it, or the pin at its end to pull it along.',
    drags: true,
    apply: move,
  },
  { label: 'Erase', icon: Eraser, key: 'e', help: 'Click a wire or a pin to erase it.', drags: false, apply: erase },
  CAPACITY_TOOL,
];
