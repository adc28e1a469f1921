import type { Instruction, InstructionOf } from '../program.js';
import { isPlainName } from '../runtime/direct.js';
import { htmlUri, htmlValue } from '../runtime/escape.js';
import { attributeKind, elementKind, htmlAttribute } from '../runtime/html.js';
import { attributeFilter } from './attribute-filter.js';
import { asString, asValue, avtString } from './expressions.js';
import { capture, emitBody, textOf } from './instructions.js';
import { computedName, emitTree, staticName } from './results.js';
import { Block, type Place, quote } from './unit.js';

// The instructions that make nodes, for the `html` target. An element with a namespace, or whose content
// must be seen first, is built as a tree and written from that.

export function emitHtml(instruction: Instruction, place: Place): void {
  const { block, tag, node } = place;
  switch (instruction.kind) {
    case 'element':
      return emitElement(instruction, place);
    case 'attribute':
      return emitAttribute(instruction, place);
    case 'copy':
      return emitCopy(instruction, place);
    case 'copy-of': {
      const filter = attributeFilter(instruction.select, place);
      if (filter) return whileOpen(place, `r.putAttributesOf(${tag}, ${node}, ${filter});`);
      return block.line(
        `${block.out} = r.writeValue(${block.out}, ${tag}, ${asValue(instruction.select, place).js});`,
      );
    }
    default:
      return emitByTree(instruction, place);
  }
}

function braces(place: Place, fill: (inner: Place) => void): string {
  const block = new Block(place.block.out);
  fill({ ...place, block, tailOf: undefined });
  return `{\n${block.toString()}}`;
}

function whileOpen({ block, tag }: Place, js: string): void {
  if (tag !== 'null') block.line(`if (${tag} !== null && ${block.out}.length === 0) ${js}`);
}

function emitByTree(instruction: Instruction, place: Place): void {
  place.block.append(`r.htmlContent(${capture(place, 'tree', (inner) => emitTree(instruction, inner))})`);
}

/** The root takes the way of a plain element, less the tags, so that the content is emitted only once. */
function emitCopy(copy: InstructionOf<'copy'>, place: Place): void {
  const { block, node, tag, unit } = place;
  const { out } = block;
  const [isRoot, own, content] = [unit.name(), unit.name(), unit.name()];
  const inner: Place = { ...place, block: new Block(content), tag: own };
  block.line(`const ${isRoot} = ${node}.nodeType === 9;
if (!${isRoot} && ${node}.nodeType !== 1) ${out} = r.writeNode(${out}, ${tag}, ${node});
else if (${isRoot} || r.isPlainElement(${node})) {
const ${own} = ${isRoot} ? ${tag} : [];
let ${content} = ${isRoot} ? ${out} : "";
if (!${isRoot}) ${braces(inner, (each) => emitBody(copy.sets, each))}
${braces(inner, (each) => emitBody(copy.body, each))}
${out} = ${isRoot} ? ${content} : ${out} + r.htmlElement(${node}.nodeName, r.written(${own}), ${content});
} else ${braces(place, (each) => emitByTree(copy, each))}`);
}

function emitElement(element: InstructionOf<'element'>, place: Place): void {
  const known = staticName(element);
  if (known && !known.uri && element.namespaces.length === 0 && isPlainName(known.name)) {
    return emitNamedElement(known.name, element.body, place);
  }
  if (known || element.namespace || element.source.lookupNamespaceURI(null))
    return emitByTree(element, place);
  const name = place.unit.name();
  place.block.line(`const ${name} = ${avtString(element.name, place)};
if (r.isPlainName(${name})) ${braces(place, (inner) => emitOpenElement(name, element.body, inner))}
else ${braces(place, (inner) => emitByTree(element, inner))}`);
}

/** Runs the content with the start tag open. Gives the code for the attributes, and for the content. */
function collect(body: Instruction[], place: Place): [string, string] {
  const tag = place.unit.name();
  place.block.line(`const ${tag} = [];`);
  const content = capture(place, 'html', (inner) => emitBody(body, inner), tag);
  return [`r.written(${tag})`, content];
}

function emitOpenElement(name: string, body: Instruction[], place: Place): void {
  place.block.append(`r.htmlElement(${name}, ${collect(body, place).join(', ')})`);
}

