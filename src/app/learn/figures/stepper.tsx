import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../../shared/controls/button.tsx';
import { Symbols } from '../../shared/steps/symbols.tsx';

interface StepperProps {
  /** From 0 to `last`. */
  position: number;
  last: number;
  onChange: (position: number) => void;
  caption: string;
}

export function Stepper({ position, last, onChange, caption }: StepperProps): ReactNode {
  return (
    <div className="stepper">
      <div className="row">
        <IconButton
          icon={ChevronLeft}
          label="Step back"
          aria-disabled={position === 0}
          onClick={() => onChange(Math.max(0, position - 1))}
        />
        <input
          className="grow"
          type="range"
          aria-label="Step"
          max={last}
          value={position}
          onChange={(event) => onChange(event.target.valueAsNumber)}
        />
        <span className="soft numeric">
          {position} / {last}
        </span>
        <Button aria-disabled={position === last} onClick={() => onChange(Math.min(last, position + 1))}>
          Next step <ChevronRight aria-hidden />
        </Button>
      </div>
      <p role="status" aria-label="This step">
        <Symbols text={caption} />
      </p>
    </div>
  );
}
