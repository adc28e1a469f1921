// Renders icons.js into stylesheets/assets/ and stylesheets/icons.css. Run it after a change: node scripts/draw-icons.js
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { icons, masks, sharpFolders } from './icons.js';

// Old skins give images no size, so a pixel of the file is a pixel of the page.
const SIZE = 16;

const pathOf = (name) => fileURLToPath(new URL(`../stylesheets/${name}`, import.meta.url));

const svgOf = (drawing) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${SIZE}" height="${SIZE}" viewBox="0 0 16 16" fill="none" ` +
  `stroke-width="1.6" stroke-linecap="round" stroke-linejoin="round">${drawing}</svg>`;

const properties = Object.entries(masks).map(([name, drawing]) => {
  const url = svgOf(drawing).replaceAll('"', "'").replace(/[<>#]/g, encodeURIComponent);
  return `  --wcf-icon-${name}: url("data:image/svg+xml,${url}");\n`;
});
writeFileSync(
  pathOf('icons.css'),
  `/* Written by scripts/draw-icons.js */\n\n:where(:root) {\n${properties.join('')}}\n`,
);

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH ?? '/usr/bin/chromium' });
try {
  const page = await browser.newPage({ viewport: { width: SIZE, height: SIZE } });
  for (const [folder, drawings] of Object.entries(icons)) {
    for (const [name, drawing] of Object.entries(drawings)) {
      const file = pathOf(`assets/${folder}/${name}`);
      await page.setContent(`<div style="position:fixed;inset:0;display:grid">${svgOf(drawing)}</div>`);
      await page.screenshot({ path: `${file}.png`, omitBackground: true });
      if (drawing && sharpFolders.includes(folder)) writeFileSync(`${file}.svg`, `${svgOf(drawing)}\n`);
    }
  }
} finally {
  await browser.close();
}
