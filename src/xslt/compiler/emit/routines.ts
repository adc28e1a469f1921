import type { Global, Key, Rule, Template } from '../program.js';
import { dispatchKey, type DispatchKey, emitMatch } from '../xpath/index.js';
import { asValue, envOf, mark, matcher } from './expressions.js';
import {
  contextArguments,
  emitBody,
  signatureOf,
  templateArguments,
  valueOf,
  writeText,
} from './instructions.js';
import { Block, type Linker, type Place, type Routine, startOf, Unit } from './unit.js';

/** How often a template may call itself as its last step, which takes no room on the stack. */
const MAX_TAIL_CALLS = 100_000;

/** The body of a function that takes `x`, `r`, `g`, `f` and `k`, and gives the routine. */
export function emitRoutine(routine: Routine, linker: Linker): string {
  const unit = new Unit(linker);
  if ('global' in routine) return emitGlobal(routine.global, unit);
  if ('keys' in routine) return emitKeys(routine.keys, unit);
  const place = startOf(unit, routine.target);
  Object.assign(place, { tag: 'a', position: 'p', size: 'z', rule: 'u' } satisfies Partial<Place>);
  return 'template' in routine
    ? emitTemplate(routine.template, place)
    : emitMode(routine.mode, routine.importedBy, place);
}

function emitGlobal(global: Global, unit: Unit): string {
  const place = startOf(unit, 'text');
  const { js } = valueOf(global, place);
  return unit.source(['n'], `${place.block.toString()}return ${js};`);
}

function emitKeys(keys: Key[], unit: Unit): string {
  const place = startOf(unit, 'text');
  const lines = keys.map(
    ({ match, use }) =>
      `${mark(place, match.source)}; if (${matcher(match, place)}(n)) add(n, ${asValue(use, place).js});`,
  );
  return unit.source(['n', 'add'], lines.join('\n'));
}

function emitTemplate(template: Template, start: Place): string {
  const { block, unit } = start;
  const params = template.params.map(() => unit.name());
  let place = start;
  for (const [i, param] of template.params.entries()) {
    const fallback = new Block(block.out);
    const { js } = valueOf(param, { ...place, block: fallback });
    block.line(`if (${params[i]} === undefined) { ${fallback.toString()}${params[i]} = ${js}; }`);
    place = {
      ...place,
      variables: new Map(place.variables).set(param.name, { js: params[i]!, type: 'any' }),
    };
  }
  emitBody(template.body, { ...place, tailOf: { template, params } });
  const once = `${block.toString()}return s;`;
  const body = once.includes('continue again;')
    ? `again: for (let turn = 0; turn < ${MAX_TAIL_CALLS}; turn++) {\n${once}\n}\nr.tooDeep();`
    : once;
  const parameters = [...templateArguments(template, start), ...params];
  return unit.source(parameters, `${mark(start, template.source)};\n${body}`, template.label);
}

const NODE_TYPES: [DispatchKey['kind'], number][] = [
  ['element', 1],
  ['attribute', 2],
  ['text', 3],
  ['pi', 7],
  ['comment', 8],
  ['root', 9],
];

/** Finds the rule for a node by its type and name, and only then by the patterns that are left. */
function emitMode(mode: string, importer: Template | undefined, place: Place): string {
  const { unit } = place;
  const { counts, params } = signatureOf(mode, unit.linker);
  const isVisible = ({ precedence }: Template): boolean =>
    !importer || (precedence < importer.precedence && precedence >= importer.lowestImport);
  const rules = (unit.linker.program.modes.get(mode) ?? [])
    .filter(({ template }) => isVisible(template))
    .map((rule) => ({ ...dispatchKey(rule.pattern), ...emitRule(rule, params, place) }));

  const cases = NODE_TYPES.map(([kind, type]) => {
    const isChild = kind !== 'attribute' && kind !== 'root';
    const candidates = rules.filter(
      (rule) => rule.kind === kind || rule.kind === 'any' || (rule.kind === 'child' && isChild),
    );
    const chain = (name?: string): string => {
      const tried = candidates.filter(({ localName }) => localName === undefined || localName === name);
      const last = tried.findIndex(({ exact, localName }) => exact && localName === undefined);
      const tests = (last < 0 ? tried : tried.slice(0, last)).map(
        ({ test, call }) => `if (${test}) ${call}\n`,
      );
      return tests.join('') + (tried[last]?.call ?? 'break;');
    };
    const names = [...new Set(candidates.flatMap(({ localName }) => localName ?? []))];
    if (names.length === 0) return `case ${type}: ${chain()}`;
    const indexOf = unit.hoist(`r.nameIndex(${unit.linker.constant(names)})`);
    const named = names.map((name, i) => `case ${i}: ${chain(name)}\n`).join('');
    return `case ${type}: switch (${indexOf}(n.nodeName)) {\n${named}default: ${chain()}\n} break;`;
  });

  const body = `const type = n.nodeType;\nswitch (type) {\n${cases.join('\n')}\n}\n${builtInRules(mode, counts, place)}`;
  const parameters = [
    ...contextArguments(place, counts || importer !== undefined),
    ...params.map((_, i) => `q${i}`),
  ];
  return unit.source(parameters, body);
}

function emitRule(
  { pattern, template }: Rule,
  params: string[],
  place: Place,
): { test: string; call: string } {
  const args = [
    ...templateArguments(template, { ...place, rule: String(template.id) }),
    ...template.params.map(({ name }) => `q${params.indexOf(name)}`),
  ];
  const env = envOf({ ...place, position: '1', size: '1' }, template.source);
  return {
    test: `(${mark(place, template.source)}, ${emitMatch(pattern, env)})`,
    call: `return ${place.unit.linker.template(template, place.target)}(${args.join(', ')});`,
  };
}

function builtInRules(mode: string, counts: boolean, place: Place): string {
  const text = (js: string): string => {
    const block = new Block('s');
    writeText(js, { ...place, block });
    return block.toString();
  };
  const args = contextArguments(
    { ...place, node: 'nodes[i]', position: 'i + 1', size: 'nodes.length' },
    counts,
  );
  return `if (type === 3) { ${text('n.data')} } else if (type === 2) { ${text('n.value')} }
else if (type === 1 || type === 9) {
for (let i = 0, nodes = n.nodes; i < nodes.length; i++) s = ${place.unit.linker.mode(mode, place.target)}(${args.join(', ')});
}\nreturn s;`;
}
