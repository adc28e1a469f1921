import type {
  ComponentContext,
  ComponentEvent,
  ComponentInstance,
  EnterClaim,
  Staged,
} from '../../core/component.js';
import type { Offer } from '../../core/offer.js';
import { ActionError } from '../../core/context.js';
import type { Input } from '../../core/input.js';
import type { Element } from '../../xml/dom.js';
import { searchable } from '../search-text.js';
import { bookmarkOf, stateFrom } from './bookmark.js';
import { edit, type Destination } from './edit.js';
import { Model } from './model.js';
import { Opening } from './opening.js';
import type { NodeKey, TreeApi, TreeOptions } from './options.js';
import { Place } from './place.js';
import { isEmbedded, MAX_FILTER_LENGTH, renderTree, type Shown } from './render.js';
import { mayDelete, type Target } from './row-builder.js';
import { find, findKeys } from './search.js';
import { nodeId, Selection } from './selection.js';
import { isInDoubt, refOf, without, type TreeState } from './state.js';

function replaceState(state: TreeState, next: TreeState): void {
  for (const name of Object.keys(state)) delete state[name as keyof TreeState];
  Object.assign(state, next);
}

/** A tree in one request. */
export class TreeInstance implements ComponentInstance<TreeApi> {
  readonly api: TreeApi;
  hasOwnBox = false;
  readonly #options: TreeOptions;
  readonly #context: ComponentContext<TreeState>;
  readonly #state: TreeState;
  readonly #selection: Selection;
  #model: Promise<Model> | undefined;
  #loaded: Place | undefined;
  #filterChanged = false;

