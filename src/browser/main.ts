import { installChecks } from './checks.js';
import { installEvents } from './events.js';
import { enhance, installKeys } from './keys/index.js';

const page = window as { wcfStarted?: boolean };

// A layout and the page in it may both load the script, and two copies would send each event twice.
if (!page.wcfStarted) {
  page.wcfStarted = true;
  installKeys();
  installEvents();
  installChecks();
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', enhance);
  else enhance();
}
