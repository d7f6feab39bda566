import { Download, FileUp, FolderOpen, KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted, figureText } from '../../core/words.ts';
import { fileStem } from '../../homework/files.ts';
import { type Mark, type Marks, marksCsv, type Status, tallyOf } from '../../homework/marks.ts';
import { Badge, type BadgeTone } from '../shared/controls/badge.tsx';
import { Button } from '../shared/controls/button.tsx';
import { Dialog } from '../shared/controls/dialog.tsx';
import { ScrollBox } from '../shared/controls/scroll-box.tsx';
import { pickFiles, pickFolder } from '../shared/pick-files.ts';
import { reportError } from '../state/shell-store.ts';
import { downloadCsv, mark, markOrTakeKey, showWork, useHomework } from './homework-store.ts';
import { JobStatus } from './job-status.tsx';
import { useDropped } from './use-dropped.ts';
import './homework.css';

const TONES: Record<Status, BadgeTone> = {
  optimal: 'good',
  legal: 'accent',
  illegal: 'bad',
  unworked: 'plain',
  twice: 'warn',
  altered: 'bad',
  foreign: 'bad',
  unreadable: 'warn',
  missing: 'plain',
};

function MarkRow({
  row: { name, id, status, legal, vias, optimum, start, file, note, work },
}: {
  row: Mark;
}): ReactNode {
  const show = async (): Promise<void> => work && showWork(work);
  return (
    <tr>
      <th scope="row">
        {work ? (
          <button type="button" className="homework-name" title="Show it" onClick={() => show().catch(reportError)}>
            {name}
          </button>
        ) : (
          name || <span className="soft">No name</span>
        )}{' '}
        <span className="note">{!name.endsWith(` ${id}`) && !name.endsWith(`(${id})`) && id}</span>
      </th>
      <td className="words">
        <Badge tone={TONES[status]}>{status}</Badge>
      </td>
      <td>{figureText(legal)}</td>
      <td>{figureText(start)}</td>
      <td>
        <b>{figureText(vias)}</b>
      </td>
      <td>{figureText(optimum)}</td>
      <td className="words wide">
        <span className="soft">{file}</span> {note}
      </td>
    </tr>
  );
}

function MarksTable({ marks }: { marks: Marks }): ReactNode {
  return (
    <>
      <p className="row wrap" role="status" aria-label="Tally">
        {tallyOf(marks).map(([status, count]) => (
          <Badge key={status} tone={TONES[status]}>{`${count} ${status}`}</Badge>
        ))}
        {marks.title !== undefined && <span className="note">{marks.basis}</span>}
      </p>
      {marks.title === undefined && <p className="callout">{marks.basis} The optima are shown only with your key.</p>}
      <ScrollBox className="homework-marks">
        <table className="data-table" aria-label="Marks">
          <thead>
            <tr>
              <th>Name</th>
              <th className="words">Status</th>
              <th>Legal</th>
              <th>Start</th>
              <th>Vias</th>
              <th>Optimum</th>
              <th className="words">File and remark</th>
            </tr>
          </thead>
          <tbody>
            {[...marks.rows.entries()].map(([place, row]) => (
              <MarkRow key={place} row={row} />
            ))}
          </tbody>
        </table>
      </ScrollBox>
    </>
  );
}

export function MarkDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { marks, handedIn, keys } = useHomework();
  const markPicked = (picking: Promise<File[]>): unknown =>
    picking.then(markOrTakeKey).catch((error: Error) => useHomework.setState({ failure: error.message }));
  useDropped(markPicked);
  return (
    <Dialog title="Mark submissions" onClose={onClose}>
      <div className={marks ? 'homework' : 'homework narrow'}>
        <div className="row wrap">
          <Button icon={FolderOpen} onClick={() => markPicked(pickFolder())}>
            Choose a folder…
          </Button>
          <Button icon={FileUp} onClick={() => markPicked(pickFiles(true))}>
            Choose files or a zip…
          </Button>
          <Button icon={KeyRound} onClick={() => pickFiles(false).then(([key]) => key && mark(handedIn, key))}>
            Choose the key…
          </Button>
          <span className="grow" />
          {marks && (
            <Button
              look="primary"
              icon={Download}
              onClick={() => downloadCsv(`${fileStem(marks.title ?? '')}.marks.csv`, marksCsv(marks))}
            >
              Save as CSV
            </Button>
          )}
        </div>
        <JobStatus doing="Marking" />
        {marks ? (
          <MarksTable marks={marks} />
        ) : (
          <p className="soft">
            Choose what was handed in, or drop it anywhere on the page. Each submission is checked against its own
            exercise.{' '}
            {keys.length > 0
              ? `This browser has ${counted(keys.length, 'key')}, the latest for “${keys[0].title}”.`
              : 'This browser has no key yet.'}
          </p>
        )}
      </div>
    </Dialog>
  );
}
