import { type ComponentProps, type CSSProperties, type ReactNode, useId } from 'react';
import { PALETTES } from '../../../render/palette.ts';
import { useTheme } from '../theme.ts';
import { CELL, type Frame } from './frame.ts';
import './diagram.css';

const MARGIN = 0.9;

/** The scene's colours as CSS variables, such as `--diagram-via`. */
export function useDiagramColours(): CSSProperties {
  const palette = PALETTES[useTheme()];
  return Object.fromEntries(Object.entries(palette).map(([name, colour]) => [`--diagram-${name}`, colour]));
}

/** The ground of a diagram, with a dot at each grid point. Its children draw in the frame's SVG units. */
export function Sheet({
  frame,
  className = '',
  children,
  ...rest
}: ComponentProps<'svg'> & { frame: Frame }): ReactNode {
  const dots = useId();
  const box = frame.box(MARGIN);
  const viewBox = `${box.x} ${box.y} ${box.width} ${box.height}`;
  return (
    // biome-ignore lint/a11y/noSvgWithoutTitle: the caller names it by aria-label; a title would be a tooltip all over
    <svg className={`diagram-sheet ${className}`} viewBox={viewBox} style={useDiagramColours()} {...rest}>
      <pattern id={dots} x={-CELL / 2} y={-CELL / 2} width={CELL} height={CELL} patternUnits="userSpaceOnUse">
        <circle className="diagram-dot" cx={CELL / 2} cy={CELL / 2} r={3.5} />
      </pattern>
      <rect className="diagram-ground" {...frame.box(MARGIN - 0.03)} rx={22} />
      {frame.gridded && <rect {...frame.box(0.5)} fill={`url(#${dots})`} />}
      {children}
    </svg>
  );
}
