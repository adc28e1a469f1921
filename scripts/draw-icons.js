// Renders icons.js into stylesheets/assets/. Run it after a change: node scripts/draw-icons.js
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { icons } from './icons.js';

// Old skins give images no size, so a pixel of the file is a pixel of the page.
const SIZE = 16;

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH ?? '/usr/bin/chromium' });
try {
  const page = await browser.newPage({ viewport: { width: SIZE, height: SIZE } });
  for (const [folder, drawings] of Object.entries(icons)) {
    for (const [name, drawing] of Object.entries(drawings)) {
      await page.setContent(`<svg style="position:fixed;inset:0" viewBox="0 0 16 16" fill="none"
        stroke-width="1.6" stroke-linecap="round" stroke-linejoin="round">${drawing}</svg>`);
      const path = fileURLToPath(new URL(`../stylesheets/assets/${folder}/${name}.png`, import.meta.url));
      await page.screenshot({ path, omitBackground: true });
    }
  }
} finally {
  await browser.close();
}
