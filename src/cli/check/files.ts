import { readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Element } from '../../xml/dom.js';
import { loadXml } from '../../xml/load.js';
import { rootFor } from '../root.js';
import { EXPECTED_ROOTS, KINDS, PAGE, type Kind } from './kinds.js';
import { Report } from './report.js';
import type { Settings } from './settings.js';

interface Subject {
  settings: Settings;
  report: Report;
  parts: string[];
  root?: Element;
  kind?: Kind;
}

export const isFolder = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

export function filesIn(folder: string, wanted = /\.(?:xml|xslt?)$/i): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
    return entry.isDirectory() ? filesIn(path, wanted) : wanted.test(path) ? path : [];
  });
}

function open(file: string, isNamed: boolean, settings: Settings): Subject {
  const subject: Subject = { settings, report: new Report(file), parts: [] };
  try {
    const document = loadXml(file, { root: settings.root });
    const root = document.documentElement!;
    const kind = KINDS.find((kind) => (isNamed || !kind.onlyIfNamed) && kind.matches(root, file));
    if (isNamed && !kind) {
      subject.report.error(root, `The root element is <${root.nodeName}>. Expected ${EXPECTED_ROOTS}`);
    }
    const parts = [...document.sources, ...(kind?.parts?.(root, file, settings) ?? [])];
    return { ...subject, root, kind, parts: kind ? parts.filter((part) => part !== file) : [] };
  } catch (error) {
    subject.report.caught(error);
    return subject;
  }
}

/** Those that no other file includes, and one file of each circle of includes. */
function principals(subjects: Map<string, Subject>): Subject[] {
  const included = new Set([...subjects.values()].flatMap(({ parts }) => parts));
  const reached = new Set<string>();
  const reach = (file: string): void => {
    if (reached.has(file)) return;
    reached.add(file);
    subjects.get(file)?.parts.forEach(reach);
  };
  const files = [...subjects.keys()].sort((a, b) => Number(included.has(a)) - Number(included.has(b)));
  return files.flatMap((file) => {
    if (reached.has(file)) return [];
    reach(file);
    return subjects.get(file)!;
  });
}

/** A report for each file that was checked. With no `root`, each path is its own. */
export async function checkPaths(
  paths: string[],
  root: string | undefined,
  shared: Omit<Settings, 'root'>,
): Promise<Report[]> {
  const subjects = new Map<string, Subject>();
  for (const path of paths.map((path) => resolve(path))) {
    const isNamed = !isFolder(path);
    const base = resolve(root ?? (isNamed ? dirname(path) : path));
    for (const file of isNamed ? [path] : filesIn(path)) {
      if (!isNamed && subjects.has(file)) continue;
      subjects.set(file, open(file, isNamed, { ...shared, root: rootFor(file, base) }));
    }
  }
  const checked = principals(subjects).filter(({ kind, report }) => kind || report.findings.length > 0);
  // Pages go first, as they bring in forms and skins, and name their bundles.
  checked.sort((a, b) => Number(b.kind === PAGE) - Number(a.kind === PAGE));
  for (const { kind, root, settings, report } of checked) {
    try {
      for (const { file, root: base, bundle } of (await kind?.check(root!, settings, report)) ?? []) {
        let used = checked.find((subject) => subject.report.file === file);
        // A page's forms have models of their own.
        if (!used) checked.push((used = open(file, true, { ...shared, root: base, model: undefined })));
        Object.assign(used.settings, { root: base, bundle: bundle ?? used.settings.bundle });
      }
    } catch (error) {
      report.caught(error, root);
    }
  }
  return checked.map(({ report }) => report);
}
