import { type ReactNode, Suspense } from 'react';
import { EmbedBar, VisitBar } from '../persistence/bars.tsx';
import { ConsentDialog } from '../persistence/consent-dialog.tsx';
import { useShell } from '../state/shell-store.ts';
import { DropZone } from './drop-zone.tsx';
import { ErrorBoundary } from './error-boundary.tsx';
import { Gallery } from './gallery.tsx';
import { Header } from './header.tsx';
import { NoticeBar } from './notice-bar.tsx';
import { TABS } from './tabs.ts';
import { Tray } from './tray.tsx';
import './shell.css';
import '../persistence/keep.css';

export function App(): ReactNode {
  const tab = useShell((shell) => TABS.find(({ id }) => id === shell.tab) ?? TABS[0]);
  const galleryOpen = useShell((shell) => shell.galleryOpen);
  const mode = useShell((shell) => shell.mode);
  return (
    <div className={`app ${mode}`}>
      {mode === 'embed' ? <EmbedBar tab={tab} /> : <Header current={tab} />}
      {mode === 'normal' && <VisitBar />}
      {galleryOpen && !tab.standalone && <Gallery />}
      <Tray tab={tab} />
      <main>
        <NoticeBar />
        <ErrorBoundary key={tab.id}>
          <Suspense>
            <tab.Page />
          </Suspense>
        </ErrorBoundary>
      </main>
      {mode !== 'embed' && <DropZone />}
      <ConsentDialog />
    </div>
  );
}
