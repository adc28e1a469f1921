import { checkAll, forgetChecks, installChecks } from './checks.js';
import { installEvents } from './events.js';
import { enhance, installKeys } from './keys/index.js';
import { watchPointer } from './pointer.js';

const page = window as { wcfStarted?: boolean };

// A layout and the page in it may both load the script, and two copies would send each event twice.
if (!page.wcfStarted) {
  page.wcfStarted = true;
  installKeys();
  watchPointer();
  installEvents(forgetChecks, checkAll);
  installChecks();
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', enhance);
  else enhance();
}
