import type { ReactNode } from 'react';
import { type Size, useSize } from '../use-size.ts';
import './chart.css';

interface ChartBoxProps {
  label: string;
  /** Draws for this size, in units that grow with the page's type, as when presenting. */
  children: (size: Size) => ReactNode;
}

const USUAL_REM = 16;

export function ChartBox({ label, children }: ChartBoxProps): ReactNode {
  const [box, { width, height }] = useSize();
  const zoom = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / USUAL_REM;
  const size = { width: width / zoom, height: height / zoom };
  return (
    <div className="chart-box" ref={box}>
      {width > 0 && (
        <svg viewBox={`0 0 ${size.width} ${size.height}`} role="img" aria-label={label}>
          {children(size)}
        </svg>
      )}
    </div>
  );
}
