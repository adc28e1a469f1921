// Loops along one axis from one node.
import { attributeNameOf } from './analysis.js';
import type { Axis, NodeTest, Step } from './ast.js';
import { type Env, focusOn, namespaceOf, quote } from './env.js';

/** Gives the statements for one node, which is in a variable. */
export type Body = (node: string) => string;

const NODE_TYPES = { text: 3, pi: 7, comment: 8 };

export const parentOf = (node: string): string => `(${node}.parentNode ?? x.parentOf(${node}))`;

export function allOf(conditions: string[]): string {
  const needed = conditions.filter((condition) => condition !== 'true');
  return needed.length ? `(${needed.join(' && ')})` : 'true';
}

export function when(condition: string, statements: string): string {
  return condition === 'true' ? statements : `if (${condition}) { ${statements} }`;
}

/** The node test and the predicates, none of which may be positional, for a node that is on the axis. */
export function emitStepTest({ axis, test, predicates }: Step, node: string, env: Env): string {
  const focus = focusOn(env, node);
  return allOf([
    emitNodeTest(axis, test, node, env),
    ...predicates.map((each) => env.emit.boolean(each, focus)),
  ]);
}

function emitNodeTest(axis: Axis, test: NodeTest, node: string, env: Env): string {
  if (test.kind === 'node') return 'true';
  if (test.kind === 'either')
    return `(${test.options.map((step) => emitStepTest(step, node, env)).join(' || ')})`;
  if (test.kind !== 'name') {
    const target = test.kind === 'pi' ? test.target : undefined;
    const named = target === undefined ? 'true' : `${node}.target === ${quote(target)}`;
    return allOf([`${node}.nodeType === ${NODE_TYPES[test.kind]}`, named]);
  }
  const { prefix, local } = test;
  const isPrincipal = axis === 'attribute' || axis === 'namespace' ? 'true' : `${node}.nodeType === 1`;
  if (prefix) {
    const named = local === '*' ? 'true' : `x.localName(${node}) === ${quote(local)}`;
    return allOf([isPrincipal, named, `x.namespaceUri(${node}) === ${quote(namespaceOf(prefix, env))}`]);
  }
  if (local === '*') return isPrincipal;
  const named = `${node}.nodeName === ${quote(local)}`;
  return isPrincipal === 'true' ? named : allOf([named, isPrincipal, `x.defaultNamespace(${node}) === ""`]);
}

export function eachOfArray(
  array: string,
  env: Env,
  body: (node: string, index: string, list: string) => string,
  backwards = false,
): string {
  const [list, index, node] = [env.temp(), env.temp(), env.temp()];
  const range = backwards
    ? `${index} = ${list}.length - 1; ${index} >= 0; ${index}--`
    : `${index} = 0; ${index} < ${list}.length; ${index}++`;
  return `for (${list} = ${array}, ${range}) { ${node} = ${list}[${index}]; ${body(node, index, list)} }`;
}

/** Visits the nodes that pass the step in the axis's own order. Only children can be visited `backwards`. */
export function eachOnAxis(step: Step, from: string, env: Env, body: Body, backwards = false): string {
  const tested: Body = (node) => when(emitStepTest(step, node, env), body(node));
  const chain = (first: string, next: (node: string) => string, visit = tested): string => {
    const node = env.temp();
    return `for (${node} = ${first}; ${node} !== null; ${node} = ${next(node)}) { ${visit(node)} }`;
  };
  switch (step.axis) {
    case 'self':
      return tested(from);
    case 'child':
      return eachOfArray(`${from}.nodes ?? x.NONE`, env, tested, backwards);
    case 'attribute':
      return eachAttribute(step, from, env, tested);
    case 'namespace':
      return eachOfArray(`x.namespaceNodes(${from})`, env, tested);
    case 'parent':
      return chain(parentOf(from), () => 'null');
    case 'ancestor':
      return chain(parentOf(from), parentOf);
    case 'ancestor-or-self':
      return chain(from, parentOf);
    case 'descendant':
      return chain(`x.nextInTree(${from}, ${from})`, (node) => `x.nextInTree(${node}, ${from})`);
    case 'descendant-or-self':
      return chain(from, (node) => `x.nextInTree(${node}, ${from})`);
    case 'following-sibling':
      return chain(`x.sibling(${from}, 1)`, (node) => `x.sibling(${node}, 1)`);
    case 'preceding-sibling':
      return chain(`x.sibling(${from}, -1)`, (node) => `x.sibling(${node}, -1)`);
    case 'following':
      return chain(`x.firstFollowing(${from})`, (node) => `x.nextInTree(${node}, null)`);
    case 'preceding': {
      const ancestor = env.temp();
      const skipAncestors: Body = (node) =>
        `if (${node} === ${ancestor}) ${ancestor} = ${parentOf(node)}; else { ${tested(node)} }`;
      return chain(`${ancestor} = ${from}`, (node) => `x.previousInTree(${node})`, skipAncestors);
    }
  }
}

/** Where the names are known, only attributes that have them get a node. */
function eachAttribute(step: Step, from: string, env: Env, body: Body): string {
  const names = (step.test.kind === 'either' ? step.test.options : [step]).map(attributeNameOf);
  const [attrs, index, node] = [env.temp(), env.temp(), env.temp()];
  const name = `${attrs}[${index}]`;
  const wanted = names.includes(undefined)
    ? `!x.isNamespaceDeclaration(${name})`
    : names.map((each) => `${name} === ${quote(each!)}`).join(' || ');
  const visit = when(wanted, `${node} = ${from}.attrNode(${name}); ${body(node)}`);
  return `for (${attrs} = ${from}.attrs ?? x.NONE, ${index} = 0; ${index} < ${attrs}.length; ${index} += 2) { ${visit} }`;
}
