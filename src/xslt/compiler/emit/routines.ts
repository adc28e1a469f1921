import type { Global, Key, Template } from '../program.js';
import { emitChoice } from './dispatch.js';
import { asValue, noteSource, matcher } from './expressions.js';
import { emitBody, templateArguments, valueOf } from './instructions.js';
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
    : emitChoice(routine, routine.localName, place);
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
      `${noteSource(place, match.source)}; if (${matcher(match, place)}(n)) add(n, ${asValue(use, place).js});`,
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
  return unit.source(parameters, `${noteSource(start, template.source)};\n${body}`, template.label);
}
