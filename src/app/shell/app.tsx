import { lazy, type ReactNode, Suspense } from 'react';
import { EmbedBar, VisitBar } from '../persistence/bars.tsx';
import { ConsentDialog } from '../persistence/consent-dialog.tsx';
import { useDesign } from '../state/design-store.ts';
import { useShell } from '../state/shell-store.ts';
import { DropZone } from './drop-zone.tsx';
import { ErrorBoundary } from './error-boundary.tsx';
import { Header } from './header.tsx';
import { NoticeBar } from './notice-bar.tsx';
import { TABS } from './tabs.ts';
import { Welcome } from './welcome.tsx';
import './shell.css';
import '../persistence/keep.css';

const Tray = lazy(async () => ({ default: (await import('./tray.tsx')).Tray }));

export function App(): ReactNode {
  const tab = useShell((shell) => TABS.find(({ id }) => id === shell.tab) ?? TABS[0]);
  const mode = useShell((shell) => shell.mode);
  const isWelcoming = useShell((shell) => shell.isWelcoming);
  const hasTray = useDesign(({ tray }) => tray.length > 0);
  return (
    <div className={`app ${mode}`}>
      {mode === 'embed' ? <EmbedBar tab={tab} /> : <Header current={tab} />}
      {mode === 'normal' && <VisitBar />}
      <Suspense>{hasTray && <Tray tab={tab} />}</Suspense>
      <main className={isWelcoming ? 'welcoming' : undefined}>
        {isWelcoming && <Welcome />}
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
