import { dirname, relative, resolve, sep } from 'node:path';

/** A file named on the command line may lie outside the root. It then reads only from its own folder. */
export function rootFor(file: string, root: string): string {
  return relative(root, resolve(file)).split(sep)[0] === '..' ? dirname(resolve(file)) : root;
}
