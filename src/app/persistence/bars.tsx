import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '../shared/controls/badge.tsx';
import { Button } from '../shared/controls/button.tsx';
import type { Tab } from '../shell/tabs.ts';
import { useDesign } from '../state/design-store.ts';
import { showsDesign } from '../state/tab-roles.ts';
import { withMode } from './address.ts';
import { adoptVisit, leaveVisit, useIsVisiting } from './visit.ts';

export function VisitBar(): ReactNode {
  if (!useIsVisiting()) return null;
  return (
    <aside className="visit-bar row wrap" aria-label="Your own work">
      <span className="grow">Your own work is set aside, and nothing that you do here changes it.</span>
      <Button look="quiet" onClick={leaveVisit}>
        Back to my work
      </Button>
      <Button look="quiet" onClick={adoptVisit}>
        Replace it with this
      </Button>
    </aside>
  );
}

/** Stands in for the header inside another page's frame. */
export function EmbedBar({ tab }: { tab: Tab }): ReactNode {
  const design = useDesign((state) => (showsDesign(tab.id) ? state.design : null));
  return (
    <header className="embed-bar row">
      <img src="./icon.svg" alt="" width={16} height={16} />
      <h1 className="clip">{design?.name ?? tab.title}</h1>
      {design?.synthetic && <Badge>synthetic</Badge>}
      <span className="grow" />
      <a className="row" href={withMode(location.href, 'normal')} target="_blank" rel="noopener">
        Open in Viaduct <ExternalLink aria-hidden />
      </a>
    </header>
  );
}
