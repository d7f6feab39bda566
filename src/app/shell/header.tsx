import { CircleHelp, FileUp, FolderOpen, LayoutGrid, LoaderCircle, Moon, Sun } from 'lucide-react';
import { type ChangeEvent, lazy, type ReactNode, Suspense, useRef, useState } from 'react';
import { KeepActions } from '../persistence/keep-actions.tsx';
import { Badge } from '../shared/controls/badge.tsx';
import { Button, IconButton } from '../shared/controls/button.tsx';
import { UndoPair } from '../shared/controls/undo-buttons.tsx';
import { pickFolder } from '../shared/pick-files.ts';
import { toggleTheme, useTheme } from '../shared/theme.ts';
import { useShortcuts } from '../shared/use-shortcuts.ts';
import { useDesign } from '../state/design-store.ts';
import { openFiles } from '../state/opening.ts';
import { reportError, useShell } from '../state/shell-store.ts';
import { showsDesign } from '../state/tab-roles.ts';
import { redo, undo, useUndo } from '../state/undo.ts';
import { TABS, type Tab } from './tabs.ts';

const Gallery = lazy(async () => ({ default: (await import('./gallery.tsx')).Gallery }));
const HelpDialog = lazy(async () => ({ default: (await import('./help-dialog.tsx')).HelpDialog }));

function DesignTitle(): ReactNode {
  const design = useDesign((state) => state.design);
  const opening = useDesign((state) => state.opening);
  return (
    <div className="design-title row grow" role="status">
      {opening && (
        <>
          <LoaderCircle className="spinner" aria-hidden />
          <span className="clip">Reading {opening}…</span>
        </>
      )}
      {!opening && design && (
        <>
          <title>{`${design.name} · Viaduct`}</title>
          <b className="clip">{design.name}</b>
          {design.synthetic && <Badge>synthetic</Badge>}
          <span className="design-size soft clip">{design.size}</span>
        </>
      )}
    </div>
  );
}

/** Draw and Puzzle have their own. */
function UndoWork(): ReactNode {
  const { past, future, isBusy } = useUndo();
  const [back, forth] = [past.at(-1), future.at(-1)];
  return (
    <UndoPair
      undo={{ label: back ? `Undo ${back.label}` : 'Nothing to undo', act: back && !isBusy ? undo : undefined }}
      redo={{ label: forth ? `Redo ${forth.label}` : 'Nothing to redo', act: forth && !isBusy ? redo : undefined }}
    />
  );
}

function OpenButtons(): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const pick = (): void => input.current?.click();
  useShortcuts({ o: pick });

  function open({ target }: ChangeEvent<HTMLInputElement>): void {
    void openFiles([...(target.files ?? [])]);
    // Otherwise picking the same file again would be no change.
    target.value = '';
  }

  return (
    <>
      <Button look="quiet" icon={FileUp} title="Open files, or drop them anywhere (O)" onClick={pick}>
        Open
      </Button>
      <IconButton icon={FolderOpen} label="Open a folder" onClick={() => pickFolder().then(openFiles, reportError)} />
      <input ref={input} type="file" multiple hidden onChange={open} />
    </>
  );
}

export function Header({ current }: { current: Tab }): ReactNode {
  const dark = useTheme() === 'dark';
  const [galleryOpen, setGalleryOpen] = useState(false);
  const [helpOpen, setHelpOpen] = useState(false);
  useShortcuts({ '?': () => setHelpOpen(true) });
  return (
    <header className="header">
      <h1 className="row">
        <img src="./icon.svg" alt="" width={22} height={22} /> Viaduct
      </h1>
      <nav className="tabs" aria-label="Tabs">
        {TABS.map(({ id, title }) => (
          <button
            type="button"
            key={id}
            aria-current={id === current.id && 'page'}
            onClick={() => useShell.setState({ tab: id })}
          >
            {title}
          </button>
        ))}
      </nav>
      {showsDesign(current.id) ? <DesignTitle /> : <span className="grow" />}
      <div className="header-actions">
        {showsDesign(current.id) && <UndoWork />}
        <Button
          look="quiet"
          icon={LayoutGrid}
          title="Open an example"
          aria-haspopup="dialog"
          onClick={() => setGalleryOpen(true)}
        >
          Examples
        </Button>
        <OpenButtons />
        <KeepActions tab={current} />
        <IconButton icon={dark ? Sun : Moon} label={dark ? 'Light theme' : 'Dark theme'} onClick={toggleTheme} />
        <IconButton icon={CircleHelp} label="Help" shortcut="?" onClick={() => setHelpOpen(true)} />
      </div>
      <Suspense>{galleryOpen && <Gallery onClose={() => setGalleryOpen(false)} />}</Suspense>
      <Suspense>{helpOpen && <HelpDialog onClose={() => setHelpOpen(false)} />}</Suspense>
    </header>
  );
}