function emitNamedElement(name: string, body: Instruction[], outer: Place): void {
  const { block, unit } = outer;
  const kind = elementKind(name);
  const place: Place = { ...outer, tag: 'null', slots: undefined, tailOf: undefined };
  const writeContent = (js: string): void =>
    block.append(kind === 'preformatted' ? `r.keepLineEnd(${js})` : js);
  const split =
    body.findLastIndex(
      (item, i) => item.kind !== 'variable' && body.slice(0, i + 1).every(setsOnlyAttributes),
    ) + 1;
  const first = body[0];
  const filter = first?.kind === 'copy-of' ? attributeFilter(first.select, place) : undefined;
  const rest = body.slice(filter ? 1 : split);

  if (unit.linker.analysis.addsAttributes.of(rest)) {
    const [attributes, content] = collect(body, place);
    block.appendText(`<${name}`);
    block.append(attributes);
    block.appendText('>');
    writeContent(content);
  } else {
    block.appendText(`<${name}`);
    if (filter) block.append(`r.attributesOf(${place.node}, ${filter})`);
    const inner = filter ? place : emitKnownAttributes(body.slice(0, split), place);
    block.appendText('>');
    if (kind === 'preformatted') writeContent(capture(inner, 'html', (own) => emitBody(rest, own)));
    else emitBody(rest, inner);
  }
  if (kind !== 'void') block.appendText(`</${name}>`);
}

/** Whether it makes nothing but attributes, whose names are known and have no namespace. */
function setsOnlyAttributes(item: Instruction): boolean {
  if (item.kind === 'attribute') return staticName(item)?.uri === '';
  if (item.kind === 'choose') return item.branches.every(({ body }) => body.every(setsOnlyAttributes));
  return item.kind === 'variable';
}

function attributeNames(item: Instruction): string[] {
  if (item.kind === 'choose') return item.branches.flatMap(({ body }) => body.flatMap(attributeNames));
  return item.kind === 'attribute' ? [staticName(item)!.name] : [];
}

/** Attributes are written as they come, unless a later one may replace an earlier one. */
function emitKnownAttributes(attributes: Instruction[], place: Place): Place {
  const names = attributes.flatMap(attributeNames);
  const repeats = new Set(names).size < names.length;
  const slots = new Map(repeats ? names.map((name) => [name, place.unit.name()]) : []);
  for (const slot of slots.values()) place.block.line(`let ${slot} = "";`);
  const after = emitBody(attributes, { ...place, slots });
  for (const slot of slots.values()) place.block.append(slot);
  return { ...after, slots: undefined };
}

function emitAttribute(attribute: InstructionOf<'attribute'>, place: Place): void {
  const { block, slots, tag } = place;
  const known = staticName(attribute);
  if (known?.uri !== '') {
    if (tag === 'null') return;
    const name = known ? place.unit.linker.constant(known) : computedName(attribute, place);
    const value = textOf(attribute.body, place);
    return whileOpen(place, `if (${name}) r.putAttribute(${tag}, ${name}.name, ${name}.uri, ${value});`);
  }
  const { name } = known;
  const write = (inner: Place): void => writeAttribute(name, attribute.body, inner);
  if (slots?.has(name)) block.line(`${slots.get(name)} = ${capture(place, 'html', write)};`);
  else if (slots) write(place);
  else if (tag !== 'null')
    whileOpen(place, `r.put(${tag}, ${quote(name)}, ${capture(place, 'html', write)});`);
}

function writeAttribute(name: string, body: Instruction[], place: Place): void {
  const { block } = place;
  const kind = attributeKind(name);
  const parts = body.flatMap((item) => (item.kind === 'text' ? [item.value] : []));
  const isFlat = parts.length === body.length;
  if (isFlat && parts.every((part) => typeof part === 'string'))
    return block.appendText(htmlAttribute(name, parts.join('')));
  if (kind === 'boolean') return block.append(`r.htmlAttribute(${quote(name)}, ${textOf(body, place)})`);
  const escape = kind === 'uri' ? 'r.htmlUri' : 'r.htmlValue';
  block.appendText(` ${name}="`);
  if (!isFlat) block.append(`${escape}(${textOf(body, place)})`);
  for (const part of isFlat ? parts : []) {
    if (typeof part === 'string') block.appendText((kind === 'uri' ? htmlUri : htmlValue)(part));
    else block.append(`${escape}(${asString(part, place)})`);
  }
  block.appendText('"');
}
