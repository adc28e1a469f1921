import { WcfError } from '../../errors.js';
import type { Run, Step } from '../run.js';
import type { Declarations, Fragment } from '../tag.js';

/** A definition with its masters and names resolved. It never changes, so heirs can share it. */
export interface Part {
  step: Step;
  declarations: Declarations;
  id?: string;
  layout?: Fragment;
  /** Only a container has these. */
  children?: readonly Child[];
}

export interface Child {
  position: string | undefined;
  part: Part;
}

/** The container whose layout is being written. */
interface Frame {
  children: readonly Child[];
  /** What the layout sees as `children`. */
  handles: object[];
  outer: Frame | undefined;
}

interface State {
  frame?: Frame;
  /** The parts of `request` scope, and those of `page` scope by their file. */
  stored: Map<unknown, Map<string, Part>>;
  underWay: Set<Part>;
}

const states = new WeakMap<Run, State>();
const handleSteps = new WeakMap<object, Step>();

function stateOf(run: Run): State {
  if (!states.has(run)) states.set(run, { stored: new Map(), underWay: new Set() });
  return states.get(run)!;
}

export function storedIn(run: Run, scope: unknown): Map<string, Part> {
  const { stored } = stateOf(run);
  if (!stored.has(scope)) stored.set(scope, new Map());
  return stored.get(scope)!;
}

async function within(run: Run, frame: Frame | undefined, step: Step): Promise<void> {
  const state = stateOf(run);
  const before = state.frame;
  state.frame = frame;
  try {
    await run.with(frame ? { children: frame.handles } : {}, step);
  } finally {
    state.frame = before;
  }
}

export function containerStep(layout: Fragment | undefined, children: readonly Child[]): Step {
  return async (run) => {
    const outer = stateOf(run).frame;
    const handles = children.map(({ position, part }) => {
      const handle = { id: part.id, position };
      handleSteps.set(handle, () => within(run, outer, part.step));
      return handle;
    });
    await within(run, { children, handles, outer }, layout?.step ?? childrenStep());
  };
}

/** Writes the child at a position, or else all. A child sees the frame in which its container stands. */
export function childrenStep(position?: string): Step {
  return async (run) => {
    const { frame } = stateOf(run);
    for (const child of frame?.children ?? [])
      if (position === undefined || child.position === position)
        await within(run, frame!.outer, child.part.step);
  };
}

/** The step of an item of `children`. */
export const stepOfHandle = (value: unknown): Step | undefined => handleSteps.get(value as object);

/** A part that is looked up by name in a request may contain itself, so this looks for a cycle. */
export async function writeNamed(run: Run, name: string, part: Part): Promise<void> {
  const { underWay } = stateOf(run);
  if (underWay.has(part)) throw new WcfError('WCF_MC_CYCLE', `"${name}" holds itself, in a cycle`);
  underWay.add(part);
  try {
    await part.step(run);
  } finally {
    underWay.delete(part);
  }
}