  constructor(options: TreeOptions, context: ComponentContext<TreeState>) {
    this.#options = options;
    this.#context = context;
    this.#state = context.state;
    const selection = (this.#selection = new Selection(options, context, () => this.#top()));
    const select = (keys: NodeKey | Iterable<NodeKey>): Promise<void> => {
      this.#protectState();
      selection.change((typeof keys === 'object' ? [...keys] : [keys]).map((key) => ({ key })));
      return selection.push(true);
    };
    this.api = {
      get selected() {
        return selection.refs.map(({ key }) => key);
      },
      selectedNodes: () => selection.pull().then(() => selection.nodes()),
      select,
      expand: (key) => this.#setOpenByKey(key, true),
      collapse: (key) => this.#setOpenByKey(key, false),
      reset: () => {
        this.#protectState();
        replaceState(this.#state, { revision: this.#state.revision, departed: this.#state.departed });
        return select([]);
      },
    };
  }

  async render(offer: Offer): Promise<Element> {
    await this.#selection.pull();
    return renderTree(this.#options, this.#context, offer, await this.#top());
  }

  read(input: Input, shown: unknown): void {
    const { boxes = [], filter, revision } = shown as Shown;
    this.#selection.read(input, boxes, revision);
    this.hasOwnBox ||= filter !== undefined;
    const typed = input.get(`${this.#options.id}.text`);
    if (filter === undefined || typed === undefined || typed === filter) return;
    this.#state.typed = typed.slice(0, MAX_FILTER_LENGTH);
    this.#filterChanged = true;
  }

  recover(input: Input): void {
    if (this.#options.filter) this.read(input, { filter: '' });
  }

  bookmark(): unknown {
    return bookmarkOf(this.#context.state, this.#options);
  }

  restoreBookmark(data: unknown): void {
    Object.assign(this.#context.state, stateFrom(data, this.#options));
  }

  enter(): EnterClaim | undefined {
    if (this.#state.typed === undefined) return undefined;
    return { event: `${this.#options.id}.filter`, priority: this.#filterChanged ? 3 : 1 };
  }

  check(): Staged {
    return {
      write: () => {
        this.#protectState();
        return this.#selection.commit();
      },
    };
  }

  revert(): void {
    this.#selection.revert();
  }

  async handle({ name, data }: ComponentEvent): Promise<void> {
    const action = name.slice(name.lastIndexOf('.') + 1);
    this.#protectState();
    if (data === undefined) this.#handleOwn(action);
    else await this.#handleNode(action, data as Target);
    if (['apply', 'select', 'delete'].includes(action) || !isEmbedded(this.#context))
      await this.#selection.commit(action === 'select');
  }

  #handleOwn(action: string): void {
    const state = this.#state;
    if (action === 'close') this.#context.component(this.#options.id).visible = false;
    if (action === 'keep') state.cut = undefined;
    if (action !== 'filter' && action !== 'unfilter') return;
    state.filter = (action === 'filter' && searchable(state.typed ?? state.filter ?? '')) || undefined;
    state.typed = state.folded = undefined;
  }

  async #handleNode(action: string, target: Target): Promise<void> {
    const state = this.#state;
    const [address, revision, detail] = typeof target === 'string' ? [target] : target;
    const group = action.startsWith('paste') ? undefined : detail;
    const place = isInDoubt(state, address, revision) ? undefined : await (await this.#top()).locate(address);
    if (!place) this.#refuse('wcf.tree.gone');
    const id = nodeId(this.#options.id, place.identity + (group ?? ''));
    const ref = refOf(place);
    switch (action) {
      case 'expand':
      case 'collapse':
        state.focus = id;
        (await this.#opening()).set(place, action === 'expand', group);
        if (!state.filter || group) return;
        state.folded = [...without(state.folded, ref), ...(action === 'collapse' ? [ref] : [])];
        return;
      case 'narrow':
        state.narrowed = ref;
        return;
      case 'unbound':
        state.narrowed = place.level > 0 ? refOf(place.parent!) : undefined;
        state.focus = id;
        return (await this.#opening()).reveal(place);
      case 'select':
        if (this.#options.selectable?.(place.node) === false) this.#refuse('wcf.tree.gone');
        return this.#selection.change([ref]);
      case 'cut':
      case 'uncut':
        state.cut = action === 'cut' ? ref : undefined;
        state.focus = `${id}.${action === 'cut' ? 'uncut' : 'cut'}`;
        return;
      case 'delete':
        if (!mayDelete(this.#options, place)) this.#refuse('wcf.tree.gone');
        return this.#edit(place, undefined);
      case 'bwd':
      case 'fwd': {
        const index = place.index + (action === 'fwd' ? 1 : -1);
        if (index < 0 || index >= place.parent!.nodes.length) return;
        return this.#edit(place, { parent: place.parent!, index }, action);
      }
      default:
        return this.#paste(action, place, detail);
    }
  }

  async #paste(action: string, beside: Place, shownAsCut: string | undefined): Promise<void> {
    const at = this.#state.cut?.at;
    const cut = at === undefined ? undefined : await (await this.#top()).locate(at);
    if (!cut || cut.identity !== shownAsCut) this.#refuse('wcf.tree.gone');
    const parent = action === 'paste-into' ? beside : beside.parent!;
    const { length } = await parent.load();
    // A node that stands in two places may be in the cut subtree, though this place is not.
    const isInside =
      parent.path.some((above) => above.isSameNode(cut)) ||
      (!cut.model.source &&
        parent.level >= 0 &&
        (await find(cut, (node) => node === parent.node, 1, await this.#opening())).length > 0);
    if (isInside) this.#refuse('wcf.tree.ownSubtree');
    let index = action === 'paste-into' ? length : beside.index + (action === 'paste-after' ? 1 : 0);
    if (parent === cut.parent && cut.index < index) index--;
    this.#state.cut = undefined;
    await this.#edit(cut, { parent, index }, 'cut');
  }

  async #edit(place: Place, to: Destination | undefined, button?: string): Promise<void> {
    const wasOpen = (await this.#opening()).isOpen(place);
    const { top, moved, lost } = await edit(this.#options, this.#context, place, to);
    this.#loaded = top;
    const { refs } = this.#selection;
    if (refs.some((ref) => lost.has(ref))) this.#selection.change(refs.filter((ref) => !lost.has(ref)));
    if (!moved) return;
    const opening = await this.#opening();
    opening.set(moved, wasOpen);
    opening.reveal(moved);
    this.#state.focus = `${nodeId(this.#options.id, moved.identity)}.${button}`;
  }

  async #setOpenByKey(key: NodeKey | undefined, open: boolean): Promise<void> {
    const state = this.#state;
    this.#protectState();
    if (key === undefined) return void (state.opened = undefined);
    const opening = await this.#opening();
    const place = (await findKeys(await this.#top(), [key], opening)).get(String(key));
    if (place && open) opening.reveal(place);
    if (place) return opening.set(place, open);
    // A source may still give the node, once its parent is open.
    state.opened = [...(state.opened ?? []).filter((ref) => ref.key !== key), ...(open ? [{ key }] : [])];
  }

  /** Keeps what has been loaded, until the state is protected for the next change. */
  async #top(): Promise<Place> {
    const options = this.#options;
    this.#model ??= this.#context.resolve<unknown>(options.model).then((value) => new Model(options, value));
    const model = await this.#model;
    return (this.#loaded ??= new Place(model));
  }

  async #opening(): Promise<Opening> {
    return new Opening(this.#options, this.#state, await this.#top());
  }

  #protectState(): void {
    const saved = JSON.stringify(this.#state);
    this.#context.onRollback(() => replaceState(this.#state, JSON.parse(saved) as TreeState));
    // The application may have changed the model since it was read.
    this.#loaded = undefined;
  }

  #refuse(message: string): never {
    throw new ActionError(this.#context.translator.say(message));
  }
}
