import type { BeanScope } from '../../runtime/bean-definitions.js';
import { didYouMean } from '../../el/nearest.js';
import { resolveWithin } from '../../xml/files.js';
import { loadModel } from '../../xml/model.js';
import type { Tags } from '../tag.js';

export const beanTags: Tags = {
  'wcf:useBean': {
    attributes: 'id! name|class src scope',
    compile(use) {
      const { site, declarations } = use;
      const [id, src] = [use.text('id')!, use.text('src')];
      const given = use.text('scope')?.replace(/^page$/, 'request');
      if (given && !/^(request|tab|session|application)$/.test(given)) {
        throw use.fault(
          'WCF_PAGE_ATTRIBUTE',
          `scope is request, tab, session or application, not "${given}"`,
        );
      }
      const scope = given as BeanScope | undefined;
      if (src !== undefined) {
        const file = resolveWithin(site.root, src);
        const data = loadModel(file, { root: site.root, limits: site.limits });
        declarations.sources.add(file);
        declarations.beans.set(id, {
          scope: scope ?? 'session',
          create: () => structuredClone(data),
          sharedAs: `${id} ${src.replace(/^\//, '')}`,
        });
        return;
      }
      const wanted = use.text('name') ?? id;
      const bean = site.beans.get(wanted) ?? site.beans.get(id);
      // Without the application, as in `wcf check`, its beans are not known.
      if (!bean && use.compiler.onFault) return;
      if (!bean) {
        throw use.fault(
          'WCF_BEAN_UNKNOWN',
          `The plugin has no bean "${wanted}", and no "src" is given${didYouMean(wanted, site.beans.keys())}`,
        );
      }
      if (bean.name === id && (scope ?? bean.scope) === bean.scope) return;
      declarations.beans.set(id, {
        scope: scope ?? bean.scope,
        create: bean.create,
        sharedAs: `${id} ${bean.name}`,
      });
    },
  },
};
