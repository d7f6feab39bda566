import { zipSync } from 'fflate';
import { FileUp, FolderArchive, KeyRound, Link } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { counted, listed } from '../../core/words.ts';
import { type ClassList, readClassList } from '../../homework/class-list.ts';
import { fileStem, fileText } from '../../homework/files.ts';
import {
  DEFAULT_LEVEL,
  DEFAULT_TITLE,
  describeLevel,
  LEVEL_NAMES,
  type Level,
  MAX_SEED,
  MOST_CHARACTERS,
  MOST_STUDENTS,
  randomSeed,
} from '../../homework/levels.ts';
import { type Homework, linksCsv } from '../../homework/make.ts';
import type { InputFile } from '../../problems/design.ts';
import { isOnLoopback, pageAddress } from '../persistence/address.ts';
import { DIFFICULTY_NAMES } from '../puzzle/choice.ts';
import { bytesOf } from '../shared/bytes-of.ts';
import { Button } from '../shared/controls/button.tsx';
import { Segmented } from '../shared/controls/choice.tsx';
import { Dialog } from '../shared/controls/dialog.tsx';
import { download } from '../shared/download.ts';
import { pickFiles } from '../shared/pick-files.ts';
import { downloadCsv, make, useHomework } from './homework-store.ts';
import { JobStatus } from './job-status.tsx';
import { useDropped } from './use-dropped.ts';
import './homework.css';

const WHO = [
  { value: 'list', label: 'A class list' },
  { value: 'count', label: 'Numbered' },
] as const;

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Typed, pasted, chosen or dropped. `onRead` gets null while there is no list that can be read. */
function ListField({ list, onRead }: { list: ClassList | null; onRead: (list: ClassList | null) => void }): ReactNode {
  const [text, setText] = useState('');
  const [file, setFile] = useState<File>();
  const [failure, setFailure] = useState('');
  const take = (files: Promise<File[]>): unknown =>
    files.then(
      ([first]) => first && setFile(first),
      (error: Error) => setFailure(error.message),
    );
  useDropped(take);
  useEffect(() => {
    let isWanted = true;
    const given = async (): Promise<InputFile> => (file ? bytesOf(file) : { name: 'Names', bytes: encode(text) });
    const show = (read: ClassList | null, cause = ''): void => {
      if (!isWanted) return;
      onRead(read);
      setFailure(cause);
    };
    show(null);
    if (file || text.trim())
      given()
        .then(readClassList)
        .then(show, (error: Error) => show(null, error.message));
    return () => {
      isWanted = false;
    };
  }, [text, file, onRead]);
  return (
    <>
      <textarea
        className="input"
        aria-label="Names"
        rows={4}
        placeholder={file ? `From ${file.name}` : 'Type or paste the names, one to a line, or cells from a spreadsheet'}
        value={file ? '' : text}
        onChange={({ target }) => {
          setFile(undefined);
          setText(target.value);
        }}
      />
      <div className="row">
        <Button icon={FileUp} onClick={() => take(pickFiles(false))}>
          Choose a file…
        </Button>
        <p className="note grow" role="status" aria-label="Class">
          {list &&
            listed(
              list.students.map(({ name }) => name),
              'student',
            )}
        </p>
      </div>
      {failure && (
        <p className="callout bad" role="alert">
          {failure}
        </p>
      )}
      {list && list.warnings.length > 0 && (
        <ul className="callout">
          {list.warnings.map((warning) => (
            <li key={warning}>{warning}</li>
          ))}
        </ul>
      )}
    </>
  );
}

