import type { PageRoute } from '../plugin/route.js';
import { adopt, newDeclarations } from './declarations.js';
import type { Declarations } from './tag.js';

type Query = Readonly<Record<string, string>>;

/** The declarations with those of the files that the query picks, and a key for that choice. */
function chosenBy(query: Query, base: Declarations): { key: string; picked: Declarations[] } {
  const picked = [base];
  const names: (string | null)[] = [];
  for (const { choices } of picked) {
    for (const { parameter, candidates } of choices) {
      const candidate = candidates.get(query[parameter]!);
      names.push(candidate ? query[parameter]! : null);
      if (candidate) picked.push(candidate);
    }
  }
  return { key: JSON.stringify(names), picked };
}

function queriesOf({ choices }: Declarations): Query[] {
  return [...choices].flatMap(({ parameter, candidates }) =>
    [...candidates].flatMap(([name, inner]) =>
      [{}, ...queriesOf(inner)].map((rest) => ({ ...rest, [parameter]: name })),
    ),
  );
}

export type VariedPage = PageRoute & { variants: PageRoute[] };

/** A page with `wcf:include` has the components of the included file alone, so that two such files may use one id. */
export function withVariants(
  base: Declarations,
  define: (declarations: Declarations) => PageRoute,
): VariedPage {
  if (base.choices.size === 0) return { ...define(base), variants: [] };
  const pages = new Map<string, PageRoute>();
  const variantFor = (query: Query): PageRoute => {
    const { key, picked } = chosenBy(query, base);
    if (!pages.has(key)) {
      const declarations = newDeclarations();
      for (const each of picked) adopt(declarations, each);
      pages.set(key, define(declarations));
    }
    return pages.get(key)!;
  };
  return { ...variantFor({}), variantFor, variants: queriesOf(base).map(variantFor) };
}
