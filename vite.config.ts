import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { leanThree } from './scripts/lean-three-plugin.ts';
import { offline } from './scripts/offline-plugin.ts';
import { ISOLATION } from './src/cli/site-headers.ts';

export default defineConfig({
  base: './',
  plugins: [react(), leanThree(), offline('src/app/persistence/service-worker.ts')],
  build: {
    outDir: 'dist/app',
    target: 'es2023',
    chunkSizeWarningLimit: 1200,
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
  },
  // Strict, so that no chunk imports the worker's entry, which Safari would then run a second time.
  worker: { format: 'es', rolldownOptions: { preserveEntrySignatures: 'strict' } },
  // HiGHS imports this under Node only.
  resolve: { alias: { 'node:module': 'data:text/javascript,export{}' } },
  // Found late, the worker's dependencies would make the development server reload the page.
  optimizeDeps: { entries: ['index.html', 'src/app/shared/worker/worker.ts'] },
  server: { headers: ISOLATION },
  preview: { headers: ISOLATION },
});
