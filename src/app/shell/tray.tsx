import { FileClock, FilePlus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../shared/controls/button.tsx';
import { pickFiles } from '../shared/pick-files.ts';
import { useDesign } from '../state/design-store.ts';
import { openFiles } from '../state/opening.ts';
import { showsDesign } from '../state/tab-roles.ts';
import type { Tab } from './tabs.ts';

const MOST_NAMED = 4;

function Names({ files }: { files: File[] }): ReactNode {
  const names = files.map(({ name }) => name.replace(/^.*\//, ''));
  const more = names.length - MOST_NAMED;
  return (
    <b title={names.join(', ')}>
      {names.slice(0, MOST_NAMED).join(', ')}
      {more > 0 && ` and ${more} more`}
    </b>
  );
}

/** The files that wait for others, and what the open design asks for. */
export function Tray({ tab }: { tab: Tab }): ReactNode {
  const tray = useDesign((state) => state.tray);
  const name = useDesign(({ design }) => design?.name);
  const isReading = useDesign(({ opening }) => opening !== null);
  const shown = tray.filter(({ files }) => files.length > 0 || showsDesign(tab.id));
  if (shown.length === 0) return null;
  return (
    <aside className="tray" aria-label="Tray" aria-live="polite">
      {shown.map((group) => (
        <div className="row" key={group.missing}>
          <FileClock className="tray-icon" aria-hidden />
          <p className="grow">
            {group.isForOpen && (
              <>
                <b>{name}</b> lacks a file. {group.missing}{' '}
              </>
            )}
            {group.files.length > 0 && (
              <>
                Waiting: <Names files={group.files} />.
              </>
            )}
            {!group.isForOpen && ` ${group.missing}`}
          </p>
          <Button icon={FilePlus} onClick={() => pickFiles(true).then(openFiles)}>
            Add files
          </Button>
          <IconButton
            icon={X}
            label={group.files.length > 0 ? 'Discard the waiting files' : 'Go on without'}
            disabled={isReading}
            onClick={() => useDesign.setState({ tray: tray.filter((own) => own !== group) })}
          />
        </div>
      ))}
    </aside>
  );
}
