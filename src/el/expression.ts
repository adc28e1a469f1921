import { parsePath, readPath, writePath } from './path.js';

/** The text of a `#{…}` option, parsed. */
export interface CompiledExpression {
  /** The names that it reads from its scope. */
  readonly names: readonly string[];
  evaluate(scope: Record<string, unknown>): unknown;
  /** Writes the property that it names, and gives the undo. */
  assign(scope: Record<string, unknown>, value: unknown): () => void;
}

export function isExpression(value: unknown): value is string {
  return typeof value === 'string' && /^[#$]\{[^]*\}$/.test(value);
}

export function compileExpression(text: string): CompiledExpression {
  const path = parsePath(text.slice(2, -1).trim());
  return {
    names: path.keys.slice(0, 1),
    evaluate: (scope) => readPath(scope, path),
    assign: (scope, value) => writePath(scope, path, value),
  };
}
