import { ChevronsUpDown } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { AlgorithmInfo } from '../../../core/algorithm/algorithm.ts';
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

function Cards({ title, algorithms, refusals, value, onChange }: AlgorithmPickerProps & { title: string }): ReactNode {
  if (algorithms.length === 0) return null;
  return (
    <>
      <h3 className="soft">{title}</h3>
      <div className="algorithm-cards">
        {algorithms.map((algorithm) => (
          <button
            type="submit"
            key={algorithm.id}
            className="algorithm-card"
            aria-current={algorithm.id === value.id}
            onClick={() => onChange(algorithm.id)}
          >
            <span className="algorithm-name">
              <b>{algorithm.name}</b> <code className="note">{algorithm.id}</code>
            </span>
            <AlgorithmAbout algorithm={algorithm} refusal={refusals[algorithm.id]} />
          </button>
        ))}
      </div>
    </>
  );
}

/** A method that does not apply can still be chosen, since other options or rules may make it fit. */
export function AlgorithmPicker(props: AlgorithmPickerProps): ReactNode {
  const { algorithms, refusals, value, children } = props;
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
        <b className="grow">{value.name}</b>
        <ChevronsUpDown aria-hidden />
      </button>
      {open && (
        <Dialog title="Choose an algorithm" onClose={() => setOpen(false)}>
          <form method="dialog" className="stack">
            {children}
            <Cards {...props} title="For this design" algorithms={algorithms.filter(({ id }) => !refusals[id])} />
            <Cards
              {...props}
              title="Not for this design under these rules"
              algorithms={algorithms.filter(({ id }) => refusals[id])}
            />
          </form>
        </Dialog>
      )}
    </>
  );
}
