import { WcfError } from '../../../errors.js';
import type { Element } from '../../../xml/dom.js';
import { isXslt } from '../../skin.js';
import { DEFERRED_FAULT, FUNCTIONS } from '../functions.js';
import type { Avt, Expression, Pattern } from '../program.js';
import { allParts } from '../xpath/analysis.js';
import { type Expr, parsePattern, parseXPath, usesPosition } from '../xpath/index.js';
import { SIGNATURES } from '../xpath/signatures.js';
import type { Scope } from './scope.js';
import { expand, fault, isForwardsCompatible, isGuarded, namespaceOf, unsupported } from './syntax.js';

/** `otherwise` stands in for an attribute that is absent. */
export function expression(source: Element, attribute: string, scope: Scope, otherwise = ''): Expression {
  return parse(source, source.getAttribute(attribute) ?? otherwise, scope);
}

export function pattern(
  source: Element,
  attribute: string,
  scope: Scope,
  given?: string,
): Pattern | undefined {
  const text = given ?? source.getAttribute(attribute);
  if (text === null) return undefined;
  const alternatives = parsed(source, () => parsePattern(text));
  for (const alternative of alternatives) check(alternative, source, scope);
  return { alternatives, source };
}

export function avt(source: Element, text: string, scope: Scope): Avt {
  const parts: Avt = [];
  let literal = '';
  for (const [token, inner] of text.matchAll(/\{\{|\}\}|\{((?:[^'"}]|'[^']*'|"[^"]*")*)\}|[^{}]+|[{}]/g)) {
    if (inner !== undefined) {
      parts.push(literal, parse(source, inner, scope));
      literal = '';
    } else if (token === '{' || token === '}') {
      throw fault(
        source,
        `"${text}" has a lone ${token}: expected {expression}, or ${token}${token} for the character`,
      );
    } else literal += token === '{{' || token === '}}' ? token[0] : token;
  }
  return [...parts, literal].filter((part) => part !== '');
}

function parse(source: Element, text: string, scope: Scope): Expression {
  let ast: Expr;
  try {
    ast = scope.parsed.get(text) ?? parsed(source, () => parseXPath(text));
  } catch (error) {
    if (!(error instanceof WcfError) || !isForwardsCompatible(source)) throw error;
    return {
      source,
      ast: { kind: 'call', name: DEFERRED_FAULT, args: [{ kind: 'string', value: error.reason }] },
    };
  }
  scope.parsed.set(text, ast);
  check(ast, source, scope);
  if (usesPosition(ast))
    scope.counting.add(isXslt(source, 'when', 'with-param', 'sort') ? source.parentElement! : source);
  return { source, ast };
}

function parsed<T>(source: Element, run: () => T): T {
  try {
    return run();
  } catch (error) {
    throw error instanceof WcfError ? fault(source, error.reason) : error;
  }
}

/** Code is emitted only when it first runs, so names are checked here. */
function check(ast: Expr, source: Element, scope: Scope): void {
  for (const part of allParts(ast)) {
    if (part.kind === 'call') checkCall(part.name, part.args.length, source);
    else if (part.kind === 'path') {
      for (const { test } of part.steps)
        if (test.kind === 'name' && test.prefix) namespaceOf(source, test.prefix);
    } else if (part.kind === 'variable' && !scope.variables.has(expand(source, part.name))) {
      throw fault(source, `No variable or parameter is named $${part.name} here`);
    }
  }
}

function checkCall(name: string, count: number, source: Element): void {
  const signature = SIGNATURES.get(name) ?? FUNCTIONS.get(expand(source, name));
  if (signature && count >= signature.least && count <= signature.most) return;
  if (!name.includes(':') && isForwardsCompatible(source)) return;
  if (signature) {
    const { least, most } = signature;
    const wanted = least === most ? least : `${least} or ${most === Infinity ? 'more' : most}`;
    throw fault(source, `${name}() takes ${wanted} argument${wanted === 1 ? '' : 's'}, not ${count}`);
  }
  if (!isGuarded(source, 'function-available')) throw unsupported(source, `The function ${name}()`);
}
