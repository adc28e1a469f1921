import { locate, WcfError } from '../errors.js';
import type { Element } from '../xml/dom.js';
import { locateAttribute } from '../xml/positions.js';
import type { Extensions } from './extensions.js';
import { recover } from './faults.js';
import type { SkinFiles } from './files.js';

export const XSLT_NAMESPACE = 'http://www.w3.org/1999/XSL/Transform';

/** One file of a skin. */
export interface Module {
  file: string;
  root: Element;
  /** What each `xsl:import` and `xsl:include` leads to. */
  links: Map<Element, Module>;
}

export interface Skin {
  /** The principal module comes first. */
  modules: [Module, ...Module[]];
  /** The XSLT version of the principal module. */
  version: number;
  /** The attributes of the unnamed `xsl:output` elements, merged by import precedence. */
  output: Record<string, string | undefined>;
  files: SkinFiles;
  extensions: Extensions;
}

export function isXslt(element: Element, ...names: string[]): boolean {
  return names.includes(element.localName) && element.namespaceURI === XSLT_NAMESPACE;
}

/** Reads a stylesheet with all that it imports and includes. */
export function readSkin(file: string, files: SkinFiles, extensions: Extensions): Skin {
  const modules = new Map<string, Module>();

  function read(file: string, trail: string[]): Module {
    if (trail.includes(file)) {
      const circle = [...trail.slice(trail.indexOf(file)), file].join(' → ');
      throw new WcfError('WCF_XSLT_COMPILE', `A stylesheet imports or includes itself: ${circle}`);
    }
    const known = modules.get(file);
    if (known) return known;
    const module: Module = { file, root: assertRoot(files.readXml(file).documentElement!), links: new Map() };
    modules.set(file, module);
    for (const link of module.root.children.filter((child) => isXslt(child, 'import', 'include'))) {
      const follow = (): void => {
        try {
          const href = link.getAttribute('href');
          if (href === null)
            throw new WcfError('WCF_XSLT_COMPILE', `<${link.nodeName}> needs the attribute href`);
          module.links.set(link, read(files.resolveUri(href, file), [...trail, file]));
        } catch (error) {
          throw locate(error, locateAttribute(link, 'href'));
        }
      };
      recover(follow, () => link.remove());
    }
    return module;
  }

  const principal = read(files.resolvePath(file), []);
  const { root } = principal;
  const version = Number(root.getAttributeNS(XSLT_NAMESPACE, 'version') ?? root.getAttribute('version')) || 1;
  return {
    modules: [...modules.values()] as Skin['modules'],
    version,
    output: outputOf(principal),
    files,
    extensions,
  };
}

function assertRoot(root: Element): Element {
  if (isXslt(root, 'stylesheet', 'transform') || root.hasAttributeNS(XSLT_NAMESPACE, 'version')) return root;
  throw new WcfError(
    'WCF_XSLT_COMPILE',
    `<${root.nodeName}> is not a stylesheet: expected <xsl:stylesheet> in the namespace ${XSLT_NAMESPACE}`,
    { location: root.location },
  );
}

function outputOf(module: Module): Skin['output'] {
  const imported: Skin['output'] = {};
  const own: Skin['output'] = {};
  (function collect({ root, links }: Module): void {
    for (const child of root.children) {
      if (isXslt(child, 'import')) Object.assign(imported, outputOf(links.get(child)!));
      else if (isXslt(child, 'include')) collect(links.get(child)!);
      else if (isXslt(child, 'output') && !child.hasAttribute('name')) {
        for (const { name, value } of child.attributes) own[name] = value.trim();
      }
    }
  })(module);
  return { ...imported, ...own };
}
