// Finds the components that a submit speaks to, and the one event that it asks for.
import type { ComponentEvent, ComponentInstance, EnterClaim } from '../core/component.js';
import type { Rendering } from '../state/records.js';
import { ENTER_IN, ENTER_PARAMETER } from '../state/token.js';
import type { Parameters } from './input.js';
import type { OpenPage } from './open-page.js';

/** A rendering whose component this user may still use. */
export interface Target {
  rendering: Rendering;
  instance: ComponentInstance;
}

export interface Fired {
  target: Target;
  event: ComponentEvent;
}

export async function findTargets(openPage: OpenPage, renderings: Rendering[]): Promise<Target[]> {
  const targets: Target[] = [];
  for (const rendering of renderings) {
    const [id = '', ...keys] = rendering.path;
    const component = openPage.components.get(id);
    if (!component || !(await openPage.isAllowed(component))) continue;
    let instance: ComponentInstance | undefined = openPage.opened.open(component);
    for (const key of keys) instance = await instance?.child?.(key);
    if (instance) targets.push({ rendering, instance });
  }
  return targets;
}

function offered(target: Target, name: string): Fired | undefined {
  const { events } = target.rendering;
  return Object.hasOwn(events, name)
    ? { target, event: { name, data: events[name] ?? undefined } }
    : undefined;
}

export async function findEvent(
  openPage: OpenPage,
  targets: Target[],
  parameters: Parameters,
): Promise<Fired | undefined> {
  const button = findButton(targets, parameters);
  if (button || !parameters.has(ENTER_PARAMETER)) return button;
  return findEnter(openPage, nearFocus(openPage, targets, parameters), mayBeInBox(targets, parameters));
}

function findButton(targets: Target[], parameters: Parameters): Fired | undefined {
  for (const parameter of parameters.keys()) {
    for (const target of targets) {
      const { prefix = '' } = target.rendering;
      if (!parameter.startsWith(prefix)) continue;
      const name = parameter.slice(prefix.length);
      // An image button sends the place of the click in place of its name.
      const fired =
        offered(target, name) ?? (name.endsWith('.x') ? offered(target, name.slice(0, -2)) : undefined);
      if (fired) return fired;
    }
  }
  return undefined;
}

/** Enter belongs to the component that had the focus, if that is known. A form with no button leaves it to the others. */
function nearFocus(openPage: OpenPage, targets: Target[], parameters: Parameters): Target[][] {
  const value = parameters.get(ENTER_PARAMETER)![0] ?? '';
  if (!value.startsWith(ENTER_IN)) return [targets];
  const id = value.slice(ENTER_IN.length);
  const among = (ids: string[]): Target[] =>
    targets.filter(({ rendering }) => ids.includes(rendering.path[0]!));
  const own = among([id]);
  return own.some(({ instance }) => instance.review)
    ? [own, among(openPage.connectedTo(id)), targets]
    : [own];
}

/** Without the script, Enter may have been pressed in a table's or tree's own box. */
const mayBeInBox = (targets: Target[], parameters: Parameters): boolean =>
  !parameters.get(ENTER_PARAMETER)![0]?.startsWith(ENTER_IN) &&
  targets.some(({ instance }) => instance.hasOwnBox);

/** A browser alone does not say which field Enter was pressed in, so the components say how likely each is. */
async function findEnter(
  openPage: OpenPage,
  [targets, ...wider]: Target[][],
  needsChange: boolean,
): Promise<Fired | undefined> {
  if (!targets) return undefined;
  const claims = new Map<ComponentInstance, Fired & Pick<EnterClaim, 'priority'>>();
  for (const target of targets) {
    const claim = await target.instance.enter?.();
    const fired = claim && offered(target, claim.event);
    if (fired) claims.set(target.instance, { ...fired, priority: claim.priority });
  }
  const [best, next] = [...claims.values()].sort((a, b) => b.priority - a.priority);
  if (!best) return findEnter(openPage, wider, needsChange);
  const isGuess = needsChange && best.priority < 2 && !best.target.instance.hasOwnBox;
  if (best.priority !== next?.priority && !isGuess) return best;
  openPage.context.notify(openPage.translator.say('wcf.page.pressButton'));
  return undefined;
}

/** The components whose input the event needs: those that it names, and those that validate on every event. */
export function groupToValidate(
  openPage: OpenPage,
  targets: Target[],
  source: Target,
  needs: boolean | readonly string[],
): Set<ComponentInstance> {
  const sourceId = source.rendering.path[0]!;
  const named = (needs === true ? [sourceId] : needs || []).flatMap((id) => openPage.connectedTo(id));
  const together = openPage.connectedTo(sourceId);
  const group = new Set<ComponentInstance>();
  for (const { rendering, instance } of targets) {
    // What is embedded in a component is validated with it.
    const id = rendering.path[0]!;
    // A component's own buttons, and those connected to it, say for themselves whether they validate.
    const automatic = openPage.opened.definition(id).validate && !together.includes(id);
    if (automatic || named.includes(id)) group.add(instance);
  }
  return group;
}
