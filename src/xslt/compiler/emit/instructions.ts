import type { Binding, Instruction, InstructionOf, Template } from '../program.js';
import { htmlText, writable } from '../runtime/escape.js';
import { type Code, emitEach, type Expr } from '../xpath/index.js';
import {
  asBoolean,
  asNodes,
  asNumber,
  asString,
  asValue,
  envOf,
  noteSource,
  matcher,
  optionFields,
} from './expressions.js';
import { Block, type Place, quote, type Target } from './unit.js';

/** Gives the place after the body, which has its variables. */
export function emitBody(body: Instruction[], start: Place): Place {
  let place = { ...start, tailOf: undefined };
  for (const instruction of body) {
    if (instruction.kind === 'variable') {
      place = { ...place, variables: declare(instruction.binding, place) };
    } else {
      emitInstruction(instruction, instruction === body.at(-1) ? { ...place, tailOf: start.tailOf } : place);
    }
  }
  return place;
}

/** The statements of a body, to stand between braces. */
export function statements(body: Instruction[], place: Place): string {
  const block = new Block(place.block.out);
  emitBody(body, { ...place, block });
  return block.toString();
}

/** Runs `fill` on a result of its own. Gives an expression for that, to be used at once. */
export function capture(place: Place, target: Target, fill: (inner: Place) => void, tag = 'null'): string {
  const block = new Block(place.unit.name());
  fill({ ...place, target, block, tag, slots: undefined, tailOf: undefined });
  const simple = target === 'tree' ? undefined : block.expression();
  if (simple) return `(${simple})`;
  place.block.line(
    `let ${block.out} = ${target === 'tree' ? 'r.newRoot()' : '""'};\n{ ${block.toString()} }`,
  );
  return block.out;
}

export const textOf = (body: Instruction[], place: Place): string =>
  capture(place, 'text', (inner) => emitBody(body, inner));

export function valueOf({ select, body }: Binding, place: Place): Code {
  if (select) return asValue(select, place);
  const target = place.unit.linker.analysis.makesMarkup.of(body) ? 'tree' : 'text';
  return { js: `new r.Fragment(${capture(place, target, (inner) => emitBody(body, inner))})`, type: 'any' };
}

function declare(binding: Binding, place: Place): Place['variables'] {
  const value = valueOf(binding, place);
  const name = place.unit.name();
  place.block.line(`const ${name} = ${value.js};`);
  return new Map(place.variables).set(binding.name, { ...value, js: name });
}

function writeText(js: string, { target, block }: Place, raw = false): void {
  if (target === 'tree') block.line(`r.${raw ? 'addRawText' : 'addText'}(${block.out}, ${js});`);
  else block.append(target === 'text' ? js : `r.${raw ? 'writable' : 'htmlText'}(${js})`);
}

export function textStatement(js: string, place: Place): string {
  const block = new Block(place.block.out);
  writeText(js, { ...place, block });
  return block.toString();
}

function emitInstruction(instruction: Instruction, place: Place): void {
  const { block, target, unit } = place;
  switch (instruction.kind) {
    case 'text': {
      const { value, raw } = instruction;
      if (typeof value !== 'string') return writeText(asString(value, place), place, raw);
      if (target === 'tree') return writeText(quote(value), place, raw);
      return block.appendText(target === 'text' ? value : (raw ? writable : htmlText)(value));
    }
    case 'choose': {
      const branches = instruction.branches.map(
        ({ test, body }) => `${test ? `if (${asBoolean(test, place)}) ` : ''}{\n${statements(body, place)}}`,
      );
      return block.line(branches.join(' else '));
    }
    case 'for-each':
      return emitLoop(instruction, place, unit.linker.analysis.usesPosition.of(instruction.body), (inner) =>
        statements(instruction.body, { ...inner, rule: '-1' }),
      );
    case 'apply':
      return emitApply(instruction, place);
    case 'call':
      return emitCall(instruction, place);
    case 'apply-imports': {
      const callee = `(${noteSource(place, instruction.source)}, g.imported(${place.rule}, ${quote(target)}, ${place.node}))`;
      return block.line(`${block.out} = ${callee}(${contextArguments(place, true).join(', ')});`);
    }
    case 'message': {
      const [action, name] = [instruction.terminates ? 'terminate' : 'log', unit.name()];
      const message = `const ${name} = ${textOf(instruction.body, place)};`;
      return block.line(`${message} ${noteSource(place, instruction.source)}; g.${action}(${name});`);
    }
    case 'fail':
      return block.line(`${noteSource(place, instruction.source)}; r.fail(${quote(instruction.reason)});`);
    case 'number':
      return writeText(numberText(instruction, place), place);
    default:
      return unit.linker.emitNode[target](instruction, place);
  }
}

