import type { Rule } from '../program.js';
import { emitMatch } from '../xpath/index.js';
import { envOf, noteSource } from './expressions.js';
import { contextArguments, templateArguments, textStatement } from './instructions.js';
import type { Choice, Place } from './unit.js';

const NODE_TYPES = { element: 1, attribute: 2, text: 3, pi: 7, comment: 8, root: 9 };

/** A function that finds the rule for elements of one local name, or else for all other nodes. */
export function emitChoice(choice: Choice, localName: string | undefined, place: Place): string {
  const { unit } = place;
  const { linker } = unit;
  const { counts, params } = linker.analysis.modeOf(choice.mode);
  const context = contextArguments(place, counts || choice.importedBy !== undefined);
  const parameters = [...context, ...params.map((_, i) => `q${i}`)];
  const rules = candidatesOf(choice, place);
  const each = contextArguments(
    { ...place, node: 'nodes[i]', position: 'i + 1', size: 'nodes.length' },
    counts,
  );
  const children = `for (let i = 0, nodes = n.nodes; i < nodes.length; i++) s = ${linker.rules(choice.mode, choice.target, 'nodes[i]', unit)}(${each.join(', ')});`;
  const builtIn = {
    element: children,
    root: children,
    text: textStatement('n.data', place),
    attribute: textStatement('n.value', place),
    pi: '',
    comment: '',
  };

  function emitKind(kind: keyof typeof NODE_TYPES, isTried: (rule: Rule) => boolean): string {
    const isChild = kind !== 'attribute' && kind !== 'root';
    let code = '';
    for (const rule of rules) {
      if (
        !(rule.kind === kind || rule.kind === 'any' || (rule.kind === 'child' && isChild)) ||
        !isTried(rule)
      )
        continue;
      if (rule.exact && rule.localName === undefined) return code + emitUse(rule, params, place);
      const test = emitMatch(
        rule.pattern,
        envOf({ ...place, position: '1', size: '1' }, rule.template.source),
      );
      code += `${noteSource(place, rule.template.source)}; if (${test}) ${emitUse(rule, params, place)}\n`;
    }
    return `${code}${builtIn[kind]} return s;`;
  }

  const forElement = emitKind(
    'element',
    (rule) => rule.localName === undefined || rule.localName === localName,
  );
  if (localName !== undefined) return unit.source(parameters, forElement);
  const cases = (Object.keys(NODE_TYPES) as (keyof typeof NODE_TYPES)[]).map(
    (kind) => `case ${NODE_TYPES[kind]}: { ${kind === 'element' ? forElement : emitKind(kind, () => true)} }`,
  );
  return unit.source(parameters, `switch (n.nodeType) {\n${cases.join('\n')}\n}\nreturn s;`);
}

function candidatesOf({ mode, importedBy }: Choice, { unit }: Place): Rule[] {
  const isVisible = ({ template: { precedence } }: Rule): boolean =>
    !importedBy || (precedence < importedBy.precedence && precedence >= importedBy.lowestImport);
  return (unit.linker.program.modes.get(mode) ?? []).filter(isVisible);
}

function emitUse({ template }: Rule, params: string[], place: Place): string {
  const args = [
    ...templateArguments(template, { ...place, rule: String(template.id) }),
    ...template.params.map(({ name }) => `q${params.indexOf(name)}`),
  ];
  return `return ${place.unit.linker.template(template, place.target)}(${args.join(', ')});`;
}
