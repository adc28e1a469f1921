import type { RenderOptions } from '../../core/component.js';
import type { RenderParamScope } from '../../core/context.js';
import { toText } from '../../el/expression.js';
import type { Run, Step } from '../run.js';
import type { Tags, TagUse } from '../tag.js';
import { flagOf, idIn, isInside, textOf } from './options.js';

type Params = NonNullable<RenderOptions['renderParams']>;

/** The parameters of the `wcf:render` whose body is running. */
const local = new WeakMap<Run, Map<string, unknown>>();

function setParam(use: TagUse): Step {
  const [name, value] = [textOf(use, 'name'), use.value('value')];
  const scope = use.text('scope') ?? 'request';
  if (!/^(request|session|application)$/.test(scope))
    throw use.fault(
      'WCF_PAGE_ATTRIBUTE',
      `scope is request, session or application, not "${scope}"`,
      'scope',
    );
  const isLocal = isInside(use, 'wcf:render');
  return async (run) => {
    const [key, given] = [(await name(run))!, (await value?.(run)) ?? undefined];
    if (isLocal) local.get(run)!.set(key, given);
    else run.openPage.context.setRenderParam(key, given, scope as RenderParamScope);
  };
}

function testParam(use: TagUse): Step {
  const [name, value, body] = [textOf(use, 'test'), textOf(use, 'value'), use.body()];
  return async (run) => {
    const [key, wanted] = [(await name(run))!, await value(run)];
    const found = local.get(run)?.get(key) ?? run.openPage.context.renderParam(key);
    const isNegated = wanted?.startsWith('!') ?? false;
    const matches =
      found != null && (wanted === undefined || toText(found) === wanted.slice(Number(isNegated)));
    if (matches !== isNegated) await body(run);
  };
}

export const renderTags: Tags = {
  'wcf:render': {
    attributes: 'ref! id xslUri xslCache',
    compile(use) {
      const ref = idIn(use.text('ref')!);
      const [renderId, xslUri, xslCache] = [
        textOf(use, 'id'),
        textOf(use, 'xslUri'),
        flagOf(use, 'xslCache'),
      ];
      const body = use.body();
      return async (run) => {
        const params = new Map<string, unknown>();
        local.set(run, params);
        await run.capture(body).finally(() => local.delete(run));
        const held = run.variables.get(ref) as string | { id?: string } | undefined;
        const html = await run.renderer.render((typeof held === 'string' ? held : held?.id) ?? ref, {
          renderId: await renderId(run),
          xslUri: await xslUri(run),
          xslCache: await xslCache(run),
          // As functions, so that data which looks like an expression stays data.
          renderParams: Object.fromEntries([...params].map(([name, value]) => [name, () => value])) as Params,
        });
        run.write(html);
      };
    },
  },
  'wcf:renderParam': {
    attributes: 'name value scope test',
    compile(use) {
      const isTest = use.text('test') !== undefined;
      if (isTest === (use.text('name') !== undefined))
        throw use.fault('WCF_PAGE_ATTRIBUTE', '<wcf:renderParam> needs either "name" or "test"');
      return isTest ? testParam(use) : setParam(use);
    },
  },
};
