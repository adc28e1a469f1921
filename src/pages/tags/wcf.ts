import { statusline, type StatuslineOptions } from '../../components/statusline/statusline.js';
import { pageStack } from '../../runtime/page-stack.js';
import { evenOrOdd } from '../../el/even-odd.js';
import { escapeHtml } from '../../render/html.js';
import type { Tag, Tags } from '../tag.js';
import { componentTags } from './components.js';
import { includeTag } from './include.js';
import { flagOf, textOf } from './options.js';
import { renderTags } from './render.js';

const pageStackTag: Tag = {
  attributes: 'var varStatus page pageId title key bundle clear',
  compile(use) {
    const [page, pageId, title] = [textOf(use, 'page'), textOf(use, 'pageId'), textOf(use, 'title')];
    const [key, bundle, clear] = [textOf(use, 'key'), textOf(use, 'bundle'), flagOf(use, 'clear')];
    const body = use.body();
    return async (run) => {
      const { context, translator, site } = run.openPage;
      const name = await key(run);
      const translated = name && translator.lookup(name, await bundle(run));
      if (name && translated === undefined) site.warn(`No bundle has the key "${name}" of a wcf:pageStack`);
      const pages = pageStack(context, {
        page: await page(run),
        pageId: await pageId(run),
        title: translated ?? (await title(run)) ?? name,
        clear: await clear(run),
      });
      await run.loop(pages, { var: use.text('var'), varStatus: use.text('varStatus') }, body);
    };
  },
};

const statuslineTag: Tag = {
  attributes: 'format clear',
  compile(use) {
    const format = (use.text('format') ?? 'html') as StatuslineOptions['format'];
    const [clear, body] = [flagOf(use, 'clear'), use.body()];
    const hasBody = use.element.nodes.some((node) => node.nodeType === 1 || node.nodeValue?.trim());
    const [clearing, keeping] = [true, false].map((clears) => statuslineOf(format, clears));
    use.declare(clearing!);
    if (use.text('clear') !== undefined) use.declare(keeping!);
    return async (run) => {
      if (hasBody && !run.openPage.view.tab.notices?.length) return body(run);
      run.write(await run.renderer.render((await clear(run)) === false ? keeping! : clearing!));
    };
  },
};

const statuslines = new Map<string, ReturnType<typeof statusline>>();

/** Tags that are alike share a component, so that a layout and its blocks may each have one. */
function statuslineOf(format: StatuslineOptions['format'], clear: boolean): ReturnType<typeof statusline> {
  const id = `statusline${format === 'html' ? '' : `-${format}`}${clear ? '' : '-kept'}`;
  if (!statuslines.has(id)) statuslines.set(id, statusline({ id, format, clear }));
  return statuslines.get(id)!;
}

export const wcfTags: Tags = {
  ...componentTags,
  ...renderTags,
  'wcf:include': includeTag,
  'wcf:pageStack': pageStackTag,
  'wcf:statusline': statuslineTag,
  'wcf:token': {
    attributes: 'clear',
    compile(use) {
      const clear = flagOf(use, 'clear');
      return async (run) => {
        if (await clear(run)) run.openPage.context.clearToken();
        else if (!run.hasToken) run.write(run.renderer.hiddenFields);
      };
    },
  },
  'wcf:ifRole': {
    attributes: 'role',
    compile(use) {
      const [role, body] = [textOf(use, 'role'), use.body()];
      return async (run) => {
        const name = await role(run);
        if (name === undefined || run.openPage.context.hasRole(name)) await body(run);
      };
    },
  },
  'wcf:evenOdd': {
    attributes: 'clazz|class even odd',
    compile(use) {
      const [prefix, even, odd] = [textOf(use, 'clazz'), textOf(use, 'even'), textOf(use, 'odd')];
      const write = use.writer();
      return async (run) => {
        const name = await prefix(run);
        if (name !== undefined) write(run, evenOrOdd(run.loops, name));
        else write(run, evenOrOdd(run.loops, (await even(run)) ?? '', (await odd(run)) ?? ''));
      };
    },
  },
  'wcf:charset': { attributes: '', compile: () => (run) => run.write('UTF-8') },
  'wcf:contentType': {
    attributes: 'type!',
    compile(use) {
      const given = textOf(use, 'type');
      return async (run) => {
        const type = (await given(run))!.replace(/;\s*charset=[^;]*/i, '').trim();
        if (!/^[\w.+-]+\/[\w.+-]+(;[ -~]*)?$/.test(type))
          throw use.fault('WCF_PAGE_ATTRIBUTE', `type is a media type such as text/html, not "${type}"`);
        run.openPage.context.reply.type(`${type.toLowerCase()}; charset=utf-8`);
      };
    },
  },
  'wcf:scroller': {
    attributes: '',
    compile: () => (run) =>
      run.write(`<script src="${escapeHtml(run.openPage.prefix)}/wcf/scroller.js"></script>`),
  },
  // Date fields use the browser's own picker, which needs no script.
  'wcf:calendar': { attributes: '', compile() {} },
};
