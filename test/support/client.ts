import { parse } from 'parse5';

export const attr = (node, name) => node.attrs?.find((a) => a.name === name)?.value;
const has = (node, name) => attr(node, name) !== undefined;
const rawText = (node) =>
  node.nodeName === '#text' ? node.value : (node.childNodes ?? []).map(rawText).join('');
export const textOf = (node) => rawText(node).replace(/\s+/g, ' ').trim();
export const all = (node, match) =>
  (node.childNodes ?? []).flatMap((child) => [
    ...(child.tagName && match(child) ? [child] : []),
    ...all(child, match),
  ]);

/** A browser without one: a cookie jar and redirects over `app.inject`. */
export class Client {
  cookies = new Map<string, string>();

  constructor(
    public app,
    public headers: Record<string, string> = {},
  ) {}

  async send(options) {
    const cookie = [...this.cookies].map((pair) => pair.join('=')).join('; ');
    const response = await this.app.inject({
      ...options,
      headers: { cookie, ...this.headers, ...options.headers },
    });
    for (const { name, value } of response.cookies) this.cookies.set(name, value);
    return response;
  }

  async open(url: string) {
    return this.follow(url, await this.send({ url }));
  }

  post(url: string, pairs, headers = {}) {
    const payload = new URLSearchParams(pairs).toString();
    return this.send({
      method: 'POST',
      url,
      payload,
      headers: { 'content-type': 'application/x-www-form-urlencoded', ...headers },
    });
  }

  async follow(url: string, response): Promise<Page> {
    return response.statusCode === 303 ? this.open(response.headers.location) : new Page(this, url, response);
  }
}

export class Page {
  status: number;
  html: string;
  document;
  /** What the user has entered, by element. */
  #entered = new Map();

  constructor(
    public client: Client,
    public url: string,
    public response,
  ) {
    this.status = response.statusCode;
    this.html = response.body;
    this.document = parse(response.body);
  }

  get text() {
    return textOf(this.document);
  }

  all(tags: string, match = (_node) => true) {
    return all(this.document, (node) => tags.split(' ').includes(node.tagName) && match(node));
  }

  /** By label, accessible name or parameter name. */
  field(name: string) {
    const id = this.all('label', (label) => textOf(label).replace(/\s*\*$/, '') === name).map((label) =>
      attr(label, 'for'),
    )[0];
    const [field] = this.all('input select textarea', (node) =>
      id ? attr(node, 'id') === id : attr(node, 'aria-label') === name || attr(node, 'name') === name,
    );
    if (!field) throw new Error(`No field "${name}" in: ${this.html}`);
    return field;
  }

  value(name: string) {
    const field = this.field(name);
    if (['checkbox', 'radio'].includes(attr(field, 'type'))) return this.#isOn(field, 'checked');
    if (field.tagName === 'select') return this.#chosen(field).map(textOf).join(',');
    return this.#textOf(field);
  }

  /** Text for a box, a boolean for a check box or radio button, labels for a list. */
  fill(values: Record<string, string | boolean | string[]>) {
    for (const [name, value] of Object.entries(values)) {
      const field = this.field(name);
      if (field.tagName === 'select') {
        const options = all(field, (node) => node.tagName === 'option');
        const missing = [value].flat().find((label) => !options.some((option) => textOf(option) === label));
        if (missing !== undefined) throw new Error(`No item "${missing}" in "${name}"`);
        for (const option of options) this.#entered.set(option, [value].flat().includes(textOf(option)));
        continue;
      }
      if (attr(field, 'type') === 'radio') {
        for (const other of this.all('input', (node) => attr(node, 'name') === attr(field, 'name')))
          this.#entered.set(other, false);
      }
      this.#entered.set(field, value);
    }
    return this;
  }

  button(label: string, index = 0) {
    const names = (node) => [
      textOf(node),
      attr(node, 'aria-label'),
      attr(node, 'name'),
      ...all(node, () => true).map((inner) => attr(inner, 'alt')),
    ];
    const button = this.all('button', (node) => names(node).includes(label))[index];
    if (!button) throw new Error(`No button "${label}" in: ${this.html}`);
    return button;
  }

  /** The parameters that pressing the button sends. With none, those that Enter sends. */
  data(label?: string, index = 0): [string, string][] {
    const pressed = label === undefined ? this.all('button')[0] : this.button(label, index);
    return this.all(
      'input select textarea button',
      (node) => has(node, 'name') && !has(node, 'disabled'),
    ).flatMap((node) => {
      const pair = (value) => [attr(node, 'name'), value];
      if (node.tagName === 'button') return node === pressed ? [pair(attr(node, 'value') ?? '')] : [];
      if (node.tagName === 'select')
        return this.#chosen(node).flatMap((option) =>
          has(option, 'disabled') ? [] : [pair(attr(option, 'value'))],
        );
      if (['checkbox', 'radio'].includes(attr(node, 'type')))
        return this.#isOn(node, 'checked') ? [pair(attr(node, 'value') ?? 'on')] : [];
      return attr(node, 'type') === 'file' ? [] : [pair(this.#textOf(node).replace(/\r\n?|\n/g, '\r\n'))];
    });
  }

  /** `extra` is what no browser would send; it replaces parameters of the same name. */
  async press(label?: string, extra: Record<string, string> = {}, index = 0) {
    const data = [...this.data(label, index).filter(([name]) => !(name in extra)), ...Object.entries(extra)];
    return this.client.follow(this.url, await this.client.post(this.url, data));
  }

  enter() {
    return this.press();
  }

  click(text: string, index = 0) {
    const link = this.all('a', (node) => textOf(node) === text)[index];
    if (!link) throw new Error(`No link "${text}" in: ${this.html}`);
    const { pathname, search } = new URL(attr(link, 'href'), `http://localhost${this.url}`);
    return this.client.open(pathname + search);
  }

  /** The message that is tied to the field. */
  error(name: string) {
    const field = this.field(name);
    const ids = attr(field, 'aria-invalid') === 'true' ? attr(field, 'aria-describedby').split(' ') : [];
    return (
      all(this.document, (node) => ids.includes(attr(node, 'id')))
        .map(textOf)
        .join(' ') || undefined
    );
  }

  get notices() {
    return all(this.document, (node) => attr(node, 'class')?.includes('wcf-notice')).map(textOf);
  }

  #isOn(node, attribute) {
    return this.#entered.get(node) ?? has(node, attribute);
  }

  #textOf(node) {
    if (node.tagName === 'textarea') return this.#entered.get(node) ?? rawText(node);
    return (this.#entered.get(node) ?? attr(node, 'value') ?? '').replace(/[\r\n]/g, '');
  }

  #chosen(select) {
    const options = all(select, (node) => node.tagName === 'option');
    const chosen = options.filter((option) => this.#isOn(option, 'selected'));
    return has(select, 'multiple') || chosen.length > 0 ? chosen : options.slice(0, 1);
  }
}
