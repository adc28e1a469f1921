import { isTrue, toText } from '../../el/expression.js';
import { paramLinkGroup, type ParamLink, type ParamLinkGroup } from '../../params/links.js';
import type { SessionParam } from '../../state/param-pool.js';
import { escapeHtml } from '../../render/html.js';
import type { Run } from '../run.js';
import type { Tags, TagUse } from '../tag.js';

const VALUES = 'displayName displayValue sqlValue|value mdxValue textValue';

/** The group and the link around the present step. They may begin in another file, such as a layout. */
const open = new WeakMap<
  Run,
  { group?: ParamLinkGroup; link?: Required<Pick<ParamLink, 'params' | 'actions'>> }
>();

async function within(
  run: Run,
  inner: NonNullable<ReturnType<typeof open.get>>,
  body: () => unknown,
): Promise<void> {
  const outer = open.get(run) ?? {};
  open.set(run, { ...outer, ...inner });
  try {
    await body();
  } finally {
    open.set(run, outer);
  }
}

function paramOf(use: TagUse): (run: Run) => Promise<SessionParam> {
  const [name, sqlValue] = [use.value('paramName')!, use.value('sqlValue')];
  const texts = (['displayName', 'displayValue', 'mdxValue', 'textValue'] as const).map(
    (key) => [key, use.value(key)] as const,
  );
  return async (run) => {
    const param: SessionParam = { name: toText(await name(run)), sqlValue: await sqlValue?.(run) };
    for (const [key, value] of texts) if (value) param[key] = toText(await value(run));
    return param;
  };
}

function linkAround(use: TagUse, run: Run): Required<Pick<ParamLink, 'params' | 'actions'>> {
  const link = open.get(run)?.link;
  if (link) return link;
  throw use.fault('WCF_PAGE_MISPLACED_TAG', `<${use.name}> must stand in a <wcf:paramLink>`);
}

export const paramTags: Tags = {
  /** Every tab has a pool already. */
  'wcf:paramPool': { attributes: '', compile: (use) => use.body() },

  'wcf:setParam': {
    attributes: `paramName|name! ${VALUES}`,
    compile(use) {
      const param = paramOf(use);
      return async (run) => run.openPage.pool.set(await param(run));
    },
  },

  'wcf:pushParam': {
    attributes: `paramName|name! ${VALUES}`,
    compile(use) {
      const [param, body] = [paramOf(use), use.body()];
      return async (run) => run.openPage.pool.push(await param(run), () => body(run));
    },
  },

  'wcf:paramLinkGroup': {
    attributes: 'id! hideIf',
    compile(use) {
      const [id, hideIf, body] = [use.value('id')!, use.value('hideIf'), use.body()];
      return async (run) => {
        const group = paramLinkGroup(run.openPage.context, {
          id: toText(await id(run)),
          hideIf: hideIf && isTrue(await hideIf(run)),
        });
        await within(run, { group }, () => body(run));
      };
    },
  },

  'wcf:paramLink': {
    attributes: `page target token paramName|name ${VALUES}`,
    compile(use) {
      const [page, target, token, body] = [
        use.value('page'),
        use.value('target'),
        use.value('token'),
        use.body(),
      ];
      const own = use.text('paramName') === undefined ? undefined : paramOf(use);
      return async (run) => {
        const group = open.get(run)?.group;
        if (!group)
          throw use.fault('WCF_PAGE_MISPLACED_TAG', '<wcf:paramLink> must stand in a <wcf:paramLinkGroup>');
        const link = { params: own ? [await own(run)] : [], actions: [] };
        const content = await run.capture(() => within(run, { link }, () => body(run)));
        const href = group.href({
          ...link,
          page: page && toText(await page(run)),
          token: token && isTrue(await token(run)),
        });
        if (href === undefined) return run.write(...content);
        const frame = target ? ` target="${escapeHtml(toText(await target(run)))}"` : '';
        run.write(`<a href="${escapeHtml(href)}"${frame}>`, ...content, '</a>');
      };
    },
  },

  'wcf:linkParam': {
    attributes: `paramName|name! ${VALUES}`,
    compile(use) {
      const param = paramOf(use);
      return async (run) => void linkAround(use, run).params.push(await param(run));
    },
  },

  'wcf:linkAction': {
    attributes: 'target! method!',
    compile(use) {
      const [given, method] = [use.text('target')!, use.text('method')!];
      const target = /^[#$]\{/.test(given) ? given : `#{${given}}`;
      return (run) => void linkAround(use, run).actions.push({ target, method });
    },
  },
};
