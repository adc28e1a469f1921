import type { Template } from '../program.js';

/** What names mean at a place in a skin. */
export interface Scope {
  variables: Set<string>;
  templates: Map<string, Template>;
  sets: Map<string, Template>;
  /** By the namespace in the stylesheet, what stands for it in the result. */
  aliases: Map<string, { prefix: string; uri: string }>;
}

export function withVariable(scope: Scope, name: string): Scope {
  return { ...scope, variables: new Set(scope.variables).add(name) };
}
