/** `?url=`: the only requests that the page ever makes to another host, and only once the user has agreed. */
import { create } from 'zustand';
import { UserError } from '../../core/errors.ts';
import { useDesign } from '../state/design-store.ts';

interface Question {
  urls: URL[];
  answer(agreed: boolean): void;
}

export const useQuestion = create<{ question: Question | null }>(() => ({ question: null }));

function parseUrl(text: string): URL {
  const url = text !== '' && URL.canParse(text, location.href) ? new URL(text, location.href) : null;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) return url;
  throw new UserError(`"${text}" is not opened: ?url= takes an http or https address, without a name or password.`);
}

async function ask(urls: URL[]): Promise<boolean> {
  const agreed = await new Promise<boolean>((answer) => useQuestion.setState({ question: { urls, answer } }));
  useQuestion.setState({ question: null });
  return agreed;
}

/** A redirect would lead to an address that the user has not seen. */
async function fetchPublic(url: URL): Promise<File> {
  const fail = (cause: string): never => {
    throw new UserError(
      `${url.href} cannot be fetched: ${cause}. You can download the file yourself, and drop it here.`,
    );
  };
  const response = await fetch(url, { credentials: 'omit', referrerPolicy: 'no-referrer', redirect: 'error' }).catch(
    () => fail('its host is out of reach, redirects elsewhere, or does not let other sites read it (CORS)'),
  );
  if (!response.ok) fail(`its host answers ${response.status}`);
  const content = await response.blob().catch(() => fail('the transfer broke off'));
  return new File([content], url.pathname.split('/').at(-1) || url.hostname);
}

/** Empty if the user declines. */
export async function fetchWithConsent(addresses: string[]): Promise<File[]> {
  const urls = addresses.map(parseUrl);
  if (!(await ask(urls))) return [];
  useDesign.setState({ opening: urls[0].host });
  return Promise.all(urls.map(fetchPublic)).finally(() => useDesign.setState({ opening: null }));
}
