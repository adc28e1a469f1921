import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseLines } from 'dot-properties';

export type BundleLimits = object;
export interface Texts { file: string; entries: ReadonlyMap<string, string> }
export const bundleStems = (name: string): string[] => [name.replaceAll('.', '/')];
export class BundleFiles {
  constructor(readonly dir: string, readonly limits?: BundleLimits) {}
  read(stem: string): Texts[] {
    const file = join(this.dir, `${stem}.properties`);
    if (!statSync(file, { throwIfNoEntry: false })) return [];
    return [{ file, entries: new Map(parseLines(readFileSync(file, 'utf8')).filter(Array.isArray) as [string, string][]) }];
  }
}
