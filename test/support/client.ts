// `fastify-wcf/testing`, and what only tests of the protocol need: raw parameters, forged ones, and the markup.
import { buttonsIn } from '../../src/testing/controls.js';
import { around, attribute, elementsIn } from '../../src/testing/html.js';
import { TestPage } from '../../src/testing/page.js';
import { User } from '../../src/testing/user.js';

export { attribute as attr, hasClass, textOf } from '../../src/testing/html.js';
export const all = (node, match) => elementsIn(node).filter(match);

export class Client extends User {
  constructor(app, headers = {}) {
    super(app, { headers, allowFailure: true });
  }

  /** Gives the response itself, which `follow` makes a page. */
  post(url: string, pairs, headers = {}) {
    const payload = new URLSearchParams(pairs).toString();
    const type = { 'content-type': 'application/x-www-form-urlencoded' };
    return this.send({ method: 'POST', url, payload, headers: { ...type, ...headers } });
  }

  override show(url, response) {
    return new Page(this, url, response);
  }
}

/** Fields and buttons are also found by the name of their parameter. */
export class Page extends TestPage {
  get client() {
    return this.tab.user as Client;
  }

  get document() {
    return around(this.root, 'html')!.parentNode!;
  }

  all(tags: string, match = (_node) => true) {
    return elementsIn(this.document, ...tags.split(' ')).filter(match);
  }

  override field(name: string, index?: number) {
    return this.#named('input select textarea', name, index) ?? super.field(name, index);
  }

  override button(name: string, index?: number) {
    return this.#named('button', name, index) ?? super.button(name, index);
  }

  /** The parameters that pressing the button sends, without files. With no button, those that Enter sends. */
  data(label?: string, index?: number) {
    const button = label === undefined ? buttonsIn(this.root)[0] : this.button(label, index);
    return this.tab.entries.submit(this.root, button).filter(([, value]) => typeof value === 'string');
  }

  /** Presses a button with `extra`, which no browser would send. It replaces parameters of the same name. */
  async forge(label: string | undefined, extra: Record<string, string>, index?: number) {
    const data = [...this.data(label, index).filter(([name]) => !(name in extra)), ...Object.entries(extra)];
    return this.client.follow(this.url, await this.client.post(this.url, data));
  }

  override enter(label?: string, index?: number) {
    return label === undefined ? this.forge(undefined, {}) : super.enter(label, index);
  }

  /** The first link of this text. */
  click(text: string) {
    return this.follow(text, 0);
  }

  #named(tags: string, name: string, index = 0) {
    return this.all(tags, (node) => attribute(node, 'name') === name)[index];
  }
}
