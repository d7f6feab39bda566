import { FRAME_SCRIPT } from '../run/entrants/frame-script.ts';

// An import would load the module for every command.
const { createHash } = process.getBuiltinModule('node:crypto');

/** Cross-origin isolation lets the solver's threads share one memory. */
export const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** Only the site's own code runs, and the sandbox's frame inherits this too. Helper threads start from a blob, and `?url=` may name any host. */
export const CONTENT_POLICY = [
  "default-src 'none'",
  `script-src 'self' 'wasm-unsafe-eval' 'sha256-${createHash('sha256').update(FRAME_SCRIPT).digest('base64')}'`,
  "worker-src 'self' blob:",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self' https: http:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Set by `viaduct open`, and on any other host by the service worker. Workers get their policy only from a header. */
export const SITE_HEADERS = { ...ISOLATION, 'Content-Security-Policy': CONTENT_POLICY };
