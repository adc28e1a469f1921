import { checkAll, forgetChecks, installChecks, leave } from './checks.js';
import { installEvents } from './events.js';
import { enhance, installKeys } from './keys/index.js';
import { loadLookups } from './lookups.js';
import { watchPointer } from './pointer.js';
import { listenToQueue } from './queue.js';
import { installUnsaved, restoreAfterBack } from './unsaved.js';
import { watchTyping } from './update.js';
import { watchStarts } from './values.js';

const page = window as { wcfStarted?: boolean };

function start(): void {
  enhance();
  loadLookups();
  restoreAfterBack();
}

// A layout and the page in it may both load the script, and two copies would send each event twice.
if (!page.wcfStarted) {
  page.wcfStarted = true;
  installKeys();
  watchPointer();
  watchTyping();
  watchStarts();
  listenToQueue(forgetChecks, checkAll);
  installEvents();
  installChecks();
  installUnsaved(leave);
  document.addEventListener('wcf:update', loadLookups);
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', start);
  else start();
}
