import { ChevronsUpDown } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { AlgorithmInfo } from '../../../core/algorithm/algorithm.ts';
import { groupBy } from '../../../core/groups.ts';
import { Badge } from '../controls/badge.tsx';
import { Dialog } from '../controls/dialog.tsx';
import type { Refusals } from '../worker/messages.ts';
import './algorithm.css';

interface AboutProps {
  algorithm: AlgorithmInfo;
  refusal?: string | null;
}

/** What a method does, promises and comes from. */
export function AlgorithmAbout({ algorithm, refusal }: AboutProps): ReactNode {
  return (
    <span className="algorithm-about">
      {refusal && <span className="callout">{refusal}</span>}
      <span>{algorithm.summary}</span>
      <span className="soft">
        <b>Guarantee:</b> {algorithm.guarantee}
      </span>
      {algorithm.sensitivity && <span className="soft">{algorithm.sensitivity}</span>}
      {algorithm.citation && <cite className="soft">{algorithm.citation}</cite>}
      {(algorithm.movesWires || algorithm.needs.length > 0) && (
        <span className="row wrap">
          {algorithm.movesWires && <Badge tone="warn">moves wires</Badge>}
          {algorithm.needs.map((need) => (
            <Badge key={need}>needs {need}</Badge>
          ))}
        </span>
      )}
    </span>
  );
}

interface AlgorithmPickerProps {
  algorithms: readonly AlgorithmInfo[];
  refusals: Refusals;
  value: Pick<AlgorithmInfo, 'id' | 'name'>;
  onChange: (id: string) => void;
  /** Other things to choose, ahead of the algorithms. */
  children?: ReactNode;
}

export function Family({ heading, children }: { heading: string; children: ReactNode }): ReactNode {
  return (
    <section aria-label={heading}>
      <h3>{heading}</h3>
      {children}
    </section>
  );
}

/** The year that ends its citation. */
function yearOf({ citation }: AlgorithmInfo): string | undefined {
  return citation?.match(/, \d{4}$/)?.[0].replace(',', ' ·');
}

/** Every method by name, in its family, and beside them all about the one that is pointed at or has the focus. */
function Families({ algorithms, refusals, value, onChange, children }: AlgorithmPickerProps): ReactNode {
  const [previewed, preview] = useState(algorithms.find(({ id }) => id === value.id) ?? algorithms[0]);
  const families = groupBy(algorithms, ({ family }) => family ?? 'Other methods');
  return (
    <form method="dialog" className="algorithm-choice">
      <div className="algorithm-families">
        {children}
        {[...families].map(([family, members]) => (
          <Family key={family} heading={family}>
            {members.map((algorithm) => (
              <button
                type="submit"
                key={algorithm.id}
                className={refusals[algorithm.id] ? 'algorithm-row refused' : 'algorithm-row'}
                aria-current={algorithm.id === value.id}
                onClick={() => onChange(algorithm.id)}
                onPointerMove={() => preview(algorithm)}
                onFocus={() => preview(algorithm)}
              >
                <b>{algorithm.name}</b>
                <span className="note">
                  <code>{algorithm.id}</code>
                  {refusals[algorithm.id] ? ' · does not apply' : yearOf(algorithm)}
                </span>
                <span className="algorithm-summary note">{refusals[algorithm.id] ?? algorithm.summary}</span>
              </button>
            ))}
          </Family>
        ))}
      </div>
      <div className="algorithm-preview stack">
        <h3>{previewed.name}</h3>
        <AlgorithmAbout algorithm={previewed} refusal={refusals[previewed.id]} />
      </div>
    </form>
  );
}

/** A method that does not apply can still be chosen, since other options or rules may make it fit. */
export function AlgorithmPicker(props: AlgorithmPickerProps): ReactNode {
  const { value } = props;
  const [open, setOpen] = useState(false);
  return (
    <>
      <button
        type="button"
        className="algorithm-button row"
        aria-label={`Algorithm: ${value.name}`}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        <b className="grow clip">{value.name}</b>
        <ChevronsUpDown aria-hidden />
      </button>
      {open && (
        <Dialog title="Choose an algorithm" onClose={() => setOpen(false)}>
          <Families {...props} />
        </Dialog>
      )}
    </>
  );
}
