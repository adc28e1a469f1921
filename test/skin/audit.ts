import axe from 'axe-core';

const WCAG_22_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

/** What axe-core finds in a page as it stands, and whether it scrolls sideways. Each fault is a line. */
export async function audit(tab): Promise<string[]> {
  // What a test evaluates is not subject to the page's content security policy.
  if (!(await tab.evaluate('!!window.axe'))) await tab.evaluate(axe.source);
  const options = { runOnly: WCAG_22_AA, preload: false, resultTypes: ['violations'] };
  return tab.evaluate(`axe.run(${JSON.stringify(options)}).then(({ violations }) => [
    ...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => id + ': ' + html.slice(0, 200))),
    ...(document.documentElement.scrollWidth > innerWidth ? ['the page scrolls sideways'] : []),
  ])`);
}

/** axe-core needs scripts to run, so this withholds only ours. */
export const withholdScript = (tab) =>
  tab.route('**/wcf/wcf.js', (route) => route.fulfill({ contentType: 'text/javascript', body: '' }));