function OrderForm(): ReactNode {
  const [who, setWho] = useState<'list' | 'count'>('list');
  const [list, setList] = useState<ClassList | null>(null);
  const [level, setLevel] = useState<Level>(DEFAULT_LEVEL);
  const [seed] = useState(randomSeed);
  const isBusy = useHomework((state) => state.isBusy);

  function order(form: FormData): void {
    const students = who === 'list' && list ? list.students : Number(form.get('count'));
    void make({ title: String(form.get('title')), seed: Number(form.get('seed')), level, students });
  }

  return (
    <form
      className="homework-form"
      onSubmit={(event) => {
        event.preventDefault();
        order(new FormData(event.currentTarget));
      }}
    >
      <label htmlFor="homework-title">Title</label>
      <input
        id="homework-title"
        className="input"
        type="text"
        name="title"
        required
        maxLength={MOST_CHARACTERS}
        defaultValue={DEFAULT_TITLE}
      />
      <span>Students</span>
      <div className="stack">
        <Segmented label="Students" choices={WHO} value={who} onChange={setWho} />
        {who === 'list' ? (
          <ListField list={list} onRead={setList} />
        ) : (
          <div className="row">
            <input
              className="input"
              type="number"
              name="count"
              aria-label="How many"
              required
              min={1}
              max={MOST_STUDENTS}
              defaultValue={30}
            />
            <p className="note">Give each student one number. They type their own names.</p>
          </div>
        )}
      </div>
      <span>Level</span>
      <div className="stack">
        <Segmented
          label="Level"
          choices={LEVEL_NAMES.map((value) => ({ value, label: DIFFICULTY_NAMES[value] }))}
          value={level}
          onChange={setLevel}
        />
        <p className="note">{describeLevel(level)}</p>
      </div>
      <label htmlFor="homework-seed">Seed</label>
      <div className="row">
        <input
          id="homework-seed"
          className="input"
          type="number"
          name="seed"
          required
          min={0}
          max={MAX_SEED}
          defaultValue={seed}
        />
        <p className="note">It makes the same exercises again. Keep it to yourself.</p>
      </div>
      <div className="homework-go row">
        <Button type="submit" look="primary" disabled={isBusy || (who === 'list' && !list)}>
          Make exercises
        </Button>
        <JobStatus doing="Drawing and measuring" />
      </div>
    </form>
  );
}

function Handouts({ made }: { made: Homework }): ReactNode {
  const { files, key } = made;
  const stem = fileStem(key.title);
  const zipped = (): BlobPart =>
    zipSync(Object.fromEntries(files.map(({ name, text }) => [name, encode(text)]))) as BlobPart;
  return (
    <>
      <p role="status">
        <b>{`${counted(files.length, `${key.level} exercise`)} for “${key.title}”`}</b>, from seed {key.seed}.{' '}
        {describeLevel(key.level)}
      </p>
      <div className="homework-handouts">
        <Button icon={FolderArchive} onClick={() => download(`${stem}.zip`, zipped())}>
          Save the files
        </Button>
        <p>A zip with a file per student, who drops it on this page.</p>
        <Button
          icon={Link}
          onClick={async () => downloadCsv(`${stem}.links.csv`, await linksCsv(made, pageAddress('normal')))}
        >
          Save the links
        </Button>
        <p>
          Or a table with a link per student, for a mail merge.
          {isOnLoopback() && ' These work only on this machine: for a class, make them on a hosted Viaduct.'}
        </p>
        <Button look="primary" icon={KeyRound} onClick={() => download(`${stem}.key.json`, fileText(key))}>
          Save the key
        </Button>
        <p>For you alone. This browser keeps it, and any other needs it for marking.</p>
      </div>
      <div className="row">
        <Button look="quiet" onClick={() => useHomework.setState({ made: null })}>
          Make another set
        </Button>
      </div>
    </>
  );
}

export function MakeDialog({ onClose }: { onClose: () => void }): ReactNode {
  const made = useHomework((state) => state.made);
  return (
    <Dialog title="Make exercises" onClose={onClose}>
      <div className="homework narrow">
        {made ? <Handouts made={made} /> : <OrderForm />}
        <p className="note homework-caveat">
          An exercise shows no optimum and gives no hints, but a student can still run a solver on it.
        </p>
      </div>
    </Dialog>
  );
}