function numberText(
  { value, level, count, from, options, source }: InstructionOf<'number'>,
  place: Place,
): string {
  // A pattern with a variable or current() may match other nodes the next time.
  const varies = ['count', 'from'].some((name) => /\$|current/.test(source.getAttribute(name) ?? ''));
  const known = varies ? 'undefined' : `g.numbersOf(${place.unit.linker.indexOf(source)})`;
  const numbers = value
    ? `[${asNumber(value, place)}]`
    : `r.countNodes(${place.node}, ${quote(level)}, ${matcher(count, place)}, ${matcher(from, place)}, ${known})`;
  return `(${noteSource(place, source)}, r.formatNumbers(${numbers}, { ${optionFields(options, place).join(', ')} }))`;
}

function emitLoop(
  { select, sorts }: InstructionOf<'for-each' | 'apply'>,
  place: Place,
  counts: boolean,
  body: (inner: Place) => string,
): void {
  const { block, unit } = place;
  const at = (node: string, position = '0', size = '0'): Place => ({
    ...place,
    node,
    position,
    size,
    tailOf: undefined,
  });
  const loop =
    counts || sorts.length
      ? undefined
      : emitEach(select.ast, envOf(place, select.source), (node) => body(at(node)));
  if (loop) return block.line(`${noteSource(place, select.source)}; ${loop}`);

  const [list, node, position, size] = [unit.name(), unit.name(), unit.name(), unit.name()];
  const inner = at(node, position, size);
  const keys = sorts.map((sort) => {
    const value = `value: (${node}, ${position}, ${size}) => ${asString(sort.select, inner)}`;
    return `{ ${[value, ...optionFields(sort.options, place)].join(', ')} }`;
  });
  const nodes = asNodes(select, place);
  block.line(`const ${list} = ${keys.length ? `r.sortNodes(${nodes}, [${keys.join(', ')}])` : nodes};
for (let ${position} = 1, ${size} = ${list}.length; ${position} <= ${size}; ${position}++) {
const ${node} = ${list}[${position} - 1];\n${body(inner)}}`);
}

export function contextArguments(place: Place, withPosition: boolean): string[] {
  return [place.node, place.block.out, place.tag, ...(withPosition ? [place.position, place.size] : [])];
}

/** What a template takes before its parameters. */
export function templateArguments(template: Template, place: Place): string[] {
  const { analysis } = place.unit.linker;
  const body = analysis.whole(template);
  const rule = analysis.appliesImports.of(body) ? [place.rule] : [];
  return [...contextArguments(place, analysis.usesPosition.of(body)), ...rule];
}

/** Evaluates the arguments that are wanted, and gives their variables in the order of `names`. */
function passed(args: Binding[], names: string[], place: Place): string[] {
  return names.map((name) => {
    const arg = args.findLast((each) => each.name === name);
    return arg ? declare(arg, place).get(name)!.js : 'undefined';
  });
}

function emitApply(instruction: InstructionOf<'apply'>, place: Place): void {
  const { linker } = place.unit;
  const { counts, params, matchesText } = linker.analysis.modeOf(instruction.mode);
  const args = passed(instruction.args, params, place);
  emitLoop(instruction, place, counts, (inner) => {
    const callee = linker.rules(instruction.mode, place.target, inner.node, place.unit);
    const call = `${place.block.out} = ${callee}(${[...contextArguments(inner, counts), ...args].join(', ')});`;
    if (matchesText || !maySelectText(instruction.select.ast)) return call;
    return `if (${inner.node}.nodeType === 3) { ${textStatement(`${inner.node}.data`, place)} } else ${call}`;
  });
}

function maySelectText(select: Expr): boolean {
  return select.kind !== 'path' || select.steps.at(-1)?.test.kind !== 'name';
}

function emitCall({ template, args, source }: InstructionOf<'call'>, place: Place): void {
  const { block, tailOf, unit } = place;
  const values = passed(
    args,
    template.params.map(({ name }) => name),
    place,
  );
  block.line(`${noteSource(place, source)};`);
  if (tailOf?.template === template) {
    return block.line(
      `${tailOf.params.map((param, i) => `${param} = ${values[i]}; `).join('')}continue again;`,
    );
  }
  const all = [...templateArguments(template, place), ...values];
  block.line(`${block.out} = ${unit.linker.template(template, place.target)}(${all.join(', ')});`);
}
