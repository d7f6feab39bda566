import { CircleAlert, Info, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../shared/controls/button.tsx';
import { notify, useShell } from '../state/shell-store.ts';

export function NoticeBar(): ReactNode {
  const notice = useShell((shell) => shell.notice);
  if (!notice) return null;
  const Icon = notice.tone === 'error' ? CircleAlert : Info;
  return (
    <div className={`notice ${notice.tone}`}>
      <Icon aria-hidden />
      <p className="grow" role="alert">
        {notice.text}
      </p>
      {notice.action && <Button onClick={notice.action.act}>{notice.action.label}</Button>}
      <IconButton icon={X} label="Dismiss" onClick={() => notify(null)} />
    </div>
  );
}
