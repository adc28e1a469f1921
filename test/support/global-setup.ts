import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import buildScript from '../../scripts/build-script.js';

export default function setUp(project) {
  buildScript();
  // For what one test file makes and others may copy.
  const folder = mkdtempSync(join(tmpdir(), 'wcf-run-'));
  project.provide('runFolder', folder);
  return () => rmSync(folder, { recursive: true });
}
