import { isElement, type Element } from '../../xml/dom.js';
import { ATTRIBUTES, assertScope, isRoot, readDefinition } from '../composition/read.js';
import { registryOf } from '../composition/registry.js';
import { childrenStep, stepOfHandle } from '../composition/write.js';
import { adopt } from '../declarations.js';
import type { Step } from '../run.js';
import type { Tag, Tags, TagUse } from '../tag.js';

/** A definition with an id is stored for later use. One without an id, or at the root of a file, is written here. */
function define(use: TagUse): Step {
  const registry = registryOf(use.compiler);
  const source = readDefinition(use.element);
  if (source.position !== undefined)
    throw use.fault('WCF_MC_INVALID', 'A "position" is only for a child of mc:container or mc:page');
  registry.add(source);
  const { step, declarations } = registry.resolve(source);
  const store = registry.storeStep(source);
  const isWritten = source.id === undefined || isRoot(use.element);
  // Which file writes a part of request scope is not known until it runs.
  if (isWritten || source.scope === 'request') adopt(use.declarations, declarations);
  else for (const file of declarations.sources) use.declarations.sources.add(file);
  return async (run) => {
    await store(run);
    if (isWritten) await step(run);
  };
}

function isLoopVariable({ parentNode }: Element, name: string): boolean {
  if (!parentNode || !isElement(parentNode)) return false;
  return parentNode.getAttribute('var') === name || isLoopVariable(parentNode, name);
}

function write(use: TagUse): Step {
  const { element } = use;
  const registry = registryOf(use.compiler);
  const [name, position] = [use.text('name'), use.text('position')];
  if (name === undefined) {
    registry.positions.noteWrite(element, position);
    return childrenStep(position);
  }
  if (isLoopVariable(element, name)) {
    return (run) => {
      const step = stepOfHandle(run.variables.get(name));
      if (!step) throw use.fault('WCF_MC_UNKNOWN_NAME', `"${name}" is not one of a container's children`);
      return step(run);
    };
  }
  // Beside a name, "position" is an older spelling of "scope".
  const scope = use.text('scope') ?? position;
  assertScope(element, scope);
  const { step, declarations } = registry.named(name, { element, scope });
  adopt(use.declarations, declarations);
  return step;
}

export const compositionTags: Tags = {
  ...Object.fromEntries(
    Object.entries(ATTRIBUTES).map(([kind, attributes]): [string, Tag] => [
      `mc:${kind}`,
      { attributes, compile: define },
    ]),
  ),
  'mc:write': { attributes: 'name position scope', compile: write },
  'mc:definitions': {
    attributes: '',
    compile(use) {
      if (!isRoot(use.element))
        throw use.fault('WCF_MC_INVALID', '<mc:definitions> is only for the root of the file of definitions');
    },
  },
};
