import { didYouMean } from '../../../el/nearest.js';
import { WcfError } from '../../../errors.js';
import type { Element } from '../../../xml/dom.js';
import { prefixOf } from '../../../xml/names.js';
import { offsetOf } from '../../../xml/positions.js';
import { recover, report } from '../../faults.js';
import { isXslt } from '../../skin.js';
import { arityMistake, DEFERRED_FAULT, FUNCTIONS } from '../functions.js';
import type { Avt, Expression, Pattern } from '../program.js';
import { allParts } from '../xpath/analysis.js';
import { type Expr, parsePattern, parseXPath, usesPosition } from '../xpath/index.js';
import { tokenize } from '../xpath/lexer.js';
import { SIGNATURES } from '../xpath/signatures.js';
import type { Scope } from './scope.js';
import {
  at,
  expand,
  fault,
  isForwardsCompatible,
  isGuarded,
  namespaceOf,
  type Place,
  unsupported,
} from './syntax.js';

/** XPath text, and where it starts in an attribute. */
interface Written {
  source: Element;
  attribute: string;
  text: string;
  start: number;
}

/** `otherwise` stands in for an attribute that is absent. */
export function expression(source: Element, attribute: string, scope: Scope, otherwise = ''): Expression {
  return parse({ source, attribute, text: source.getAttribute(attribute) ?? otherwise, start: 0 }, scope);
}

export function pattern(
  source: Element,
  attribute: string,
  scope: Scope,
  given?: string,
): Pattern | undefined {
  const text = given ?? source.getAttribute(attribute);
  if (text === null) return undefined;
  const written = { source, attribute, text, start: 0 };
  const alternatives = recover(
    () => parsed(written, parsePattern),
    () => [],
  );
  for (const alternative of alternatives) check(alternative, written, scope);
  return { alternatives, source };
}

export function avt(source: Element, attribute: string, scope: Scope): Avt {
  const text = source.getAttribute(attribute)!;
  const parts: Avt = [];
  let literal = '';
  for (const { 0: token, 1: inner, index } of text.matchAll(
    /\{\{|\}\}|\{((?:[^'"}]|'[^']*'|"[^"]*")*)\}|[^{}]+|[{}]/g,
  )) {
    if (inner !== undefined) {
      parts.push(literal, parse({ source, attribute, text: inner, start: index + 1 }, scope));
      literal = '';
    } else if (token === '{' || token === '}') {
      const reason = `"${text}" has a lone ${token}: expected {expression}, or ${token}${token} for the character`;
      report(fault(at(source, attribute, index), reason));
      break;
    } else literal += token === '{{' || token === '}}' ? token[0] : token;
  }
  return [...parts, literal].filter((part) => part !== '');
}

function parse(written: Written, scope: Scope): Expression {
  const { source, text } = written;
  let ast: Expr;
  try {
    ast = scope.parsed.get(text) ?? parsed(written, parseXPath);
  } catch (error) {
    if (!(error instanceof WcfError)) throw error;
    if (!isForwardsCompatible(source)) report(error);
    return {
      source,
      ast: { kind: 'call', name: DEFERRED_FAULT, args: [{ kind: 'string', value: error.reason }] },
    };
  }
  scope.parsed.set(text, ast);
  check(ast, written, scope);
  if (usesPosition(ast))
    scope.counting.add(isXslt(source, 'when', 'with-param', 'sort') ? source.parentElement! : source);
  return { source, ast };
}

function parsed<T>({ source, attribute, text, start }: Written, read: (text: string) => T): T {
  try {
    return read(text);
  } catch (error) {
    if (!(error instanceof WcfError)) throw error;
    throw fault(at(source, attribute, start + (offsetOf(error) ?? 0)), error.reason);
  }
}

/** Where a variable or a function is first named. */
function placeOf({ source, attribute, text, start }: Written, name: string): Place {
  const tokens = tokenize(text);
  const found = tokens.find(
    (token, index) => token.text === name && (token.kind === 'variable' || tokens[index + 1]!.text === '('),
  );
  return at(source, attribute, start + (found?.offset ?? 0));
}

/** Code is emitted only when it first runs, so names are checked here. */
function check(ast: Expr, written: Written, scope: Scope): void {
  const { source } = written;
  for (const part of allParts(ast)) {
    if (part.kind === 'call') assertCall(part.name, part.args.length, written, scope);
    else if (part.kind === 'path') {
      for (const { test } of part.steps)
        if (test.kind === 'name' && test.prefix) namespaceOf(source, test.prefix);
    } else if (part.kind === 'variable' && !scope.variables.has(expand(source, part.name))) {
      report(
        fault(placeOf(written, `$${part.name}`), `No variable or parameter is named $${part.name} here`),
      );
    }
  }
}

function assertCall(name: string, count: number, written: Written, { extensions }: Scope): void {
  const { source } = written;
  const expanded = expand(source, name);
  const arity = SIGNATURES.get(name) ?? FUNCTIONS.get(name) ?? extensions.get(expanded);
  const mistake = arity && arityMistake(name, count, arity);
  if ((arity && !mistake) || (!name.includes(':') && isForwardsCompatible(source))) return;
  if (mistake) return report(fault(placeOf(written, name), mistake));
  if (isGuarded(source, 'function-available')) return;
  // SaxonJS may know another function, but none in a namespace of the application.
  const namespace = expanded.slice(0, expanded.indexOf('}') + 1);
  const siblings = [...extensions]
    .filter(([other, { isCustom }]) => isCustom && namespace && other.startsWith(namespace))
    .map(([other]) => `${prefixOf(name)}:${other.slice(namespace.length)}`);
  const place = placeOf(written, name);
  report(
    siblings.length > 0
      ? fault(place, `There is no function ${name}() in xsltFunctions${didYouMean(name, siblings)}`)
      : unsupported(place, `The function ${name}()`),
  );
}
