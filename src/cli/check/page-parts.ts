import type { Component } from '../../core/component.js';
import { isExpression } from '../../el/expression.js';
import { locate, WcfError } from '../../errors.js';
import { listVariants } from '../../i18n/variants.js';
import type { FileCompiler } from '../../pages/compiler.js';
import { declaringTags } from '../../pages/declarations.js';
import type { Declarations } from '../../pages/tag.js';
import { JAVA_DEFAULT_SKIN } from '../../render/skins.js';
import { resolveWithin } from '../../xml/files.js';
import { locateAttribute } from '../../xml/positions.js';
import type { Report } from './report.js';

/** A form or skin that a page uses. */
export interface Reached {
  file: string;
  root: string;
  bundle: string | undefined;
}

/** The forms and skins, in all their languages, that the compiled files name. */
export function reachedFiles({ fragments, site: { root } }: FileCompiler, report: Report): Reached[] {
  const tags = fragments.flatMap((fragment) => [fragment.root, ...fragment.root.getElementsByTagName('*')]);
  return tags
    .filter((tag) => tag.namespaceURI === 'urn:wcf')
    .flatMap((tag) =>
      ['xmlUri', 'xslUri'].flatMap((name) => {
        const uri = tag.getAttribute(name);
        if (!uri || uri.startsWith('wcf:') || isExpression(uri)) return [];
        const at = { location: locateAttribute(tag, name) };
        try {
          const files = listVariants(resolveWithin(root, uri));
          // A component reports its own missing form, as it may have a built-in one.
          if (files.length === 0 && name === 'xslUri' && !JAVA_DEFAULT_SKIN.test(uri))
            report.error(at, `The skin "${uri}" does not exist`);
          return files.map((file) => ({ file, root, bundle: tag.getAttribute('bundle') ?? undefined }));
        } catch (error) {
          report.caught(error, at);
          return [];
        }
      }),
    );
}

/** The components of a page and of each file that `wcf:include` may bring in. Reports those whose id is taken. */
function componentsOf(page: Declarations, report: Report, outer = new Map<string, Component>()): Component[] {
  for (const [id, component] of page.components) {
    const [tag, first] = [component, outer.get(id)].map((each) => each && declaringTags.get(each));
    if (!tag || !first || tag === first) continue;
    const reason = `The id "${id}" is already used in line ${first.location?.line} of the page that includes this file`;
    report.error({ location: locateAttribute(tag, 'id') }, reason);
  }
  const taken = new Map([...page.components, ...outer]);
  const included = [...page.choices].flatMap(({ candidates }) => [...new Set(candidates.values())]);
  return [...page.components.values(), ...included.flatMap((inner) => componentsOf(inner, report, taken))];
}

/** Starts each component as the server would. Faults within the `reached` files are left to their own check. */
export async function checkComponents(
  page: Declarations,
  { site }: FileCompiler,
  reached: Reached[],
  report: Report,
): Promise<void> {
  for (const component of new Set(componentsOf(page, report))) {
    const own = declaringTags.get(component);
    for (const part of [component, ...(component.parts ?? [])]) {
      const tag =
        own?.children.find((child) => part !== component && child.getAttribute('id') === part.id) ?? own;
      try {
        await part.prepare?.(site);
      } catch (error) {
        if (!(error instanceof WcfError)) throw error;
        const at = tag && locateAttribute(tag, 'xmlUri');
        if (reached.some(({ file }) => file === error.location?.file)) continue;
        if (error.code === 'WCF_FILE_NOT_FOUND' && !error.location?.line)
          report.error({ location: at }, error.reason);
        else report.caught(locate(error, at));
      }
    }
  }
}
