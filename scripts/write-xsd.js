// Writes forms/xform.xsd from the table of the vocabulary: npx tsx scripts/write-xsd.js
import { writeFileSync } from 'node:fs';
import { xformSchema } from '../src/cli/check/xsd.js';

writeFileSync(new URL('../forms/xform.xsd', import.meta.url), xformSchema());
