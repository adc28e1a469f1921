import { readdirSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { WcfError } from '../../errors.js';
import { resolveWithin } from '../../xml/files.js';
import type { Fragment, Tag, TagUse } from '../tag.js';

const asXml = (name: string): string => name.replace(/\.jsp$/, '.xml');

/** The files under the prefix, by what stands between prefix and suffix. */
function candidatesOf(use: TagUse): Map<string, Fragment> {
  const { root } = use.site;
  const [prefix, suffix] = [use.text('prefix') ?? '', asXml(use.text('suffix') ?? '')];
  const own = use.element.location!.file;
  const cut = prefix.lastIndexOf('/') + 1;
  const [path, start] = [prefix.slice(0, cut) || '.', prefix.slice(cut)];
  const folder = [dirname(own), root]
    .map((base) => resolveWithin(root, path, base))
    .find((each) => statSync(each, { throwIfNoEntry: false })?.isDirectory());
  if (!folder)
    throw use.fault('WCF_FILE_NOT_FOUND', `The folder of the prefix "${prefix}" does not exist`, 'prefix');

  const candidates = new Map<string, Fragment>();
  // A folder's time changes when a file is added, which development mode watches.
  use.declarations.sources.add(folder);
  for (const entry of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
    const [file, name] = [join(folder, entry), asXml(entry.split(sep).join('/'))];
    if (file === own || !name.endsWith('.xml') || !name.startsWith(start) || !name.endsWith(suffix)) continue;
    const uri = `/${relative(root, file).split(sep).join('/')}`;
    const fragment = use.compiler.attempt(() => use.compiler.compileFile(uri, use.element));
    if (!fragment) continue;
    for (const source of fragment.declarations.sources) use.declarations.sources.add(source);
    if (/^(xform|definitions)$/.test(fragment.root.localName)) continue;
    const key = name.slice(start.length, name.length - suffix.length);
    candidates.set(key, fragment);
    if (!suffix) candidates.set(key.replace(/\.xml$/, '.jsp'), fragment);
  }
  return candidates;
}

/** The parameter is only ever a key into the files that were listed at start-up, and never part of a path. */
export const includeTag: Tag = {
  attributes: 'id httpParam! prefix suffix',
  compile(use) {
    const parameter = use.text('httpParam')!;
    const fragments = candidatesOf(use);
    const candidates = new Map([...fragments].map(([name, { declarations }]) => [name, declarations]));
    use.declarations.choices.add({ parameter, candidates });
    return (run) => {
      const { query } = run.openPage.context;
      if (!Object.hasOwn(query, parameter)) return;
      const fragment = fragments.get(query[parameter]!);
      if (fragment) return fragment.step(run);
      throw new WcfError('WCF_PAGE_NOT_FOUND', `The parameter "${parameter}" names no page`, {
        statusCode: 404,
      });
    };
  },
};
