import { randomBytes } from 'node:crypto';
import { recordOf } from '../../core/bookmark.js';
import type { ComponentContext, ComponentEvent, ComponentInstance } from '../../core/component.js';
import type { Offer } from '../../core/offer.js';
import { element, type Element } from '../../xml/dom.js';
import { linkTarget, mayUse, translated, unavailable } from '../command.js';
import type { Button, ImgButtonOptions, ToolbarItem } from './buttons.js';
import { Switches, type ToolbarState } from './switches.js';
import type { ToolbarApi, ToolbarOptions } from './options.js';

export class ToolbarInstance implements ComponentInstance<ToolbarApi> {
  readonly api: ToolbarApi;
  readonly #options: ToolbarOptions;
  readonly #buttons: readonly Button[];
  readonly #context: ComponentContext<ToolbarState>;
  readonly #switches: Switches;
  /** The event's button, if it was still allowed before any form was written. */
  #clicked: Button | undefined;

  constructor(options: ToolbarOptions, buttons: readonly Button[], context: ComponentContext<ToolbarState>) {
    this.#options = options;
    this.#buttons = buttons;
    this.#context = context;
    const switches = (this.#switches = new Switches(buttons, context));
    const handles = buttons.map((button) => ({
      id: button.id,
      get pressed() {
        return switches.isPressed(button);
      },
      set pressed(value: boolean) {
        switches.assign(button, Boolean(value));
      },
    }));
    this.api = { buttons: Object.fromEntries(handles.map((handle) => [handle.id, handle])) };
  }

  load(): Promise<void> {
    return this.#switches.load();
  }

  bookmark(): unknown {
    const pushed = this.#buttons.filter(({ kind }) => kind === 'push');
    return {
      pressed: Object.fromEntries(pushed.map((button) => [button.id, this.#switches.isPressed(button)])),
    };
  }

  async restoreBookmark(data: unknown): Promise<void> {
    const pressed = recordOf(recordOf(data).pressed);
    const usable: Button[] = [];
    for (const button of this.#buttons)
      if (button.kind === 'push' && (await this.#allows(button))) usable.push(button);
    for (const button of usable) {
      const value = pressed[button.id];
      // Pressing it would release a button that is a model's, or not this user's.
      const isBlocked = this.#buttons.some(
        (other) =>
          button.radioGroup &&
          other.radioGroup === button.radioGroup &&
          !usable.includes(other) &&
          this.#switches.isPressed(other),
      );
      if (typeof value === 'boolean' && !isBlocked) this.#switches.assign(button, value);
    }
  }

  async render(offer: Offer): Promise<Element> {
    const { orientation = 'horizontal', label, buttons: items } = this.#options;
    await this.load();
    const children: Element[] = [];
    for (const item of items) {
      if (!(await this.#allows(item))) continue;
      children.push(
        item.kind === 'separator'
          ? element('tool-sep', { size: item.size ?? '1ex' })
          : await this.#build(item, offer),
      );
    }
    const name = this.#text(label) ?? this.#context.translator.say('wcf.toolbar.label');
    return element('tool-bar', { orientation, label: name }, children);
  }

  async validates({ name }: ComponentEvent): Promise<false | string[]> {
    const button = this.#buttons.find((candidate) => this.#nameOf(candidate) === name);
    this.#clicked = button && (await this.#allows(button)) ? button : undefined;
    return this.#clicked?.kind === 'form' && this.#clicked.action === 'validate' && [this.#clicked.form];
  }

  async handle({ data }: ComponentEvent): Promise<void> {
    const context = this.#context;
    const button = this.#clicked;
    if (!button) throw unavailable(context);
    await this.#switches.press(button, data === 1, async () => {
      const { page } = context;
      if (button.kind === 'form' && button.action === 'revert') await page.revert(button.form);
      await button.onPress?.(context);
      if (button.kind === 'form' && button.forward) page.forwardTo ??= button.forward;
      if (button.kind === 'img') page.forwardTo ??= await this.#forwardOf(button);
    });
  }

  async #allows(item: ToolbarItem): Promise<boolean> {
    if (!(await mayUse(this.#context, item.role, item.visibleRef))) return false;
    return item.kind !== 'form' || this.#context.page.isAllowed(item.form);
  }

  #nameOf({ id }: Button): string {
    return this.#options.globalButtonIds === false ? `${this.#context.id}.${id}` : id;
  }

  #text(text: string | undefined): string | undefined {
    return text ? translated(this.#context, text, this.#options.bundle) : undefined;
  }

  async #build(button: Button, offer: Offer): Promise<Element> {
    const id = this.#nameOf(button);
    const pressed = this.#switches.isPressed(button);
    const { tooltip, radioGroup } = button;
    const label = this.#text(button.label);
    const title =
      tooltip && (this.#context.translator.lookup(tooltip, this.#options.bundle) ?? this.#text(tooltip));
    const attributes = {
      id,
      img: `${button.img ?? 'button'}-${pressed ? 'down' : 'up'}`,
      title: title ?? label ?? '',
      label: label ?? (button.img ? undefined : (title ?? button.id)),
      // Old skins need an image all the same.
      textOnly: button.img ? undefined : true,
    };
    if (button.kind === 'img' && !button.onPress) {
      return element('img-button', {
        ...attributes,
        href: await this.#hrefOf(button),
        target: button.target,
      });
    }
    const toggles = button.kind === 'push' || button.kind === 'script';
    // The event carries the state to set, so that a click in an old page does what that page showed.
    offer.event(id, Number(button.kind !== 'img' && (Boolean(radioGroup) || (toggles && !pressed))));
    const validates = (button.kind === 'form' && button.action === 'validate') || undefined;
    return element('tool-button', {
      ...attributes,
      pressed: toggles ? pressed : undefined,
      radioGroup,
      validates,
    });
  }

  /** The button's link without the mount prefix, which a forward adds again. */
  async #forwardOf(button: ImgButtonOptions): Promise<string | undefined> {
    const url = await this.#hrefOf(button);
    const { prefix } = this.#context.page;
    return url?.startsWith(`${prefix}/`) ? url.slice(prefix.length) : url;
  }

  async #hrefOf({ href }: ImgButtonOptions): Promise<string | undefined> {
    const url = await this.#context.resolve(href);
    if (url === undefined || url === null) return undefined;
    return linkTarget(
      this.#context,
      String(url).replaceAll('{1}', () => randomBytes(8).toString('hex')),
    );
  }
}
