import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import './styles/data.css';
import './styles/layout.css';
import './shared/controls/controls.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { start } from './persistence/start.ts';
import { followSystemTheme } from './shared/theme.ts';
import { App } from './shell/app.tsx';
import { reportError } from './state/shell-store.ts';

followSystemTheme();
start().catch(reportError);

createRoot(document.getElementById('app') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
