import { constantOf } from '../analyse.js';
import type { Instruction, InstructionOf } from '../program.js';
import { type ResultName, resultName } from '../runtime/tree.js';
import { asValue, avtString } from './expressions.js';
import { emitBody, statements, textOf } from './instructions.js';
import { Block, type Place, quote } from './unit.js';

// The instructions that make nodes, for the `tree` and `text` targets.

type Named = InstructionOf<'element' | 'attribute'>;

/** The name, where it is valid and known before the skin runs. */
export function staticName({ kind, name, namespace, source }: Named): ResultName | undefined {
  const [text, uri] = [constantOf(name), namespace && constantOf(namespace)];
  if (text === undefined || (namespace && uri === undefined)) return undefined;
  return resultName(text, uri, source, kind === 'attribute');
}

/** Declares a variable for the name, which is undefined if the name is not valid. */
export function computedName({ name, namespace, source }: Named, place: Place): string {
  const variable = place.unit.name();
  const uri = namespace ? avtString(namespace, place) : 'undefined';
  place.block.line(
    `const ${variable} = g.resultName(${avtString(name, place)}, ${uri}, ${place.unit.linker.constant(source)});`,
  );
  return variable;
}

function within(parent: string, body: Instruction[], place: Place): string {
  return `{\n${statements(body, { ...place, block: new Block(parent), tailOf: undefined })}}`;
}

export function emitTree(instruction: Instruction, place: Place): void {
  const { block, unit, node } = place;
  const { out } = block;
  switch (instruction.kind) {
    case 'element': {
      const [element, known] = [unit.name(), staticName(instruction)];
      const content = within(element, instruction.body, place);
      if (known) {
        const namespaces = unit.linker.constant(instruction.namespaces);
        const added = `r.addElement(${out}, ${quote(known.name)}, ${quote(known.uri)}, ${namespaces})`;
        return block.line(`let ${element} = ${added}; ${content}`);
      }
      // With no valid name, the content stands in for the element, but for its attributes.
      const name = computedName(instruction, place);
      return block.line(`let ${element} = ${name} ? r.addElement(${out}, ${name}.name, ${name}.uri) : r.newRoot();
${content}\nif (!${name}) r.copyNode(${out}, ${element});`);
    }
    case 'attribute': {
      const known = staticName(instruction);
      const name = known ? unit.linker.constant(known) : computedName(instruction, place);
      const value = textOf(instruction.body, place);
      return block.line(`if (${name}) r.addAttribute(${out}, ${name}.name, ${name}.uri, ${value});`);
    }
    case 'comment':
      return block.line(`r.addComment(${out}, ${textOf(instruction.body, place)});`);
    case 'instruction':
      return block.line(
        `r.addInstruction(${out}, ${avtString(instruction.name, place)}, ${textOf(instruction.body, place)});`,
      );
    case 'copy': {
      const parent = unit.name();
      return block.line(`if (${hasContent(node)}) {
let ${parent} = ${out};
if (${node}.nodeType === 1) { ${parent} = r.copyTag(${out}, ${node}); ${within(parent, instruction.sets, place)} }
${within(parent, instruction.body, place)}
} else r.copyNode(${out}, ${node});`);
    }
    case 'copy-of':
      return block.line(`r.copyValue(${out}, ${asValue(instruction.select, place).js});`);
  }
}

const hasContent = (node: string): string => `${node}.nodeType === 1 || ${node}.nodeType === 9`;

export function emitText(instruction: Instruction, place: Place): void {
  const { block, node } = place;
  if (instruction.kind === 'element') emitBody(instruction.body, place);
  else if (instruction.kind === 'copy-of')
    block.append(`r.textOfValue(${asValue(instruction.select, place).js})`);
  else if (instruction.kind === 'copy') {
    const content = within(block.out, instruction.body, place);
    block.line(`if (${hasContent(node)}) ${content} else ${block.out} += r.textOfNode(${node});`);
  }
}
