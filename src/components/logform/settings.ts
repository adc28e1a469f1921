import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { WcfError } from '../../errors.js';

const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'];
const SUFFIX = '.properties';

async function namesIn(folder: string): Promise<string[]> {
  const list = async (): Promise<string[]> => (await readdir(folder)).filter((name) => name.endsWith(SUFFIX));
  await mkdir(folder, { recursive: true });
  if ((await list()).length === 0)
    for (const level of LEVELS) await writeFile(join(folder, level + SUFFIX), `level=${level}\n`);
  return (await list()).sort();
}

/** The level of each named setting. A folder that has none gets one for each level. */
export async function readSettings(folder: string): Promise<Map<string, string>> {
  const names = await namesIn(folder).catch((error: Error) => {
    throw new WcfError('WCF_LOG_SETTINGS', `The logDir ${folder} cannot be used: ${error.message}`);
  });
  const settings = new Map<string, string>();
  for (const name of names) {
    const file = join(folder, name);
    const level = /^\s*level\s*[=:]\s*(\w+)\s*$/m.exec(await readFile(file, 'utf8'))?.[1]?.toLowerCase();
    if (!level || !LEVELS.includes(level))
      throw new WcfError(
        'WCF_LOG_SETTINGS',
        `${file} needs a line level=LEVEL, with one of: ${LEVELS.join(', ')}`,
      );
    settings.set(name.slice(0, -SUFFIX.length), level);
  }
  return settings;
}
