import type { Rendering } from '../state/records.js';
import { ENTER_IN, ENTER_PARAMETER } from '../state/token.js';
import type { ComponentEvent, ComponentInstance, EnterClaim, Staged } from '../core/component.js';
import { ActionError } from '../core/context.js';
import { inputOf, marksOf, type Parameters, type Submit } from './input.js';
import { refusedFilesOf, reportRefusedFile } from './refused-files.js';
import type { Visit } from './visit.js';

/** A rendering whose component this user may still use. */
interface Target {
  rendering: Rendering;
  instance: ComponentInstance;
}

interface Fired {
  target: Target;
  event: ComponentEvent;
}

/**
 * Routes one submit to the components of the page that it came from. On a throw, the caller rolls back.
 * `beforeActing` runs once the typed text is in the state, and before any code of the application acts on it.
 */
export async function dispatch(
  visit: Visit,
  renderings: Rendering[],
  sent: Submit,
  beforeActing: () => Promise<void>,
): Promise<void> {
  const { parameters, isLink } = sent;
  await visit.components.preload();
  const targets = await findTargets(visit, renderings);
  const refused = refusedFilesOf(sent);
  if (!isLink) {
    for (const { instance, rendering } of targets) {
      const input = inputOf(sent, rendering.prefix, (file) => refused.delete(file));
      await instance.read?.(input, rendering.shown);
    }
  }
  // No field will tell of this file, and the event must not run as if none had been chosen.
  const [untold] = refused;
  if (untold) return reportRefusedFile(visit, untold);
  await beforeActing();
  for (const { instance } of isLink ? [] : targets) {
    if (instance.afterRead && !(await succeeds(visit, instance, () => instance.afterRead!()))) return;
  }
  const fired =
    findEvent(targets, parameters) ??
    (parameters.has(ENTER_PARAMETER)
      ? await findEnter(visit, nearFocus(visit, targets, parameters), mayBeInBox(targets, parameters))
      : undefined);
  if (fired) await succeeds(visit, fired.target.instance, () => fire(visit, targets, fired));
}

/** Shows a refusal on the component, and takes back what was done. */
async function succeeds(visit: Visit, instance: ComponentInstance, work: () => unknown): Promise<boolean> {
  try {
    await work();
    return true;
  } catch (error) {
    if (!(error instanceof ActionError)) throw error;
    visit.rollback();
    if (instance.showError) await instance.showError(error);
    else visit.context.notify(error.message, 'error');
    return false;
  }
}

/** Puts what was typed in an expired page back into its components, and fires nothing. */
export async function recover(visit: Visit, sent: Submit): Promise<void> {
  const names = [...sent.parameters.keys()];
  visit.marks = marksOf(sent);
  for (const component of visit.page.components.values()) {
    if (!(await visit.components.isAllowed(component))) continue;
    const prefix = `${component.id}~`;
    const input = inputOf(sent, names.some((name) => name.startsWith(prefix)) ? prefix : '');
    const wasShown = await visit.components.open(component).recover?.(input);
    if (wasShown && !visit.components.isSwitchedOn(component))
      visit.components.setVisible(component.id, true);
  }
}

async function findTargets(visit: Visit, renderings: Rendering[]): Promise<Target[]> {
  const targets: Target[] = [];
  for (const rendering of renderings) {
    const [id = '', ...keys] = rendering.path;
    const component = visit.page.components.get(id);
    if (!component || !(await visit.components.isAllowed(component))) continue;
    let instance: ComponentInstance | undefined = visit.components.open(component);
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

function findEvent(targets: Target[], parameters: Parameters): Fired | undefined {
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
function nearFocus({ components }: Visit, targets: Target[], parameters: Parameters): Target[][] {
  const value = parameters.get(ENTER_PARAMETER)![0] ?? '';
  if (!value.startsWith(ENTER_IN)) return [targets];
  const id = value.slice(ENTER_IN.length);
  const among = (ids: string[]): Target[] =>
    targets.filter(({ rendering }) => ids.includes(rendering.path[0]!));
  const own = among([id]);
  return own.some(({ instance }) => instance.review)
    ? [own, among(components.connectedTo(id)), targets]
    : [own];
}

/** Without the script, Enter may have been pressed in a table's or tree's own box. */
const mayBeInBox = (targets: Target[], parameters: Parameters): boolean =>
  !parameters.get(ENTER_PARAMETER)![0]?.startsWith(ENTER_IN) &&
  targets.some(({ instance }) => instance.hasOwnBox);

/** A browser alone does not say which field Enter was pressed in, so the components say how likely each is. */
async function findEnter(
  visit: Visit,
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
  if (!best) return findEnter(visit, wider, needsChange);
  const isGuess = needsChange && best.priority < 2 && !best.target.instance.hasOwnBox;
  if (best.priority !== next?.priority && !isGuess) return best;
  visit.context.notify(visit.translator.say('wcf.page.pressButton'));
  return undefined;
}

/** Checks all, writes all, then handles the event. */
async function fire(visit: Visit, targets: Target[], { target, event }: Fired): Promise<void> {
  const needs = (await target.instance.validates?.(event)) ?? false;
  const staged = await checkAll(groupToValidate(visit, targets, target, needs));
  if (!staged && needs) return;
  for (const step of staged ?? []) await step.write();
  await target.instance.handle?.(event);
  // A bean that cannot be stored fails the event while it can still be taken back.
  visit.beans.write();
  for (const step of staged ?? []) step.done?.();
  visit.session.hasRunEvent = true;
}

function groupToValidate(
  { components }: Visit,
  targets: Target[],
  source: Target,
  needs: boolean | readonly string[],
): Set<ComponentInstance> {
  const sourceId = source.rendering.path[0]!;
  const named = (needs === true ? [sourceId] : needs || []).flatMap((id) => components.connectedTo(id));
  const together = components.connectedTo(sourceId);
  const group = new Set<ComponentInstance>();
  for (const { rendering, instance } of targets) {
    // What is embedded in a component is validated with it.
    const id = rendering.path[0]!;
    // A component's own buttons, and those connected to it, say for themselves whether they validate.
    const automatic = components.definition(id).validate && !together.includes(id);
    if (automatic || named.includes(id)) group.add(instance);
  }
  return group;
}

/** Checks every component, so that all errors show at once. */
async function checkAll(group: Set<ComponentInstance>): Promise<Staged[] | undefined> {
  const results: (Staged | false)[] = [];
  for (const instance of group) if (instance.check) results.push(await instance.check());
  return results.includes(false) ? undefined : (results as Staged[]);
}
