import { isTrue, toText } from '../../el/expression.js';
import { WcfError } from '../../errors.js';
import type { Run, Step } from '../run.js';
import type { Tag, Tags, TagUse, Value } from '../tag.js';

const MAX_COUNT = 100_000;

type Branch = { test: Value | undefined; body: Step };

const transparent = (attributes: string): Tag => ({ attributes, compile: (use) => use.body() });

function addBranch(use: TagUse, test: Value | undefined): void {
  if (use.parent?.name !== 'c:choose' || use.parent.element !== use.element.parentNode) {
    throw use.fault('WCF_PAGE_MISPLACED_TAG', `<${use.name}> must stand directly in a <c:choose>`);
  }
  const branches = use.parent.data as Branch[];
  if (branches.some((branch) => !branch.test))
    throw use.fault('WCF_PAGE_MISPLACED_TAG', '<c:otherwise> must come last');
  branches.push({ test, body: use.body() });
}

function listOf(items: unknown): unknown[] {
  if (items === null || items === undefined || items === '') return [];
  if (typeof items === 'string') return items.split(',');
  if (items instanceof Map) return [...items].map(([key, value]: unknown[]) => ({ key, value }));
  // An XML model gives a single element as itself.
  return typeof items === 'object' && Symbol.iterator in items ? [...(items as Iterable<unknown>)] : [items];
}

async function countOf(value: Value | undefined, run: Run, name: string): Promise<number | undefined> {
  const text = value && toText(await value(run));
  if (text === undefined || /^-?\d+$/.test(text)) return text === undefined ? text : Number(text);
  throw new WcfError('WCF_PAGE_ATTRIBUTE', `${name} must be a whole number, but is "${text}"`);
}

export const coreTags: Tags = {
  /** A root that gives no element of its own. */
  'c:fragment': transparent(''),
  /** The same, with the options of a page. */
  'wcf:page': transparent('title role strict'),

  'c:if': {
    attributes: 'test! var',
    compile(use) {
      const [test, name, body] = [use.value('test')!, use.text('var'), use.body()];
      return async (run) => {
        const holds = isTrue(await test(run));
        if (name) run.variables.set(name, holds);
        if (holds) await body(run);
      };
    },
  },

  'c:choose': {
    attributes: '',
    compile(use) {
      const branches: Branch[] = (use.data = []);
      const stray = use.element.nodes.find((node) =>
        node.nodeType === 1
          ? !/^(when|otherwise)$/.test(node.localName!)
          : node.nodeType === 3 && node.nodeValue!.trim(),
      );
      use.body();
      if (stray)
        throw use.fault('WCF_PAGE_MISPLACED_TAG', '<c:choose> may hold only <c:when> and <c:otherwise>');
      return async (run) => {
        for (const { test, body } of branches) if (!test || isTrue(await test(run))) return body(run);
      };
    },
  },
  'c:when': { attributes: 'test!', compile: (use) => addBranch(use, use.value('test')) },
  'c:otherwise': { attributes: '', compile: (use) => addBranch(use, undefined) },

  'c:forEach': {
    attributes: 'items var varStatus begin end step',
    compile(use) {
      const [items, begin, end, step] = ['items', 'begin', 'end', 'step'].map((name) => use.value(name));
      if (!items && !(begin && end))
        throw use.fault('WCF_PAGE_ATTRIBUTE', '<c:forEach> needs "items", or "begin" and "end"');
      const [names, body] = [{ var: use.text('var'), varStatus: use.text('varStatus') }, use.body()];
      return async (run) => {
        const list = items && listOf(await items(run));
        const first = (await countOf(begin, run, 'begin')) ?? 0;
        const last = Math.min(
          (await countOf(end, run, 'end')) ?? Infinity,
          list ? list.length - 1 : Infinity,
        );
        const stride = (await countOf(step, run, 'step')) ?? 1;
        const length = Math.floor((last - first) / stride) + 1;
        if (stride < 1 || (list ? first < 0 : length > MAX_COUNT)) {
          throw new WcfError(
            'WCF_PAGE_ATTRIBUTE',
            `<c:forEach> needs a step of 1 or more, begins a list at 0 or later, and counts at most ${MAX_COUNT} times`,
          );
        }
        const indexOf = (count: number): number => first + count * stride;
        await run.loop(
          Array.from({ length }, (_, count) => (list ? list[indexOf(count)] : indexOf(count))),
          names,
          body,
          indexOf,
        );
      };
    },
  },

  'c:set': {
    attributes: 'var! value scope',
    compile(use) {
      const [name, value, body] = [use.text('var')!, use.value('value'), use.body()];
      if (!/^(page|request)$/.test(use.text('scope') ?? 'page')) {
        throw use.fault(
          'WCF_PAGE_ATTRIBUTE',
          'A variable lasts for its page. Use a bean for what must last longer',
        );
      }
      return async (run) =>
        void run.variables.set(name, value ? await value(run) : (await run.plainTextOf(body)).trim());
    },
  },

  'c:out': {
    attributes: 'value! default escapeXml',
    compile(use) {
      if (use.flag('escapeXml') === false)
        throw use.fault('WCF_PAGE_ATTRIBUTE', 'Values are always escaped, so escapeXml cannot be false');
      const [value, fallback, body, write] = [
        use.value('value')!,
        use.value('default'),
        use.body(),
        use.writer(),
      ];
      return async (run) => {
        const found = (await value(run)) ?? (await fallback?.(run)) ?? null;
        return found === null ? body(run) : write(run, found);
      };
    },
  },
};
