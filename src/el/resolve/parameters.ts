// Ties each ParamRef to the Parameter of its name, wherever in the text that stands.
import { fault, placed } from '../errors.js';
import type { Calc } from '../functions/definition.js';
import { childrenOf, type Node, type NodeOf } from '../syntax/ast.js';
import type { Category } from '../types.js';
import { converterTo, staticCost } from './conversions.js';
import type { Resolved } from './resolved.js';

type Call = NodeOf<'call'>;

export const isCallOf = (node: Node, name: 'parameter' | 'paramref'): boolean =>
  node.kind === 'call' && node.syntax === 'function' && node.name.toLowerCase() === name;

export function parameterName({ args: [name] }: Call): string | undefined {
  return name?.kind === 'literal' && typeof name.value === 'string' ? name.value : undefined;
}

export function findParameters(nodes: readonly Node[], found = new Map<string, Call>()): Map<string, Call> {
  for (const node of nodes) {
    const name = isCallOf(node, 'parameter') ? parameterName(node as Call) : undefined;
    if (name !== undefined) {
      if (found.has(name)) {
        throw fault('WCF_EL_PARAMETER', `The parameter "${name}" is defined more than once.`, node.offset);
      }
      found.set(name, node as Call);
    }
    findParameters(childrenOf(node), found);
  }
  return found;
}

/** Gives a resolved Parameter call the type that it declares. */
export function typeParameter(node: Call, args: readonly Resolved[], call: Resolved): Resolved {
  const declared = node.args[1]!;
  const isWord = declared.kind === 'name' && args[1]!.type.category === 'symbol';
  const category = isWord ? (declared.name.toLowerCase() as Category) : 'member';
  const given = args[2]!.type.category;
  if (staticCost(given, category) === Infinity) {
    const reason = `The parameter "${parameterName(node)}" is a ${category}, but its default is a ${given}.`;
    throw fault('WCF_EL_PARAMETER', reason, node.args[2]!.offset);
  }
  const convert = converterTo(category, true);
  const calc: Calc = (env) => {
    try {
      const value = call.calc(env.top);
      return value == null ? null : convert(value, env);
    } catch (error) {
      throw placed(error, node.offset);
    }
  };
  return { type: { category }, calc };
}
