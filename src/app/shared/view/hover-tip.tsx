import type { CSSProperties, ReactNode } from 'react';
import type { Size } from '../use-size.ts';

const OFFSET = 14;

interface HoverTipProps {
  /** The first is the heading. */
  lines: (string | null | undefined)[];
  at: { x: number; y: number };
  within: Size;
}

/** Stays inside its box by opening toward the middle. */
export function HoverTip({ lines, at, within }: HoverTipProps): ReactNode {
  const shown = lines.filter((line) => line);
  if (shown.length === 0) return null;
  const place: CSSProperties = {
    ...(at.x < within.width / 2 ? { left: at.x + OFFSET } : { right: within.width - at.x + OFFSET }),
    ...(at.y < within.height / 2 ? { top: at.y + OFFSET } : { bottom: within.height - at.y + OFFSET }),
  };
  return (
    <div className="hover-tip numeric" role="tooltip" style={place}>
      {shown.map((line) => (
        <p key={line}>{line}</p>
      ))}
    </div>
  );
}
