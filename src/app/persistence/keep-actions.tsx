import { Download, FolderArchive, Image, Minimize2, Presentation, Share2 } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { Button, IconButton } from '../shared/controls/button.tsx';
import { Menu } from '../shared/controls/menu.tsx';
import { useShortcuts } from '../shared/use-shortcuts.ts';
import type { Tab } from '../shell/tabs.ts';
import { useDesign } from '../state/design-store.ts';
import { useShell } from '../state/shell-store.ts';
import { LECTURE_TAB } from '../state/tab-roles.ts';
import { changeMode } from './address.ts';
import { SaveItems, type Saving } from './save-items.tsx';

const PictureDialog = lazy(async () => ({ default: (await import('../pictures/picture-dialog.tsx')).PictureDialog }));
const ShareDialog = lazy(async () => ({ default: (await import('./share-dialog.tsx')).ShareDialog }));

function SaveMenu({ tab }: { tab: Tab }): ReactNode {
  const name = useDesign(({ design }) => design?.name);
  const [picturing, setPicturing] = useState(false);
  const items: Saving[] = [
    {
      label: tab.id === LECTURE_TAB ? 'Lecture (.viaduct)' : 'Project (.viaduct)',
      icon: FolderArchive,
      obstacle: name === undefined && tab.id !== LECTURE_TAB ? 'No design is open.' : undefined,
      save: async () => (await import('./project.ts')).saveProject(),
    },
    { label: 'Picture…', icon: Image, save: async () => setPicturing(true) },
  ];
  return (
    <>
      <Menu icon={Download} label="Save">
        {(close) => (
          <>
            <SaveItems items={items} close={close} />
            <Suspense>{tab.Saves && <tab.Saves close={close} />}</Suspense>
          </>
        )}
      </Menu>
      <Suspense>{picturing && <PictureDialog tab={tab} onClose={() => setPicturing(false)} />}</Suspense>
    </>
  );
}

function PresentButton(): ReactNode {
  const presenting = useShell(({ mode }) => mode === 'present');
  const toggle = (): void => changeMode(presenting ? 'normal' : 'present');
  useShortcuts({ P: toggle });
  const label = presenting ? 'Leave presentation mode' : 'Presentation mode';
  return <IconButton icon={presenting ? Minimize2 : Presentation} label={label} shortcut="Shift+P" onClick={toggle} />;
}

/** The header's buttons for saving, sharing and presenting, on every tab. */
export function KeepActions({ tab }: { tab: Tab }): ReactNode {
  const [sharing, setSharing] = useState(false);
  return (
    <>
      <SaveMenu tab={tab} />
      <Button look="quiet" icon={Share2} title="A link to what is on screen" onClick={() => setSharing(true)}>
        Share
      </Button>
      <PresentButton />
      <Suspense>{sharing && <ShareDialog onClose={() => setSharing(false)} />}</Suspense>
    </>
  );
}
