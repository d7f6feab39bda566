/** The fragment of a link: `#v1=`, then a bundle in base64url. Browsers send no fragment to any server. */
import { fromBase64url, toBase64url } from '@exodus/bytes/base64.js';
import { bundle, unbundle } from './bundle.ts';
import { Damage, readingFrom, requireKnownVersion } from './errors.ts';
import { detach, type Work } from './work.ts';

const VERSION = 1;
const SOURCE = 'The link';

/** Browsers take more, but mail programs and course pages do not. */
export const MAX_LINK_LENGTH = 32_000;
/** Spares compressing what cannot fit. */
const HOPELESS_BYTES = 100 * MAX_LINK_LENGTH;

/** Null if the work is too large for a link. */
export async function writeLink(work: Work): Promise<string | null> {
  if (detach(work).attachments.some(({ size }) => size > HOPELESS_BYTES)) return null;
  const bytes = new Uint8Array(await (await bundle(work)).arrayBuffer());
  const fragment = `#v${VERSION}=${toBase64url(bytes)}`;
  return fragment.length <= MAX_LINK_LENGTH ? fragment : null;
}

function bytesOf(base64url: string): Uint8Array {
  try {
    return fromBase64url(base64url, { padding: 'both' });
  } catch {
    throw new Damage('it is cut off, or has characters that do not belong');
  }
}

export function readLink(fragment: string): Promise<Work> {
  return readingFrom(SOURCE, async () => {
    const [, version, payload = ''] = /^#v(\d+)(?:=|%3D)?(.*)$/is.exec(fragment) ?? [];
    requireKnownVersion(SOURCE, Number(version), VERSION);
    return unbundle(bytesOf(payload));
  });
}
