import '../explore/keep-explore.ts';
import { Check, Copy, FolderArchive } from 'lucide-react';
import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { digits, listed } from '../../core/words.ts';
import { MAX_LINK_LENGTH, writeLink } from '../../io/project/link.ts';
import type { Work } from '../../io/project/work.ts';
import { Button } from '../shared/controls/button.tsx';
import { Dialog } from '../shared/controls/dialog.tsx';
import { reportError, useShell } from '../state/shell-store.ts';
import { isOnLoopback, pageAddress } from './address.ts';
import { workOnScreen } from './current-work.ts';
import { saveProject } from './project.ts';

function CopyField({ label, text, children }: { label: string; text: string; children: ReactNode }): ReactNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<'copied' | 'refused' | null>(null);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome('copied');
    } catch {
      input.current?.select();
      setOutcome('refused');
    }
  }

  return (
    <div className="stack">
      <label htmlFor={id}>
        <b>{label}</b>
      </label>
      <div className="row">
        <input
          ref={input}
          id={id}
          type="text"
          className="input grow"
          readOnly
          value={text}
          onFocus={({ target }) => target.select()}
        />
        <Button icon={outcome === 'copied' ? Check : Copy} aria-label={`Copy: ${label}`} onClick={copy}>
          <span aria-live="polite">{outcome === 'copied' ? 'Copied' : 'Copy'}</span>
        </Button>
      </div>
      <p className="note">{outcome === 'refused' ? 'The browser lets only you copy: press Ctrl+C or ⌘C.' : children}</p>
    </div>
  );
}

function Links({ fragment, fileNames }: { fragment: string; fileNames: string[] }): ReactNode {
  const mode = useShell((shell) => shell.mode);
  const frame = `<iframe src="${pageAddress('embed')}${fragment}" title="Viaduct" width="100%" height="600" style="border: 1px solid #ccc" loading="lazy"></iframe>`;
  return (
    <>
      <CopyField label="Link" text={pageAddress(mode) + fragment}>
        It opens this tab as it is now, and nothing is uploaded: all is in the link
        {fileNames.length > 0 && `, with the whole of your ${listed(fileNames, 'file')}`}.
      </CopyField>
      <CopyField label="Embed code" text={frame}>
        Paste it into a course page, to show this tab there without the rest of the app.
      </CopyField>
      {isOnLoopback() && (
        <p className="share-warning">
          This address works only on a machine that runs Viaduct. For a class, put the built site on any web host, and
          make the link there.
        </p>
      )}
    </>
  );
}

function TooLarge(): ReactNode {
  return (
    <>
      <p>
        This design is too large for a link, which holds up to {digits(MAX_LINK_LENGTH)} characters. A project file
        holds it whole, with its results and the view.
      </p>
      <form method="dialog">
        <Button type="submit" look="primary" icon={FolderArchive} onClick={() => saveProject().catch(reportError)}>
          Save a project file
        </Button>
      </form>
    </>
  );
}

/** Those of the design, or of a lecture's scenes. */
function fileNamesIn(work: Work): string[] {
  const names: string[] = [];
  JSON.stringify(work, (_, value) => {
    if (value?.content instanceof Blob) names.push(value.name);
    return value;
  });
  return names;
}

export function ShareDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [work] = useState(workOnScreen);
  const fileNames = fileNamesIn(work);
  /** Undefined while it is being made. */
  const [fragment, setFragment] = useState<string | null>();
  useEffect(() => void writeLink(work).then(setFragment, reportError), [work]);
  return (
    <Dialog title="Share" onClose={onClose}>
      <div className="keep-dialog">
        {fragment === null && <TooLarge />}
        {fragment && <Links fragment={fragment} fileNames={fileNames} />}
      </div>
    </Dialog>
  );
}
