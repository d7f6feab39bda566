import type { ReactNode } from 'react';
import { Button } from '../shared/controls/button.tsx';
import { Dialog } from '../shared/controls/dialog.tsx';
import { useQuestion } from './public-files.ts';

export function ConsentDialog(): ReactNode {
  const { question } = useQuestion();
  if (!question) return null;
  const { urls, answer } = question;
  return (
    <Dialog title={urls.length === 1 ? 'Fetch this file?' : 'Fetch these files?'} onClose={() => answer(false)}>
      <div className="keep-dialog">
        <p>The address that you followed asks Viaduct to download and open:</p>
        <ul className="stack addresses">
          {[...new Set(urls.map(({ href }) => href))].map((href) => (
            <li key={href}>{href}</li>
          ))}
        </ul>
        <p className="note">
          The host will see your IP address, as with any download. No cookies and none of your work are sent.
        </p>
        <div className="row">
          <Button look="primary" onClick={() => answer(true)}>
            Fetch and open
          </Button>
          <Button onClick={() => answer(false)}>Cancel</Button>
        </div>
      </div>
    </Dialog>
  );
}
