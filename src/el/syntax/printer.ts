import { writeCall } from '../functions/flags.js';
import type { FunctionTable } from '../functions/table.js';
import type { Node } from './ast.js';

const PREFIX = 10;
const POSTFIX = 11;
const PRIMARY = 12;

const quote = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

function strength(node: Node, table: FunctionTable): number {
  if (node.kind === 'conditional') return 0;
  if (node.kind !== 'call') return PRIMARY;
  if (node.syntax === 'infix') return table.precedenceOf(node.name);
  return node.syntax === 'prefix' ? PREFIX : node.syntax === 'postfix' ? POSTFIX : PRIMARY;
}

/** The text that parses to this node, with no more brackets than it needs. */
export function print(node: Node, table: FunctionTable): string {
  const part = (child: Node, least = 0): string =>
    strength(child, table) < least ? `(${print(child, table)})` : print(child, table);
  const key = 'key' in node && node.key !== undefined ? `(${quote(node.key)})` : '';

  switch (node.kind) {
    case 'literal':
      return typeof node.value === 'string' ? quote(node.value) : String(node.value);
    case 'number':
      return node.text;
    case 'name':
      return node.name + key;
    case 'property':
      // "1.5" would be a number.
      return `${part(node.args[0], node.args[0].kind === 'number' ? Infinity : PRIMARY)}.${node.name}${key}`;
    case 'index':
      return `${part(node.args[0], PRIMARY)}[${part(node.args[1])}]`;
    case 'conditional':
      return `${part(node.args[0], 1)} ? ${part(node.args[1])} : ${part(node.args[2])}`;
    case 'list':
      return `[${node.args.map((item) => part(item)).join(', ')}]`;
    case 'tuple':
      return `(${node.args.map((item) => part(item)).join(', ')})`;
    case 'call': {
      const { name, syntax } = node;
      const own = strength(node, table);
      const args = node.args.map((arg, i) => {
        if (syntax === 'infix') return part(arg, i === 0 ? own : own + 0.001);
        return part(arg, i === 0 && syntax !== 'function' ? own : 0);
      });
      const entry = table.find(name, syntax).find(({ parameters }) => parameters.length === args.length);
      return entry?.implementation.print?.(args) ?? writeCall(name, syntax, args);
    }
  }
}
