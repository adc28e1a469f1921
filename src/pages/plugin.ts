import { createPlugin } from '../plugin/plugin.js';

/** The plugin. What page files need is loaded only for an application that has them. */
export const wcf = createPlugin(async (app, mount, prefix) => {
  if (mount.options.pages === undefined && mount.options.definitions === undefined) return;
  (await import('./routes.js')).servePageFiles(app, mount, prefix);
});
